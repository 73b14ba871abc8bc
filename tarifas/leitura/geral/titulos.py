"""A header of one or more rows, as one title for each column."""

import re
from dataclasses import dataclass

from portal.calculo.texto import dobrar
from tarifas.leitura.cabecalhos import Leiaute, de_colunas, de_outro_setor, papel_de
from tarifas.leitura.geral.celulas import e_banda, e_regua, e_valor
from tarifas.leitura.geral.filas import Fila
from tarifas.leitura.geral.lados import corridas
from tarifas.leitura.geral.papeis import Titulada
from tarifas.leitura.lido import Posicao

ALTURA_MAXIMA, AMOSTRA = 4, 60


@dataclass(frozen=True)
class Cabecalho:
    leiaute: Leiaute
    origens: dict[int, set[Posicao]]
    fim: int
    """The first row after it."""
    sobretitulo: Fila | None
    """A row of headings, set apart above it, that also holds for the tables further down."""


def _de_titulos(fila: Fila) -> Fila | None:
    """The row without any loose figure beside it. None if it is a row of data."""
    trechos = corridas(list(fila.cheias))
    limpos = [t for t in trechos if not any(e_valor(fila.cheias[j]) or len(fila.cheias[j]) > 250 for j in t)]
    if any(map(e_banda, fila.textos)) or trechos[0] not in limpos:
        return None
    if limpos == trechos:
        return fila
    return fila.so(j for trecho in limpos for j in trecho) if len(trechos[0]) > 1 else None


def _encima(alta: Fila, baixa: Fila) -> bool:
    """Whether the first row is part of the header that the second goes on with."""
    (j, texto), (k, abaixo) = next(iter(alta.cheias.items())), next(iter(baixa.cheias.items()))
    if papel_de(texto) in ("classe", "grupo") and j == k and abaixo != texto and not papel_de(abaixo):
        return False
    if len(alta.cheias) == 1:
        return j > k and len(texto) < 80 and papel_de(texto) in ("variavel", "fixo", "ate")
    if len(baixa.cheias) == 1:
        return k > j or bool(re.match(r"\(?(em )?(m3|r\$)", dobrar(abaixo)))
    return not texto.endswith(":") and (j != k or bool(papel_de(texto)) or not papel_de(abaixo))


def _andares(filas: list[Fila], inicio: int) -> list[tuple[int, Fila]]:
    andares: list[tuple[int, Fila]] = []
    for i in range(inicio, min(inicio + 2 * ALTURA_MAXIMA, len(filas))):
        if e_regua(filas[i].textos):
            continue
        if len(andares) == ALTURA_MAXIMA or not (fila := _de_titulos(filas[i])) or de_outro_setor(fila.textos):
            break
        if andares and not _encima(andares[-1][1], fila):
            break
        andares.append((i, fila))
    return andares


def _corpo(filas: list[Fila], inicio: int) -> list[Fila]:
    """The first rows of data, if they come next or after a category's heading."""
    corpo: list[Fila] = []
    textos = 0
    for fila in filas[inicio : inicio + AMOSTRA]:
        if e_regua(fila.textos):
            continue
        if len(fila.cheias) > 1 and not _de_titulos(fila):
            corpo.append(fila)
        elif len(fila.cheias) > 1 or (textos := textos + 1) > 1 + len(corpo):
            break
    return corpo


def _estender(fila: Fila, abaixo: list[Fila]) -> dict[int, int]:
    """Each column with the one whose cell covers it: a title goes on to the right while others stand below it."""
    donas = {j: j for j in fila.cheias}
    for j in sorted({j for outra in abaixo for j in outra.cheias}):
        if j not in donas and j - 1 in donas:
            donas[j] = donas[j - 1]
    return donas


def _sobretitulos(sobre: Fila | None, andares: list[Fila]) -> dict[int, tuple[str, Posicao]]:
    """It does not hold where the table gives the columns under it several headings of its own."""
    if not sobre:
        return {}
    donas = _estender(sobre, andares)
    proprios = [donas[j] for j in andares[0].cheias if j in donas and not papel_de(andares[0].cheias[j])]
    return {j: (sobre.cheias[d], sobre.origens[d]) for j, d in donas.items() if proprios.count(d) < 2}


def _montar(
    andares: list[Fila], corpo: list[Fila], sobre: Fila | None
) -> tuple[list[Titulada], dict[int, set[Posicao]]]:
    largura = max(len(fila.textos) for fila in andares)
    partes: list[list[str]] = [[] for _ in range(largura)]
    origens: dict[int, set[Posicao]] = {j: set() for j in range(largura)}
    for n, fila in enumerate(andares):
        for j, dona in _estender(fila, andares[n + 1 :]).items():
            if not e_regua([fila.cheias[dona]]):
                partes[j] += [fila.cheias[dona]] * (fila.cheias[dona] not in partes[j])
                origens[j] |= {fila.origens[dona]} if dona in fila.origens else set()
    acima = _sobretitulos(sobre, andares)
    for j in acima.keys() & origens:
        origens[j].add(acima[j][1])
    colunas = [
        Titulada(tuple(partes[j]), tuple(f.cheias.get(j, "") for f in corpo), acima[j][0] if j in acima else "")
        for j in range(largura)
    ]
    return colunas, origens


def cabecalho_em(filas: list[Fila], inicio: int, sobre: Fila | None) -> Cabecalho | None:
    """The header of a table of bands or classes that starts at this row and has data under it."""
    if e_regua(filas[inicio].textos) or not (achados := _andares(filas, inicio)):
        return None
    andares, fim = [fila for _, fila in achados], achados[-1][0] + 1
    if all(len(fila.cheias) < 2 for fila in andares) or not (corpo := _corpo(filas, fim)):
        return None
    if len(andares) > 1 and not filas[inicio + 1].cheias and min(andares[0].cheias) > min(corpo[0].cheias):
        sobre = andares.pop(0)
    colunas, origens = _montar(andares, corpo, sobre)
    return Cabecalho(leiaute, origens, fim, sobre) if (leiaute := de_colunas(colunas)) else None
