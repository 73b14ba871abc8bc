"""A table that goes on over a page break."""

from itertools import takewhile

from tarifas.leitura.pdf.caixas import Caixa, Quadro, sem_linhas_vazias, sem_preco
from tarifas.leitura.pdf.letras import juntar

Linhas = list[list[Caixa]]


def _textos(linhas: Linhas) -> list[list[str]]:
    return [[caixa.texto.replace(" ", "") for caixa in linha] for linha in linhas]


def _repetidas(cabecalho: Linhas, depois: Linhas) -> int:
    """How many of the first rows repeat the header, which may have had a title above it."""
    ditas = _textos(cabecalho)
    return len(list(takewhile(ditas.__contains__, _textos(depois[: len(cabecalho)]))))


def _mesma_celula(antes: Linhas, depois: Linhas, j: int) -> bool:
    """An empty cell under the break goes on from above. One with text does only if the rules were left open."""
    acima, abaixo = antes[-1][j], depois[0][j]
    if (acima.x1 - acima.x0) - (abaixo.x1 - abaixo.x0) > 10 or abaixo in depois[0][:j] + depois[0][j + 1 :]:
        return False
    if not abaixo.texto or not acima.texto:
        return not abaixo.texto or acima.sem_chao or abaixo.sem_teto
    mesclada = any(x[j] is acima for x in antes[-2:-1]) or any(x[j] is abaixo for x in depois[1:2])
    return acima.sem_chao and abaixo.sem_teto and (mesclada or sem_preco(antes[-1]) or sem_preco(depois[0]))


def _costurar(antes: Linhas, depois: Linhas) -> None:
    """Join the labels. A price is never carried over: an empty one stays empty."""
    for j in range(len(depois[0])):
        if sem_preco([linha[j] for linha in antes[-30:] + depois]) and _mesma_celula(antes, depois, j):
            acima, abaixo = antes[-1][j], depois[0][j]
            acima.texto = acima.texto if acima.texto == abaixo.texto else juntar(acima.texto, abaixo.texto)
            acima.sem_chao = abaixo.sem_chao
            for linha in depois:
                linha[j] = acima if linha[j] is abaixo else linha[j]


def emendar(antes: Quadro, depois: Quadro) -> bool:
    """Whether a page's first table goes on from the last. If so, drop a repeated header and close the open cells."""
    if not antes.larguras or len(antes.larguras) != len(depois.larguras):
        return False
    cabecalho = list(takewhile(sem_preco, antes.linhas))[:5]
    repetidas = _repetidas(cabecalho, depois.linhas)
    corpo = depois.linhas[repetidas:]
    iguais = all(abs(a - b) < 6 for a, b in zip(antes.larguras, depois.larguras, strict=True))
    if not corpo or not (repetidas or iguais):
        return False
    if sem_preco(corpo[0]) and len({caixa for caixa in corpo[0] if caixa.texto}) > 2:
        return False  # another header
    if len(cabecalho) < len(antes.linhas):
        _costurar(antes.linhas, corpo)
    depois.linhas = [x for x in sem_linhas_vazias([antes.linhas[-1], *corpo]) if x is not antes.linhas[-1]]
    return True
