"""Refusals: the one way in which the portal says no, always with a place and a cause."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class Problema:
    local: str
    mensagem: str

    def __str__(self) -> str:
        return f"{self.local}: {self.mensagem}" if self.local else self.mensagem


class Recusa(ValueError):
    """Bad input or an impossible request. Its text is for users."""

    def __init__(self, mensagem: str | Iterable[Problema], local: str = "") -> None:
        self.problemas = [Problema(local, mensagem)] if isinstance(mensagem, str) else list(mensagem)
        super().__init__("\n".join(map(str, self.problemas)))


class SemPermissao(Recusa):
    """The actor may not do this."""


class Conflito(Recusa):
    """The record is no longer as the actor saw it."""


class NaoEncontrado(Recusa):
    """What was asked for does not exist, or not on that date."""


class FaltamDados(Recusa):
    """It can be done once data that is still to come has arrived."""


@contextmanager
def em(local: str, separador: str = ", ") -> Iterator[None]:
    """Prefix `local` to the place of any refusal raised inside."""
    try:
        yield
    except Recusa as recusa:
        lugares = (Problema(separador.join(filter(None, (local, p.local))), p.mensagem) for p in recusa.problemas)
        raise type(recusa)(lugares) from None
