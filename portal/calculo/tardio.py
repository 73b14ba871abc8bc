"""A mapping built on first use, for what is gathered from modules that themselves import its owner."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, cached_property, partial
from typing import TypeVar

V = TypeVar("V")


class Tardio(Mapping[str, V]):
    """Each function gives a part of it. Looking a key up builds only the parts as far as the first that has it."""

    def __init__(self, montar: Callable[[], Mapping[str, V]], *outras: Callable[[], Mapping[str, V]]) -> None:
        self._partes = [cache(parte) for parte in (montar, *outras)]

    @cached_property
    def _dados(self) -> Mapping[str, V]:
        return {chave: self[chave] for parte in self._partes for chave in parte()}

    def __getitem__(self, chave: str) -> V:
        for parte in self._partes:
            if chave in (dados := parte()):
                return dados[chave]
        raise KeyError(chave)

    def filtrado(self, serve: Callable[[V], object]) -> "Tardio[V]":
        def filtrar(parte: Callable[[], Mapping[str, V]]) -> Mapping[str, V]:
            return {chave: valor for chave, valor in parte().items() if serve(valor)}

        return Tardio(*(partial(filtrar, parte) for parte in self._partes))

    def __iter__(self) -> Iterator[str]:
        return iter(self._dados)

    def __len__(self) -> int:
        return len(self._dados)
