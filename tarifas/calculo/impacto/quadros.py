"""A table's moved prices as a page shows them: four columns, whatever its kind, so that they fit a phone."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby

from portal.calculo.numeros import com_sinal, formatar
from tarifas.calculo.impacto.precos import Preco, TabelaComparada, limite_de
from tarifas.calculo.impacto.resultado import movimento

PRECOS_MOSTRADOS = 400


@dataclass(frozen=True)
class QuadroDePrecos:
    titulo: str
    resumo: str
    """Its movement in a few words, for when it is folded."""
    eixo: str
    """What names its rows."""
    colunas: list[tuple[str, list[tuple[str, str, str, str]]]]
    """For each price column, its rows: name, old, new and percentage."""
    notas: list[str]
    tamanho: int


def _linha(preco: Preco) -> tuple[str, str, str, str]:
    variacao = "–" if preco.variacao_pct is None else com_sinal(preco.variacao_pct, "%")
    return preco.linha, formatar(preco.antes), formatar(preco.depois), variacao


def quadro_de(par: TabelaComparada, oficial: Decimal | None = None) -> QuadroDePrecos:
    movidos, notas = par.movidos, [*(f"{dito}." for dito in par.inclusoes), *par.outras]
    parados, cortados = len(par.precos) - len(movidos), len(movidos) - PRECOS_MOSTRADOS
    if movidos and parados:
        notas.append("O outro valor não muda." if parados == 1 else f"Os outros {formatar(parados)} valores não mudam.")
    if cortados > 0:
        notas.append(f"Aqui estão {PRECOS_MOSTRADOS} dos {formatar(len(movidos))} valores que mudam.")
    por_coluna = groupby(movidos[:PRECOS_MOSTRADOS], lambda preco: preco.coluna)
    nome = ("preço" if len(movidos) == 1 else "preços") if par.de_precos else "valor" + "es" * (len(movidos) > 1)
    return QuadroDePrecos(
        par.nova.nome,
        f"{formatar(len(movidos))} {nome} {movimento(movidos, oficial)}" if movidos else "Muda a forma de cobrar",
        limite.cabecalho() if (limite := limite_de(par.nova)) else "Item",
        [(coluna, list(map(_linha, precos))) for coluna, precos in por_coluna],
        notas,
        len(movidos),
    )
