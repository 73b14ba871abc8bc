"""Who owes what to whom. A repasse and a measurement's invoice are both a `Titulo`."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

ZERO = Decimal("0.00")


@dataclass(frozen=True)
class Movimento:
    """A charge or an adjustment adds to the debt; a payment is negative."""

    descricao: str
    data: date
    valor: Decimal
    origem: str = ""


@dataclass(frozen=True)
class Titulo:
    """Something owed. `endereco` is its page. With no `vencimento` its term has not begun, so it is never overdue."""

    descricao: str
    endereco: str
    devedor: str
    credor: str
    competencia: date
    vencimento: date | None
    valor: Decimal
    pago: Decimal = ZERO
    movimentos: tuple[Movimento, ...] = ()

    @property
    def saldo(self) -> Decimal:
        return self.valor - self.pago

    def vencido(self, hoje: date) -> bool:
        return self.saldo > 0 and self.vencimento is not None and self.vencimento < hoje
