"""What every API view shares."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from django.db.models import QuerySet
from pydantic import Field, create_model
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from portal.api.formato import Paginacao
from portal.calculo.modelo import Modelo

M = TypeVar("M", bound=Modelo)


class VisaoPublica(APIView):
    """Ignores credentials, so that its answers are the same for everyone."""

    authentication_classes = ()
    permission_classes = (AllowAny,)


@dataclass(frozen=True)
class JaContados:
    """Rows to page whose total is known, so that only the page is read."""

    linhas: QuerySet
    total: int

    def __len__(self) -> int:
        return self.total

    def __getitem__(self, fatia: slice) -> QuerySet:
        return self.linhas[fatia]


def paginada(visao: APIView, request: Request, todos: Any, escrever: Callable[[Any], Modelo]) -> Response:
    paginacao = Paginacao()
    itens: list[Any] = paginacao.paginate_queryset(todos, request, visao) or []
    return paginacao.get_paginated_response([escrever(item).em_json() for item in itens])


def pagina_de(item: type[Modelo]) -> type[Modelo]:
    """The schema of what `paginada` answers."""
    campos: dict[str, Any] = {"count": int, "next": str | None, "previous": str | None, "results": list[item]}  # type: ignore[valid-type]
    return create_model(f"PaginaDe{item.__name__}", __base__=Modelo, **campos)


class Paginado(Modelo):
    page: int | None = Field(None, ge=1, title=Paginacao.page_query_description)
    page_size: int | None = Field(None, ge=1, title=Paginacao.page_size_query_description)


def consulta(request: Request, modelo: type[M]) -> M:
    """The query string as `modelo`. An empty parameter counts as absent, and an unknown one is ignored."""
    return modelo.ler({nome: valor for nome, valor in request.GET.items() if valor and nome in modelo.model_fields})
