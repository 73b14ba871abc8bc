"""A text as articles and headings, and back."""

from collections.abc import Iterable
from typing import NamedTuple

from tarifas.calculo.dispositivos import ler_dispositivos, numerar_artigos


class Bloco(NamedTuple):
    corpo: str
    """An article with what is under it, less its own mark; a heading; or the annexes that have articles, whole."""
    marca: str = ""
    artigo: bool = True


def blocos(texto: str) -> list[Bloco]:
    lidos: list[Bloco] = []
    no_anexo = False
    for dispositivo in ler_dispositivos(texto):
        if dispositivo.nivel > 0 or no_anexo:
            lidos[-1] = lidos[-1]._replace(corpo=f"{lidos[-1].corpo}\n{dispositivo}")
        elif dispositivo.nivel < 0:
            lidos.append(Bloco(str(dispositivo), artigo=False))
            no_anexo = e_anexo(lidos[-1])
        else:
            lidos.append(Bloco(dispositivo.texto, dispositivo.marca))
    return lidos


def e_anexo(bloco: Bloco) -> bool:
    return not bloco.artigo and bloco.corpo.upper().startswith("ANEXO")


def corpos(artigos: Iterable[str]) -> list[str]:
    """Unnumbered articles, as they read once they are in a text."""
    return [bloco.corpo for bloco in blocos(numerar_artigos(artigos))]


def montar(partes: Iterable[Bloco], renumerar: bool = True) -> str:
    partes = list(partes)
    marcas = iter(numerar_artigos([""] * len(partes)).splitlines())
    return "\n".join(
        f"{next(marcas).strip() if renumerar else parte.marca} {parte.corpo}" if parte.artigo else parte.corpo
        for parte in partes
    )
