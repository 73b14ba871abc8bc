"""Tables side by side or on their side, put one under another. What merely stands beside them is left out."""

from collections.abc import Iterator
from itertools import groupby, pairwise, takewhile

from tarifas.leitura.cabecalhos import papel_de, reconhecer
from tarifas.leitura.geral.celulas import e_banda, e_regua, e_valor
from tarifas.leitura.geral.filas import Fila

LINHAS_DE_TITULO = 5


def corridas(colunas: list[int]) -> list[list[int]]:
    """Neighbouring columns, together."""
    return [[j for _, j in grupo] for _, grupo in groupby(enumerate(colunas), lambda par: par[1] - par[0])]


def _natureza(filas: list[Fila], colunas: list[int]) -> str:
    linhas = [textos for fila in filas if any(textos := fila.textos[colunas[0] : colunas[-1] + 1])]
    if any(any(map(e_banda, textos)) or reconhecer(textos) for textos in linhas):
        return "tabela"
    com_valor = [textos for textos in linhas if any(map(e_valor, textos))]
    rotulados = [textos for textos in com_valor if not e_valor(next(filter(None, textos)))]
    return "avulso" if com_valor and (2 * len(rotulados) > len(com_valor) or com_valor[0] is linhas[0]) else "colunas"


def _sem_avulsos(filas: list[Fila]) -> list[Fila]:
    """Without the loose figures that an empty column parts from the tables."""
    grupos = corridas(sorted({j for fila in filas if len(fila.cheias) > 1 for j in fila.cheias}))
    naturezas = [_natureza(filas, grupo) for grupo in grupos] if 1 < len(grupos) < 50 else []
    if "tabela" not in naturezas or "avulso" not in naturezas:
        return filas
    fora = {j for grupo, natureza in zip(grupos, naturezas, strict=True) if natureza == "avulso" for j in grupo}
    return [fila.so(fila.cheias.keys() - fora) if fora & fila.cheias.keys() else fila for fila in filas]


def _cortes(fila: Fila) -> list[int]:
    """The columns at which another table's bands stand, after a first one's bands and prices."""
    bandas = [j for j, texto in fila.cheias.items() if e_banda(texto)]
    return [b for a, b in pairwise(bandas) if any(map(e_valor, fila.textos[a + 1 : b]))]


def _recuar(filas: list[Fila], corte: int) -> int:
    """Back over the columns that name the rows of the table on the right."""
    for _ in range(2):
        textos = [texto for fila in filas if len(fila.cheias) > 2 and (texto := fila.cheias.get(corte - 1))]
        if not any(papel_de(texto) in ("classe", "grupo") for texto in textos) and (
            not textos or any(map(e_valor, textos))
        ):
            break
        corte -= 1
    return corte


def _empilhar(filas: list[Fila]) -> Iterator[Fila]:
    feitas = 0
    for i, fila in enumerate(filas):
        if i < feitas or not (cortes := _cortes(fila)):
            continue
        inicio = fim = i
        while inicio > feitas and filas[inicio - 1].cheias:
            inicio -= 1
        acima = range(inicio - 1, max(feitas, inicio - LINHAS_DE_TITULO) - 1, -1)
        inicio = min(takewhile(lambda k: not any(map(e_valor, filas[k].textos)), acima), default=inicio)
        while fim < len(filas) and filas[fim].cheias:
            fim += 1
        trecho = filas[inicio:fim]
        yield from filas[feitas:inicio]
        for a, b in pairwise([0, *(_recuar(trecho, c) for c in cortes), max(len(f.brutas) for f in trecho)]):
            yield from (cada.so(range(a, b)) for cada in trecho)
        feitas = fim
    yield from filas[feitas:]


def _de_pe(topo: Fila, corpo: list[Fila]) -> Iterator[Fila]:
    bandas = [j for j, texto in topo.cheias.items() if e_banda(texto)]
    for j in range(bandas[0] - 1, bandas[-1] + 1):
        filas = [topo, *corpo]
        brutas = [fila.brutas[j] if j in fila.cheias else "" for fila in filas]
        origens = {k: fila.origens[j] for k, fila in enumerate(filas) if j in fila.origens}
        if j < bandas[0] and papel_de(str(brutas[0])) != "ate":
            brutas[0] = f"Faixa {brutas[0]}"
        yield Fila(
            f"{topo.local}, coluna {topo.origens[j][2] + 1}" if j in topo.origens else topo.local, brutas, origens
        )


def _levantar(filas: list[Fila]) -> Iterator[Fila]:
    """A table with its bands across the top and a row for each category is turned upright."""
    feitas = 0
    for i, fila in enumerate(filas):
        if i < feitas:
            continue
        bandas = [j for j, texto in fila.cheias.items() if e_banda(texto)]
        corpo = []
        if len(bandas) > 1 and bandas[0] and not any(map(e_valor, fila.textos)):
            for abaixo in (filas[k] for k in range(i + 1, len(filas))):
                if not (abaixo.cheias and e_regua(abaixo.textos)) and not e_valor(abaixo.cheias.get(bandas[0], "")):
                    break
                corpo.append(abaixo)
        feitas = i + 1 + len(corpo)
        yield from _de_pe(fila, [f for f in corpo if not e_regua(f.textos)]) if corpo else [fila]


def em_pilha(filas: list[Fila]) -> list[Fila]:
    return list(_levantar(list(_empilhar(_sem_avulsos(filas)))))
