"""The rules that a table leaves undrawn and its text implies."""

import re
from bisect import bisect
from itertools import pairwise

from tarifas.leitura.pdf.caixas import Caixa, sem_preco
from tarifas.leitura.pdf.letras import PRECO, linhas_de
from tarifas.leitura.pdf.tracos import Malha, Traco


def _entrelinhas(linha: list[Caixa]) -> list[Traco]:
    """The rules that are missing where a cell holds a stack of prices. A name beside them stays whole."""
    if all(len(PRECO.findall(caixa.texto)) < 2 for caixa in linha):
        return []
    textos = {caixa: linhas_de(caixa.letras) for caixa in linha}
    pilhas = [x for x in textos.values() if sum(bool(PRECO.fullmatch(y.texto)) for y in x) > 1]
    pilha = max(pilhas, key=len, default=[])
    return [
        Traco((acima.meio + abaixo.meio) / 2, caixa.x0, caixa.x1)
        for caixa, suas in textos.items()
        if len(suas) >= len(pilha) or any(re.search(r"\d", x.texto) for x in suas)
        for acima, abaixo in pairwise(pilha)
    ]


def _entrecolunas(caixa: Caixa, xs: list[float], topo: float, base: float) -> list[Traco]:
    """Those between texts that stand apart, each within a column of its own."""
    colunas = {(bisect(xs, t.x0 + 1), bisect(xs, t.x1 - 1)) for x in linhas_de(caixa.letras) for t in x.trechos}
    if len(colunas) < 2 or any(inicio != fim for inicio, fim in colunas):
        return []
    return [Traco(x, topo, base) for x in xs if caixa.x0 < x < caixa.x1]


def _sob_o_cabecalho(linhas: list[list[Caixa]], ys: list[float]) -> list[Traco]:
    """Word draws none between a repeated header and a merged cell that comes from the page before."""
    i = next((i for i, linha in enumerate(linhas) if not sem_preco(linha)), 0)
    if not i or len({caixa for caixa in linhas[0] if caixa.texto}) < 3:
        return []
    return [Traco(ys[i], caixa.x0, caixa.x1) for caixa in linhas[i] if caixa in linhas[0]]


def omitidos(linhas: list[list[Caixa]], xs: list[float], ys: list[float]) -> Malha:
    largas = [(i, a) for i, linha in enumerate(linhas) for a in {a for a, b in pairwise(linha) if a is b}]
    return Malha(
        [*(traco for linha in linhas for traco in _entrelinhas(linha)), *_sob_o_cabecalho(linhas, ys)],
        [traco for i, caixa in largas for traco in _entrecolunas(caixa, xs, ys[i], ys[i + 1])],
    )
