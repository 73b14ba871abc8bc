"""How much a party owes or is owed, and how much of it is overdue. Currencies are never added together."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from concessoes.calculo.posicao import ZERO, Titulo
from portal.calculo.datas import formatar_mes, somar_meses


@dataclass(frozen=True)
class Item:
    """A `Titulo` in its concession. `paga` and `recebe` are the keys of its two parties."""

    titulo: Titulo
    paga: str
    recebe: str
    concessao: str
    moeda: str
    hoje: date
    encargos: Decimal = ZERO
    """Fine and interest that its balance would bear if paid today."""
    ilustrativo: bool = False

    @property
    def vencido(self) -> bool:
        return self.titulo.vencido(self.hoje)

    @property
    def situacao(self) -> str:
        if self.titulo.saldo <= 0:
            return "Pago a mais" if self.titulo.saldo else "Pago"
        if self.titulo.vencimento is None:
            return "Ainda sem prazo"
        return "Vencido" if self.vencido else "Pago em parte" if self.titulo.pago else "A vencer"


def _somar(itens: Iterable[Item]) -> Decimal:
    return sum((item.titulo.saldo for item in itens), ZERO)


@dataclass(frozen=True)
class Saldo:
    """One side of a party's account, in one currency. What was overpaid on one item settles no other."""

    rotulo: str
    moeda: str
    itens: Sequence[Item]

    @property
    def vencidos(self) -> list[Item]:
        return sorted((i for i in self.itens if i.vencido), key=lambda item: item.titulo.vencimento or date.max)

    @property
    def no_prazo(self) -> list[Item]:
        abertos = (item for item in self.itens if item.titulo.saldo > 0 and not item.vencido)
        return sorted(abertos, key=lambda item: item.titulo.vencimento or date.max)

    @property
    def creditos(self) -> list[Item]:
        return [item for item in self.itens if item.titulo.saldo < 0]

    @property
    def aberto(self) -> Decimal:
        return self.vencido + self.a_vencer

    @property
    def vencido(self) -> Decimal:
        return _somar(self.vencidos)

    @property
    def a_vencer(self) -> Decimal:
        return _somar(self.no_prazo)

    @property
    def credito(self) -> Decimal:
        return ZERO - _somar(self.creditos)

    @property
    def encargos(self) -> Decimal:
        return sum((item.encargos for item in self.vencidos), ZERO)

    @property
    def ilustrativo(self) -> bool:
        return any(item.ilustrativo for item in self.itens)


def por_moeda(rotulo: str, itens: Sequence[Item]) -> list[Saldo]:
    moedas = sorted({item.moeda for item in itens})
    return [Saldo(rotulo, moeda, [item for item in itens if item.moeda == moeda]) for moeda in moedas]


def saldos_de(parte: str, itens: Sequence[Item]) -> list[Saldo]:
    return [
        *por_moeda("A pagar", [item for item in itens if item.paga == parte]),
        *por_moeda("A receber", [item for item in itens if item.recebe == parte]),
    ]


def em_faixas(meses: Sequence[date], avulsos: int = 6) -> list[tuple[date, str]]:
    """Months to cite, each with its text. Beyond `avulsos`, a run of them is one range, led by its first."""
    faixas: list[list[date]] = []
    for mes in sorted(meses):
        if len(meses) > avulsos and faixas and somar_meses(faixas[-1][-1], 1) == mes:
            faixas[-1].append(mes)
        else:
            faixas.append([mes])
    return [(f[0], " a ".join(map(formatar_mes, sorted({f[0], f[-1]})))) for f in faixas]
