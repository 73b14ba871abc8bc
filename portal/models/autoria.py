"""Records as they stand or stood, and who gave them their values."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any, Generic, TypeVar

from django.contrib.auth.models import User
from django.utils.timezone import localdate

from portal.models.base import ComHistorico
from portal.models.evento import nome_de

R = TypeVar("R", bound=ComHistorico)


@dataclass(frozen=True)
class Toque:
    """One change of a value."""

    instante: datetime
    conta: User | None
    motivo: str


def autoria(toques: Iterable[Toque]) -> dict[str, Any]:
    """Who made the last change, when and why, and every account that made one."""
    if not (todos := sorted(toques, key=lambda toque: toque.instante)):
        return {}
    ultimo, contas = todos[-1], sorted({toque.conta.pk for toque in todos if toque.conta})
    return {
        "quem": nome_de(ultimo.conta),
        "quando": localdate(ultimo.instante),
        "motivo": ultimo.motivo,
        "contas": tuple(contas),
    }


class Registros(Generic[R]):
    """Some rows of one model, loaded once: today's, or those that its history gives for a past instant."""

    def __init__(self, modelo: type[R], instante: datetime | None, **filtro: Any) -> None:
        self.modelo, self.instante, self.filtro = modelo, instante, filtro

    @cached_property
    def _historias(self) -> dict[int, list[Any]]:
        linhas = self.modelo.historico.filter(**self.filtro).select_related("history_user").order_by("history_id")
        historias: dict[int, list[Any]] = {}
        for linha in linhas.filter(history_date__lte=self.instante) if self.instante else linhas:
            historias.setdefault(linha.id, []).append(linha)
        return historias

    @cached_property
    def todos(self) -> list[R]:
        if not self.instante:
            return list(self.modelo._default_manager.filter(**self.filtro).order_by("pk"))
        return [historia[-1].instance for historia in self._historias.values() if historia[-1].history_type != "-"]

    def toques(self, campos: Sequence[str], serve: Callable[[Any], bool] = lambda _: True) -> list[Toque]:
        """The changes to `campos` of each row that ever was one that `serve` accepts, creation and deletion too."""
        toques = []
        for historia in self._historias.values():
            antes = None
            for linha in historia if any(map(serve, historia)) else ():
                agora = [getattr(linha, campo) for campo in campos]
                if agora != antes or linha.history_type == "-":
                    toques.append(Toque(linha.history_date, linha.history_user, linha.history_change_reason or ""))
                antes = agora
        return toques

    def ja_usados(self, campo: str, serve: Callable[[Any], bool]) -> list[Any]:
        """Every value that `campo` has or had in the rows that `serve` accepts."""
        linhas = [*self.todos, *(linha for historia in self._historias.values() for linha in historia)]
        return [getattr(linha, campo) for linha in linhas if serve(linha)]
