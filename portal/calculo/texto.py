"""Text as people type it: cleaned, and compared without accents or case."""

import re
import unicodedata
from collections.abc import Iterable

_INVISIVEIS = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ud800-\udfff]"
)


def limpar(texto: str) -> str:
    """One line, composed accents, single spaces and no invisible characters."""
    return " ".join(unicodedata.normalize("NFC", _INVISIVEIS.sub("", texto)).split())


def paragrafos(texto: str) -> list[str]:
    return [linha for linha in map(limpar, texto.splitlines()) if linha]


def dobrar(texto: str) -> str:
    """Lower case without accents, for comparing."""
    decomposto = unicodedata.normalize("NFKD", limpar(texto))
    return "".join(letra for letra in decomposto if not unicodedata.combining(letra)).lower()


def palavras(texto: str) -> list[str]:
    return re.findall(r"[a-z0-9]+", dobrar(texto))


def em_chave(texto: str) -> str:
    return "-".join(palavras(texto))


def enumerar(itens: Iterable[str], conjuncao: str = "e") -> str:
    """`a, b e c`."""
    *primeiros, ultimo = list(itens) or [""]
    return f"{', '.join(primeiros)} {conjuncao} {ultimo}" if primeiros else ultimo


def inicial_minuscula(texto: str) -> str:
    return texto[:1].lower() + texto[1:]


def citar(texto: object) -> str:
    """A user's value inside a message, cut so that a huge cell cannot flood it."""
    curto = limpar(str(texto)[:200])
    return f"“{curto[:60]}…”" if len(curto) > 60 else f"“{curto}”"


def repetidos(itens: Iterable[str]) -> list[str]:
    vistos: set[str] = set()
    duplos: dict[str, None] = {}
    for item in itens:
        if item in vistos:
            duplos[item] = None
        vistos.add(item)
    return list(duplos)
