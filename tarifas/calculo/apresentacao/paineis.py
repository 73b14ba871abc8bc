"""A table's cells as a document lays them out: one list or, for a kind that is `cruzada`, a grid for each price."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import ceil

from tarifas.calculo.apresentacao import apresentar
from tarifas.calculo.tabela import Tabela

COLUNAS = 10
"""Of prices, in one grid. Further ones go on in another grid."""
VAZIA = "–"
"""A crossing for which the table has no row."""


@dataclass(frozen=True)
class Painel:
    titulo: str
    """Empty for a list."""
    cabecalho: list[str]
    numericas: list[bool]
    linhas: list[list[str]]
    eixo: str = ""
    """In a grid, what the headers after the first are, such as "Categoria"."""


def _distintos(tabelas: Iterable[Tabela], coluna: str) -> list[str]:
    """Numbers in order, and names as they come."""
    nomes = list(dict.fromkeys(linha[coluna] or "" for tabela in tabelas for linha in tabela.linhas))
    return sorted(nomes, key=int) if all(nome.isdecimal() and len(nome) < 10 for nome in nomes) else nomes


def cruzavel(tabela: Tabela) -> bool:
    """Whether a grid is mostly full and loses nothing: no crossing is repeated, and each column has one description."""
    if not tabela.especie.cruzada or not tabela.linhas:
        return False
    lado, topo = (coluna.nome for coluna in tabela.especie.chaves)
    lados, topos = _distintos([tabela], lado), _distintos([tabela], topo)
    descritivas = [coluna.nome for coluna in tabela.colunas if coluna.descritiva]
    return (
        all([*lados, *topos])
        and len({(linha[lado], linha[topo]) for linha in tabela.linhas}) == len(tabela.linhas)
        and len({(linha[topo], *map(linha.get, descritivas)) for linha in tabela.linhas}) == len(topos)
        and 2 * len(tabela.linhas) >= len(lados) * len(topos)
    )


def _blocos(itens: list[str], maximo: int) -> list[list[str]]:
    tamanho = ceil(len(itens) / ceil(len(itens) / maximo))
    return [itens[i : i + tamanho] for i in range(0, len(itens), tamanho)]


def grades(tabela: Tabela, eixos_de: Sequence[Tabela] = (), colunas: int = COLUNAS) -> Iterator[Painel]:
    """Tables given the same `eixos_de` get the same rows and columns, and can be set side by side."""
    lado, topo = tabela.especie.chaves
    lados, topos = (_distintos(eixos_de or [tabela], coluna.nome) for coluna in (lado, topo))
    escritas = zip(tabela.linhas, apresentar(tabela).linhas, strict=True)
    celulas = {(linha[lado.nome], linha[topo.nome]): escrita for linha, escrita in escritas}
    for j, preco in enumerate(tabela.colunas):
        for bloco in _blocos(topos, colunas) if preco.papel != "chave" else ():
            yield Painel(
                titulo=preco.cabecalho(tabela.moeda),
                cabecalho=[lado.rotulo, *bloco],
                numericas=[False, *[True] * len(bloco)],
                linhas=[[a, *(celulas[a, b][j] if (a, b) in celulas else VAZIA for b in bloco)] for a in lados],
                eixo=topo.rotulo,
            )


def _legenda(tabela: Tabela) -> Iterator[Painel]:
    colunas = [tabela.especie.chaves[1], *(coluna for coluna in tabela.colunas if coluna.descritiva)]
    if len(colunas) > 1:
        linhas = dict.fromkeys(tuple(linha[coluna.nome] or "" for coluna in colunas) for linha in tabela.linhas)
        yield Painel("", [coluna.rotulo for coluna in colunas], [False] * len(colunas), list(map(list, linhas)))


def paineis(tabela: Tabela, colunas: int = COLUNAS) -> list[Painel]:
    """Grids are followed by the list that describes their columns, if the table has descriptions."""
    if cruzavel(tabela):
        return [*grades(tabela, colunas=colunas), *_legenda(tabela)]
    vista = apresentar(tabela)
    return [Painel("", vista.cabecalho, vista.numericas, vista.linhas)]
