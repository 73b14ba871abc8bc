"""Markdown with tables. A row's index is its line's, as in any other text."""

import html
import re
from itertools import groupby

from portal.calculo.colunas import Celula
from portal.planilhas import limites
from portal.planilhas.folha import Folha, celula_de, limitada

_REGUA = re.compile(
    r"^(?=[^\n|]*\|)(?=[^\n-]*-)(?:[ \t]*+(?::?-++:?)?[ \t]*+\|)++[ \t]*+(?::?-++:?)?[ \t]*$", re.MULTILINE
)
_BARRA = re.compile(r"(?<!\\)\|")
_ENFASE = re.compile(r"\*\*|__|`")
_LIGACAO = re.compile(r"\[([^][]*)\]\([^()]*\)")


def e_markdown(texto: str) -> bool:
    """Whether a table's header is ruled off, with as many columns as it has."""
    for regua in _REGUA.finditer(texto) if "|" in texto else ():
        acima = texto[texto.rfind("\n", 0, max(0, regua.start() - 1)) + 1 : regua.start()]
        if "|" in acima and ("--" in regua[0] or len(_celulas(acima)) == len(_celulas(regua[0]))):
            return True
    return False


def _celula(texto: str) -> Celula:
    texto = _LIGACAO.sub(r"\1", _ENFASE.sub("", re.sub(r"(?i)<br ?/?>", " ", texto))).strip()
    return celula_de(html.unescape(re.sub(r"^([*_])(.+)\1$", r"\2", re.sub(r"\\([|$*_>-])", r"\1", texto))))


def _celulas(linha: str) -> list[Celula]:
    return [_celula(texto) for texto in _BARRA.split(re.sub(r"^\||(?<!\\)\|$", "", linha.strip()))]


def _trecho(linhas: list[str]) -> list[list[Celula]]:
    """Consecutive lines with bars. Only the second can be the rule: further down, dashes are cells."""
    regua = next((i for i, linha in enumerate(linhas) if i and _REGUA.match(linha)), None)
    if regua is None and not linhas[0].lstrip().startswith("|"):
        return [[linha] for linha in linhas]
    return [[] if i == regua and (i == 1 or "--" in linha) else _celulas(linha) for i, linha in enumerate(linhas)]


def do_markdown(texto: str, *, prosa: bool = True) -> Folha:
    """Without `prosa`, the lines outside the tables are left empty, but for the headings."""
    limites.limitar(texto.count("\n"), limites.LINHAS, "linhas")
    limites.limitar(texto.count("|") - texto.count("\n") - 1, limites.CELULAS, "células")
    linhas: list[list[Celula]] = []
    for com_barra, grupo in groupby(texto.removesuffix("\n").split("\n"), lambda linha: "|" in linha):
        trecho = list(grupo)
        linhas += _trecho(trecho) if com_barra else [[x] if prosa or x.startswith("#") else [] for x in trecho]
    return limitada(Folha("", linhas))
