"""Whether a file holds an act, and where its parts start."""

from collections.abc import Callable
from typing import NamedTuple

from tarifas.leitura.ato import fecho, formas
from tarifas.leitura.ato.abertura import e_preambulo
from tarifas.leitura.ato.epigrafe import ler_epigrafe
from tarifas.leitura.ato.paragrafos import Paragrafo


class Limites(NamedTuple):
    epigrafe: int | None
    abertura: int
    corpo: int


def _achar(textos: list[str], teste: Callable[[str], object], desde: int = 0) -> int | None:
    return next((n for n in range(desde, len(textos)) if teste(textos[n])), None)


def _fecha(texto: str) -> bool:
    return not texto or formas.e_anexo(texto) or fecho.e_de_praxe(texto) or fecho.e_nome(texto)


def _epigrafe(textos: list[str]) -> int | None:
    """A page's header may name the act too, without its date."""
    datada = _achar(textos, lambda texto: (lida := ler_epigrafe(texto)) and lida.data)
    return _achar(textos, ler_epigrafe) if datada is None else datada


def limites_de(paragrafos: list[Paragrafo]) -> Limites | None:
    """It takes an article, or an epígrafe and a preamble. An act's name over a table is no act."""
    prosa = ["" if paragrafo.de_tabela else paragrafo.texto for paragrafo in paragrafos]
    artigo = _achar(prosa, lambda texto: formas.e_artigo(texto) and not formas.REMISSAO.match(texto))
    verbo = _achar(prosa[:artigo], lambda texto: formas.VERBO.search(texto[-40:]))
    preambulo = _achar(prosa[:artigo], lambda texto: e_preambulo(texto) or formas.CONSIDERANDO.match(texto))
    epigrafe = _epigrafe(prosa[: preambulo or artigo])
    if artigo is None and (epigrafe is None or preambulo is None):
        return None
    if verbo is not None:
        corpo = verbo + 1
    elif artigo is not None:
        corpo = next((n for n in range(max(0, artigo - 6), artigo) if formas.e_divisao(prosa[n])), artigo)
    else:
        corpo = _achar(prosa, _fecha, preambulo or 0) or len(prosa)
    if epigrafe is not None:
        return Limites(epigrafe, epigrafe + 1, corpo)
    ementa = _achar(prosa[:corpo], lambda texto: texto.lower().startswith(("dispõe", "ementa")))
    return Limites(None, min(n for n in (ementa, preambulo, verbo, corpo) if n is not None), corpo)
