"""A table as a public page shows it: what a document prints, laid out so that a phone keeps the prices in view."""

from collections.abc import Collection
from dataclasses import dataclass

from tarifas.calculo.apresentacao import apresentar
from tarifas.calculo.apresentacao.paineis import Painel, cruzavel, grades
from tarifas.calculo.tabela import LINHAS_MAXIMAS, Tabela

CABEM = 4
"""Columns that fit a phone."""
LONGA = 20
"""Rows beyond which a reader would have to search."""


@dataclass(frozen=True)
class Celula:
    texto: str
    numerica: bool = False
    recolhida: bool = False
    """On a phone its column is hidden, and its text goes under the row's name."""
    nota: str = ""
    """Under a column's header, what it describes. Under a row's name, what the hidden columns say."""


@dataclass(frozen=True)
class Quadricula:
    titulo: str
    cabecalho: list[Celula]
    linhas: list[list[Celula]]
    cruzada: bool = False


def _grade(tabela: Tabela, painel: Painel) -> Quadricula:
    """Each column is headed by its description too, so that a category is never a bare number."""
    topo, descritivas = tabela.especie.chaves[1].nome, [c.nome for c in tabela.colunas if c.descritiva]
    nomes = {linha[topo]: ", ".join(filter(None, map(linha.get, descritivas))) for linha in tabela.linhas}
    lado, *topos = painel.cabecalho
    eixo = painel.eixo.split()[0]
    cabecalho = [Celula(f"{eixo} {t}" if t.isdecimal() else t, True, nota=nomes[t]) for t in topos]
    linhas = [list(map(Celula, linha, painel.numericas)) for linha in painel.linhas]
    return Quadricula(painel.titulo, [Celula(lado), *cabecalho], linhas, cruzada=True)


def _lista(tabela: Tabela, usuais: Collection[object]) -> Quadricula:
    vista, colunas = apresentar(tabela), tabela.colunas
    larga = len(colunas) > CABEM
    recolhidas = [larga and j > 0 and coluna.papel in ("chave", "medida") for j, coluna in enumerate(colunas)]

    def escrever(linha: list[str]) -> list[Celula]:
        ditos = (
            f"{vista.cabecalho[j]}: {texto}" if vista.numericas[j] or texto.isdecimal() else texto
            for j, texto in enumerate(linha)
            if texto and recolhidas[j]
        )
        celulas = list(map(Celula, linha, vista.numericas, recolhidas))
        return [Celula(linha[0], nota=" · ".join(ditos)), *celulas[1:]]

    cabecalho = list(map(Celula, vista.cabecalho, vista.numericas, recolhidas))
    solta = len(vista.linhas) > LONGA and all(coluna.papel != "limite" for coluna in colunas)
    linhas = sorted(vista.linhas, key=lambda linha: solta and linha[0] not in usuais)
    return Quadricula("", cabecalho, list(map(escrever, linhas)))


def na_tela(tabela: Tabela, usuais: Collection[object] = ()) -> list[Quadricula]:
    """A list or, for a kind that is `cruzada`, one whole grid for each price.

    A long list that has no bands starts with the rows named in `usuais`.
    """
    if cruzavel(tabela):
        return [_grade(tabela, painel) for painel in grades(tabela, colunas=LINHAS_MAXIMAS)]
    return [_lista(tabela, usuais)]
