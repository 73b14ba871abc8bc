"""A mapping built on first use, for what is gathered from modules that themselves import its owner."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import TypeVar

V = TypeVar("V")


class Tardio(Mapping[str, V]):
    def __init__(self, montar: Callable[[], Mapping[str, V]]) -> None:
        self._montar = montar

    @cached_property
    def _dados(self) -> Mapping[str, V]:
        return self._montar()

    def __getitem__(self, chave: str) -> V:
        return self._dados[chave]

    def __iter__(self) -> Iterator[str]:
        return iter(self._dados)

    def __len__(self) -> int:
        return len(self._dados)
