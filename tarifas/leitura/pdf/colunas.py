"""The columns of a table that has no rules, so that an empty cell does not shift the others."""

from collections.abc import Iterator
from itertools import groupby

from tarifas.leitura.pdf.caixas import Caixa, Quadro
from tarifas.leitura.pdf.letras import PRECO, Linha, Trecho

Vao = tuple[float, float]


def _com_preco(linha: Linha) -> bool:
    return len(linha.trechos) > 1 and any(PRECO.fullmatch(trecho.texto) for trecho in linha.trechos)


def _vaos(linhas: list[Linha]) -> list[Vao]:
    vaos: list[Vao] = []
    for trecho in sorted((trecho for linha in linhas for trecho in linha.trechos), key=lambda t: t.x0):
        if vaos and trecho.x0 < vaos[-1][1]:
            vaos[-1] = (vaos[-1][0], max(vaos[-1][1], trecho.x1))
        else:
            vaos.append((trecho.x0, trecho.x1))
    return vaos


def _coluna(trecho: Trecho, vaos: list[Vao]) -> int:
    return max(range(len(vaos)), key=lambda j: min(trecho.x1, vaos[j][1]) - max(trecho.x0, vaos[j][0]))


def _alinhada(linha: Linha, vaos: list[Vao]) -> list[Caixa] | None:
    textos = {_coluna(trecho, vaos): trecho.texto for trecho in linha.trechos}
    return [Caixa(textos.get(j, "")) for j in range(len(vaos))] if len(textos) == len(linha.trechos) else None


def _corrida(linha: Linha) -> list[Caixa]:
    return [Caixa(trecho.texto) for trecho in linha.trechos]


def _centrar(corpo: list[list[Caixa]]) -> None:
    """Merge each name of the first column with the rows around it, where all are printed halfway down their rows."""
    grupos, inicio = [], 0
    for i in (i for i, linha in enumerate(corpo) if linha[0].texto):
        grupos.append((corpo[i][0], corpo[inicio : 2 * i - inicio + 1]))
        if i < inicio:
            return
        inicio = 2 * i - inicio + 1
    for nome, linhas in grupos if inicio == len(corpo) else ():
        for linha in linhas:
            linha[0] = nome


def _quadro(linhas: list[Linha]) -> Quadro:
    """The rows with prices set the columns, unless a heading has more. Where they disagree, nothing is aligned."""
    com_precos = list(filter(_com_preco, linhas))
    vaos = _vaos(com_precos)
    if len(vaos) < max(len(linha.trechos) for linha in linhas):
        vaos = _vaos(linhas)
    alinhadas = [alinhada for linha in linhas if (alinhada := _alinhada(linha, vaos))]
    if not com_precos or len(alinhadas) < len(linhas) or len(vaos) > max(len(x.trechos) for x in linhas) + 1:
        return Quadro(list(map(_corrida, linhas)), linhas[0].topo)
    _centrar(alinhadas[linhas.index(com_precos[0]) :])
    return Quadro(alinhadas, linhas[0].topo)


def sem_tracos(linhas: list[Linha], cortes: list[float]) -> Iterator[Quadro]:
    """Neighbouring lines of several cells as one table, and any other line alone. No table crosses one of `cortes`."""
    for (varias, _), grupo in groupby(linhas, lambda x: (len(x.trechos) > 1, sum(y < x.topo for y in cortes))):
        vizinhas = list(grupo)
        yield from [_quadro(vizinhas)] if varias else (Quadro([_corrida(x)], x.topo) for x in vizinhas)
