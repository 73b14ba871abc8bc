"""Which months of an index are too far from its history to be taken without a person's confirmation."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import islice

from concessoes.calculo.indice import MesDoIndice
from portal.calculo.datas import formatar_mes
from portal.calculo.numeros import casas_de, formatar

VIZINHOS_DE_CADA_LADO, MINIMO_DE_VIZINHOS = 12, 6
MARGEM_MINIMA, LIMITE_SEM_HISTORICO, TOLERANCIA = Decimal(2), Decimal(6), Decimal("0.05")
"""In percentage points a month."""


def _pct(valor: Decimal) -> str:
    return f"{formatar(Decimal(f'{valor:.2f}'))}%"


def _distancia(de: date, ate: date) -> int:
    return 12 * (ate.year - de.year) + ate.month - de.month


@dataclass(frozen=True)
class _Faixa:
    piso: Decimal = -LIMITE_SEM_HISTORICO
    teto: Decimal = LIMITE_SEM_HISTORICO

    def __contains__(self, pct: Decimal) -> bool:
        return self.piso <= pct <= self.teto

    def __str__(self) -> str:
        return f"fora do esperado para a série, de {_pct(self.piso)} a {_pct(self.teto)} ao mês"


def _faixa(taxas: Iterable[Decimal], corte: int) -> _Faixa:
    """The neighbours' range less `corte` at each end, widened by its own size: high inflation allows more."""
    if len(ordem := sorted(taxas)) < MINIMO_DE_VIZINHOS:
        return _Faixa()
    baixa, alta = ordem[corte], ordem[-1 - corte]
    margem = max(MARGEM_MINIMA, 2 * (alta - baixa), alta)
    return _Faixa(baixa - margem, alta + margem)


class _Exame:
    """Judges months in order. A doubtful one vouches for no other."""

    def __init__(self, serie: Sequence[MesDoIndice], meses: Iterable[date]) -> None:
        self.ditas = {m.mes: m.variacao_pct for m in serie if m.variacao_pct is not None}
        self.numeros = {m.mes: m.numero_indice for m in serie if m.numero_indice}
        pares = list(zip(ordem := sorted(self.numeros), ordem[1:], strict=False))
        self.antes, self.depois = {b: a for a, b in pares}, dict(pares)
        self.taxas: Mapping[date, Decimal] = {b: self.implicita(a, b) for a, b in pares} | self.ditas
        self.ordem, self.meses = sorted(self.taxas), set(meses)
        self.duvidas: dict[date, str] = {}

    def implicita(self, de: date, ate: date) -> Decimal:
        """The monthly percentage that leads from one número-índice to another."""
        return ((self.numeros[ate] / self.numeros[de]) ** (Decimal(1) / _distancia(de, ate)) - 1) * 100

    def faixa(self, mes: date) -> _Faixa:
        """Where there is a history outside the months in question, later ones among these do not count."""
        antes = (m for m in reversed(self.ordem[: bisect_left(self.ordem, mes)]) if m not in self.duvidas)
        i = bisect_right(self.ordem, mes)
        vizinhos = [*islice(antes, VIZINHOS_DE_CADA_LADO), *self.ordem[i : i + VIZINHOS_DE_CADA_LADO]]
        if sum(m not in self.meses for m in vizinhos) >= MINIMO_DE_VIZINHOS:
            vizinhos = [m for m in vizinhos if m < mes or m not in self.meses]
        por_julgar = sum(m > mes and m in self.meses for m in vizinhos)
        return _faixa((self.taxas[m] for m in vizinhos), 1 + por_julgar // 6)

    def _referencia(self, mes: date, faixa: _Faixa) -> date | None:
        """The month whose número-índice this one's disagrees with. A lone wrong one does not taint the next."""
        antes, depois = self.antes.get(mes), self.depois.get(mes)
        if antes is None:
            if depois is None or self.implicita(mes, depois) in faixa:
                return None
            seguinte = self.depois.get(depois)
            firme = self.implicita(depois, seguinte) in faixa if seguinte else depois not in self.meses
            return depois if firme else None
        if antes in self.duvidas and (antes not in self.antes or self.implicita(self.antes[antes], mes) in faixa):
            return None
        return None if self.implicita(antes, mes) in faixa else antes

    def _contradicao(self, mes: date) -> str:
        antes = self.antes.get(mes)
        if mes not in self.ditas or not antes or antes in self.duvidas or _distancia(antes, mes) > 1:
            return ""
        implicita = self.implicita(antes, mes)
        folga = sum(50 * Decimal(1).scaleb(-casas_de(n)) / n for n in (self.numeros[antes], self.numeros[mes]))
        if abs(implicita - self.ditas[mes]) <= TOLERANCIA + folga * (1 + implicita / 100):
            return ""
        return (
            f"A variação de {formatar_mes(mes)}, {formatar(self.ditas[mes])}%, contradiz os números-índice, "
            f"que dão {_pct(implicita)}."
        )

    def duvida(self, mes: date) -> str:
        faixa = self.faixa(mes)
        if mes in self.ditas and self.ditas[mes] not in faixa:
            return f"A variação de {formatar_mes(mes)}, {formatar(self.ditas[mes])}%, fica {faixa}."
        if outro := self._referencia(mes, faixa):
            return (
                f"O número-índice de {formatar_mes(mes)}, {formatar(self.numeros[mes])}, diante do de "
                f"{formatar_mes(outro)}, {formatar(self.numeros[outro])}, dá uma variação mensal de "
                f"{_pct(self.implicita(*sorted((mes, outro))))}, {faixa}."
            )
        return self._contradicao(mes)


def estranhezas(serie: Sequence[MesDoIndice], meses: Iterable[date]) -> dict[date, str]:
    """A sentence for each doubtful one of `meses`. `serie` holds them along with their history."""
    exame = _Exame(serie, meses)
    for mes in sorted(exame.meses):
        if duvida := exame.duvida(mes):
            exame.duvidas[mes] = duvida
    return exame.duvidas
