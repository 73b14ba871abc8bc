"""A sheet's rows as lines of text, each known to be prose or part of a table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from portal.calculo.colunas import como_texto
from portal.planilhas.leitura import Folha
from tarifas.calculo.dispositivos.marcas import ARTIGO, PARAGRAFO
from tarifas.leitura.ato import formas
from tarifas.leitura.cabecalhos import reconhecer
from tarifas.leitura.geral.celulas import de_numeros, e_regua, e_valor, sem_marcas

_MARCADOR = re.compile(r"^\s*[•▪●◦\uf000-\uf0ff]\s*")
RISCADO = re.compile(r"~~(.+?)~~")


@dataclass(frozen=True)
class Linha:
    indice: int
    """Of its row."""
    local: str
    texto: str
    de_tabela: bool = False
    apartada: bool = False
    """The file itself says that it starts a paragraph."""
    na_quebra: bool = False
    """It is the first of a page of text."""


def _limpa(bruta: str) -> str:
    texto = sem_marcas(re.sub("\xad\\s*$", "-", _MARCADOR.sub("", bruta))).replace("\\*", "*")
    texto = re.sub(r"^(?:> )+(?=[^\dR])|<sup>|</sup>", "", re.sub(r"<sup>[oº]</sup>", "º", texto))
    texto = re.sub(r"\[([^][]+)\]\([^() ]+\)", r"\1", re.sub(r"\\([._()\[\]-])", r"\1", texto))
    return re.sub(r"(?<![\w*])([*_]{1,2})((?:[^\W_]|[“\"])[^*_]*?)(?<![ (])\1(?![\w*])", r"\2", texto)


def _e_prosa(cheias: list[str], texto: str) -> bool:
    """Cut into cells by a tab after its mark, by justification, or by the separator of the file's tables."""
    if formas.nivel(texto) in (ARTIGO, PARAGRAFO) or formas.CONSIDERANDO.match(texto):
        return True
    if len(cheias) > 3 and sum(cheia.islower() and cheia.isalpha() for cheia in cheias) > len(cheias) / 2:
        return True
    frase = texto.count(" ") > 7 and texto.endswith((".", ";", ",", ":", " e"))
    return (frase or (formas.e_dispositivo(texto) and len(cheias) < 4)) and not any(map(e_valor, cheias[1:]))


def _de_tabela(cheias: list[str], texto: str) -> bool:
    if len(cheias) > 2 and len(set(cheias)) < len(cheias) - 1 and not cheias[-1].isalpha():  # “(*)” in each column
        return True
    if len(cheias) > 1:
        return e_regua(cheias) or not _e_prosa(cheias, texto)
    if texto[:1].islower() or _e_prosa(cheias, texto):
        return False
    return de_numeros(cheias) or (len(texto) < 150 and bool(reconhecer(cheias)))


def _tabelas(celulas: dict[int, list[str]], textos: dict[int, str]) -> Iterator[int]:
    """One row alone is a table's only if it has figures in cells of their own."""
    for e_tabela, grupo in groupby(celulas, lambda i: _de_tabela(celulas[i], textos[i])):
        indices = list(grupo)
        primeira = celulas[indices[0]]
        if e_tabela and (
            len(indices) > 1 or (len(primeira) > 1 and de_numeros(primeira) and not primeira[0].islower())
        ):
            yield from indices


def linhas_de(folha: Folha, escritas: Sequence[str] = ()) -> list[Linha]:
    """`escritas` are a text's own lines, which keep the semicolons and quotation marks that its rows lose."""
    visiveis = (i for i in range(len(folha.linhas)) if i not in folha.linhas_ocultas)
    todas = {i: [c if isinstance(c, str) else como_texto(c) for c in folha.linhas[i] if c != ""] for i in visiveis}
    celulas = {
        i: cheias for i, suas in todas.items() if (cheias := [x for x in map(sem_marcas, suas) if _MARCADOR.sub("", x)])
    }
    brutas = {i: escritas[i] if escritas else " ".join(todas[i]) for i in celulas}
    textos = {i: _limpa(bruta) for i, bruta in brutas.items()}
    de_tabelas, linhas = set(_tabelas(celulas, textos)), list[Linha]()
    for i, bruta in brutas.items():
        local = folha.local(i)
        apartada = i - 1 not in celulas or (local.startswith(("parágrafo", "quadro")) and local != folha.local(i - 1))
        na_quebra = bool(escritas) and any("\f" in escrita for escrita in escritas[max(0, i - 1) : i + 1])
        partes = [bruta] if i in de_tabelas else re.split(r"\n|(?<=[A-Z]{6}:) (?=Art\. 1)", bruta)
        for n, texto in enumerate(filter(None, map(_limpa, partes))):
            linhas.append(
                Linha(i, local, texto, i in de_tabelas, apartada or n > 0 or bool(_MARCADOR.match(bruta)), na_quebra)
            )
    return linhas
