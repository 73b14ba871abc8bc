"""What a concession owes. An overpayment settles no other repasse, so it is told apart."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from concessoes.models import Concessao, Repasse
from concessoes.models.repasse import repasses


@dataclass(frozen=True)
class Divida:
    abertos: list[Repasse]
    """The oldest first."""
    vencidos: list[Repasse]
    aberto: Decimal
    vencido: Decimal
    credito: Decimal
    lancados: int


def _somar(quais: Iterable[Repasse]) -> Decimal:
    return sum((repasse.saldo for repasse in quais), Decimal("0.00"))


def divida_de(concessao: Concessao) -> Divida:
    todos = list(repasses().filter(concessao=concessao).order_by("vencimento", "id"))
    abertos = [repasse for repasse in todos if repasse.saldo > 0]
    vencidos = [repasse for repasse in abertos if repasse.situacao == "vencido"]
    credito = abs(_somar(repasse for repasse in todos if repasse.saldo < 0))
    return Divida(abertos, vencidos, _somar(abertos), _somar(vencidos), credito, len(todos))
