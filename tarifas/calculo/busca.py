"""How words are compared in a search: without accents or case, and by their stem."""

import re

from portal.calculo.texto import palavras
from tarifas.calculo.ato import Ato

LETRAS_DO_RADICAL = 7
_VAZIAS = frozenset(palavras("a o as os e de da do das dos em no na nos nas n um uma por para com que ao aos"))
_MILHAR = re.compile(r"(?<=\d)\.(?=\d{3}\b)")
_FINAL = re.compile(r"(?<=...)(oes|ais|eis|ao|al|el|[aeo]s?)$")


def radicais(texto: str, letras: int | None = LETRAS_DO_RADICAL) -> set[str]:
    """`Termoelétricas` and `termoeletrica` meet, and so do `1.712` and `1712`."""
    return {
        palavra[:20] if palavra.isdigit() else _FINAL.sub("", palavra)[:letras]
        for palavra in palavras(_MILHAR.sub("", texto))
        if palavra not in _VAZIAS
    }


def radicais_do_ato(ato: Ato) -> set[str]:
    partes = [
        ato.titulo,
        ato.ementa,
        ato.processo,
        *(f"{concessao.nome} {concessao.concessionaria}" for concessao in ato.concessoes),
        f"republicação {ato.motivo_republicacao}" if ato.motivo_republicacao else "",
        *ato.considerandos,
        *(dispositivo.texto for dispositivo in ato.dispositivos),
        *(tabela.titulo for tabela in ato.tabelas_impressas),
    ]
    return radicais(" ".join(partes))


def numero_buscado(texto: str) -> int | None:
    achado = re.fullmatch(r"(?:n[.º°o]{0,2} ?)?([0-9]{1,8})", _MILHAR.sub("", texto.strip().lower()))
    return int(achado[1]) if achado else None
