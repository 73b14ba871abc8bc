"""The work desk. Each app adds the panels of what it knows to be pending."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.contrib.auth.models import User

ITENS_POR_PAINEL = 6


@dataclass(frozen=True)
class Item:
    texto: str
    endereco: str
    detalhe: str = ""
    etiqueta: str = ""
    classe: str = ""


@dataclass(frozen=True)
class Painel:
    titulo: str
    itens: Sequence[Item]
    vazio: str
    todos: str
    """The address of the whole list."""
    total: int | None = None
    """Given where `itens` holds only the first few."""
    decisao: Mapping[str, Any] | None = None
    """The context of a step that can be taken on the desk itself."""

    @property
    def quantos(self) -> int:
        return len(self.itens) if self.total is None else self.total

    @property
    def primeiros(self) -> Sequence[Item]:
        return self.itens[:ITENS_POR_PAINEL]


Montador = Callable[[User], Painel | None]
"""None for a panel that shows only when there is something in it."""
_PAINEIS: dict[tuple[int, str], tuple[str, Montador]] = {}


def painel(posicao: int, permissao: str) -> Callable[[Montador], Montador]:
    def registrar(montar: Montador) -> Montador:
        _PAINEIS[posicao, f"{montar.__module__}.{montar.__name__}"] = permissao, montar
        return montar

    return registrar


def paineis_de(conta: User) -> Iterable[Painel]:
    montados = (montar(conta) for _, (permissao, montar) in sorted(_PAINEIS.items()) if conta.has_perm(permissao))
    return [montado for montado in montados if montado]
