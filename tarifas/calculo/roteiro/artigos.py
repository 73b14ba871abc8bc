"""The generated articles of a text that the portal did not compose, replaced without touching what staff wrote."""

import re
from collections.abc import Sequence

from tarifas.calculo.dispositivos import numerar_artigos
from tarifas.calculo.redacao.blocos import Bloco, blocos, montar
from tarifas.calculo.redacao.mescla import mesclar_artigos

_CIFRA = re.compile(r"(?<![\d,./])(?:-?\d+(?:\.\d{3})*,\d+|\d\d/\d{4})(?![\d/])")


def cifras(texto: str) -> list[str]:
    """Its decimals and months."""
    return _CIFRA.findall(texto)


def trocar_artigos(texto: str, antigos: Sequence[str], novos: Sequence[str]) -> str:
    """An article still as generated gives way to the new one. In those that staff wrote, only the figures change."""
    return mesclar_artigos(texto, numerar_artigos(antigos), numerar_artigos(novos))


def trocar_revogacao(texto: str, antiga: str, nova: str) -> str:
    """A first revocation goes before the last article, which gives the vigência. A reworded one is left alone."""
    partes = blocos(texto)
    novas = [parte._replace(corpo=nova) if parte.corpo == antiga else parte for parte in partes]
    if not antiga:
        novas.insert(max((i for i, parte in enumerate(partes) if parte.artigo), default=0), Bloco(nova))
    novas = [parte for parte in novas if parte.corpo]
    return montar(novas, renumerar=len(novas) != len(partes))
