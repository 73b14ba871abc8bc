"""Whether a visitor's words name a concession, and why. Accents, case and plurals do not count."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from portal.calculo.texto import palavras
from tarifas.calculo.busca import radicais

MUNICIPIO = "Município atendido"
_PLURAL_NASAL = re.compile(r"(?<=[a-z]{3}e)ns\b")


@dataclass(frozen=True)
class Lugar:
    """A place that a concession serves, or that its tables price."""

    nome: str
    especie: str = MUNICIPIO
    preco: str = ""
    """What is paid there, in a sentence."""
    respostas: Mapping[str, object] = field(default_factory=dict)
    """Those that open it in the simulator."""


@dataclass(frozen=True)
class Nome:
    """Something that a concession is called by."""

    texto: str
    motivo: str


@dataclass(frozen=True)
class Encontro:
    motivos: tuple[str, ...]
    lugares: tuple[Lugar, ...]
    exato: bool
    """Whether a place's whole name was typed or, with no place, just one of the concession's names."""


@lru_cache(maxsize=20_000)
def _termos(texto: str) -> frozenset[str]:
    """Whole stems, since many towns' names begin alike."""
    return frozenset(radicais(_PLURAL_NASAL.sub("m", texto.lower()), letras=None))


@lru_cache(maxsize=20_000)
def _frase(texto: str) -> str:
    return f" {' '.join(palavras(texto))} "


_DE_QUALQUER_PERGUNTA = _termos(
    "tarifa taxa preço valor tabela conta fatura boleto quanto qual custa pago pagar meu minha hoje novo aumento "
    "reajuste serviço concessão concessionária empresa município cidade"
)


def _lugares(pergunta: str, termos: frozenset[str], faltam: frozenset[str], todos: Iterable[Lugar]) -> list[Lugar]:
    """Those that have the words that no name explains. If names explain all, only those typed whole."""
    possiveis = [lugar for lugar in todos if faltam <= _termos(lugar.nome) and termos & _termos(lugar.nome)]
    return [lugar for lugar in possiveis if _frase(lugar.nome) in _frase(pergunta)] or (possiveis if faltam else [])


def _motivos(termos: frozenset[str], nomes: Sequence[Nome]) -> tuple[str, ...]:
    """The fewest names that explain the words; among equals, the first."""
    motivos = []
    while nomes and termos & _termos((nome := max(nomes, key=lambda n: len(termos & _termos(n.texto)))).texto):
        motivos.append(nome.motivo)
        termos -= _termos(nome.texto)
    return tuple(dict.fromkeys(motivos))


def encontrar(pergunta: str, nomes: Sequence[Nome], lugares: Iterable[Lugar]) -> Encontro | None:
    """Every word that says something must be in some name, or in one same place."""
    if not (termos := _termos(pergunta) - _DE_QUALQUER_PERGUNTA or _termos(pergunta)):
        return None
    faltam = termos.difference(*(_termos(nome.texto) for nome in nomes))
    if achados := _lugares(pergunta, termos, faltam, lugares):
        exato = _frase(achados[0].nome) in _frase(pergunta)
        return Encontro(_motivos(termos - _termos(achados[0].nome), nomes), tuple(achados), exato)
    if faltam:
        return None
    return Encontro(_motivos(termos, nomes), (), any(_termos(nome.texto) == _termos(pergunta) for nome in nomes))
