"""The record of what a calculation read, and the comparison of two such records."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from concessoes.calculo.indice import MesDoIndice
from portal.calculo.datas import formatar_data, meses_entre, somar_meses
from portal.calculo.modelo import Modelo


class Insumo(Modelo):
    """One value that was read, as people write it. An empty one was looked for and not found."""

    chave: str
    rotulo: str
    valor: str
    quem: str = ""
    """Who last changed it."""
    quando: date | None = None
    motivo: str = ""
    contas: tuple[int, ...] = ()
    """Every account that entered or changed it."""


@dataclass(frozen=True)
class Alteracao:
    antes: str
    agora: Insumo

    @property
    def autoria(self) -> str:
        return f"{self.agora.quem}, em {formatar_data(self.agora.quando)}" if self.agora.quando else ""

    @property
    def fato(self) -> str:
        antes = f"era {self.antes}" if self.antes else "não havia"
        agora = f"agora é {self.agora.valor}" if self.agora.valor else "agora não há"
        return f"{self.agora.rotulo}: {antes}, e {agora}"

    def __str__(self) -> str:
        return self.fato + (f" (alteração de {self.autoria})." if self.autoria else ".")


def comparar_insumos(lidos: Sequence[Insumo], atuais: Sequence[Insumo]) -> list[Alteracao]:
    """What differs, and what would now be read for the first time.

    A value that would no longer be read is left out: whatever made the calculation pass it by is itself listed.
    """
    antigos = {insumo.chave: insumo.valor for insumo in lidos}
    return [Alteracao(antes, atual) for atual in atuais if (antes := antigos.get(atual.chave, "")) != atual.valor]


def contas_de(insumos: Sequence[Insumo]) -> set[int]:
    return {conta for insumo in insumos for conta in insumo.contas}


def valores_usados(serie: Sequence[MesDoIndice], de: date, ate: date) -> dict[tuple[date, str], Decimal | None]:
    """By month and measure, what accumulating a window reads. None stands for a month that is missing."""
    numeros = {item.mes: item.numero_indice for item in serie if item.numero_indice}
    variacoes = {item.mes: item.variacao_pct for item in serie if item.variacao_pct is not None}
    por_numeros = somar_meses(de, -1) in numeros and ate in numeros
    usados: dict[tuple[date, str], Decimal | None] = {}
    for mes in meses_entre(de, ate):
        if mes in variacoes and not (por_numeros and mes in numeros):
            usados[mes, "variacao_pct"] = variacoes[mes]
        elif not por_numeros:
            usados[mes, "variacao_pct"] = None
            usados |= {(m, "numero_indice"): numeros.get(m) for m in (somar_meses(mes, -1), mes)}
    for mes in meses_entre(somar_meses(de, -1), ate) if por_numeros else ():
        usados[mes, "numero_indice"] = numeros.get(mes)
    return usados
