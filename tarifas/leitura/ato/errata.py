"""The “Onde se lê / Leia-se” that comes before a republished act, or makes up a retificação."""

import re
from collections.abc import Iterator

from tarifas.calculo.dizeres.citacoes import citacoes
from tarifas.leitura.ato import formas
from tarifas.leitura.ato.corpo import e_artigo
from tarifas.leitura.ato.epigrafe import ler_epigrafe
from tarifas.leitura.ato.modelo import AtoCitado
from tarifas.leitura.ato.paragrafos import Paragrafo


def tem_errata(paragrafos: list[Paragrafo]) -> bool:
    """An article may use the same words to amend another act."""
    for paragrafo in paragrafos:
        if e_artigo(paragrafo) and not re.search(r"(?i)^[^.]{0,12}\.?[^.]{0,60}onde se l[êe]:?$", paragrafo.texto):
            return False
        if formas.ERRATA.search(paragrafo.texto):
            return True
    return False


def inicio_do_inteiro_teor(paragrafos: list[Paragrafo]) -> int | None:
    """Where the act starts again after the corrections, from its epígrafe."""
    primeira = next(n for n, paragrafo in enumerate(paragrafos) if formas.ERRATA.search(paragrafo.texto))
    inicio = None
    for n, paragrafo in enumerate(paragrafos[primeira:], primeira):
        if not paragrafo.de_tabela and ler_epigrafe(paragrafo.texto):
            inicio = n
        elif formas.ERRATA.match(paragrafo.texto):
            inicio = None
        elif inicio and e_artigo(paragrafo) and not any(formas.ERRATA.match(p.texto) for p in paragrafos[n:]):
            return inicio
    return None


def errados(paragrafos: list[Paragrafo]) -> Iterator[Paragrafo]:
    """Those under an “Onde se lê”, whose figures must never be read as tariffs."""
    errado = False
    for paragrafo in paragrafos:
        if marcas := formas.ERRATA.findall(paragrafo.texto):
            errado = marcas[-1].lower().startswith("onde")
        if errado or marcas:
            yield paragrafo


def ato_retificado(paragrafos: list[Paragrafo]) -> AtoCitado | None:
    """The first that is named, in a heading or in “Na Resolução nº…”."""
    for paragrafo in paragrafos:
        if epigrafe := ler_epigrafe(paragrafo.texto):
            return epigrafe
        if citada := next(citacoes(paragrafo.texto), None):
            return AtoCitado(citada.especie, "-".join(citada.orgao).upper(), citada.numero, citada.data)
    return None
