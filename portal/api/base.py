"""What every API view shares."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from django.db.models import QuerySet
from pydantic import Field, create_model
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from portal.api.desconhecidos import aceitos_por, estranhos
from portal.api.formato import Paginacao
from portal.api.lancadas import LANCADAS
from portal.cache.politica import publica
from portal.calculo.erros import Problema, Recusa
from portal.calculo.modelo import Modelo

M = TypeVar("M", bound=Modelo)


class Visao(APIView):
    """Refuses a query parameter that it does not declare. A released route answers, and names it in `avisos`."""

    avisos: Sequence[Problema] = ()

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        metodo = "GET" if request.method == "HEAD" else str(request.method)
        if not request.GET or metodo == "OPTIONS" or metodo not in self.allowed_methods:
            return
        lancada = getattr(request.resolver_match, "url_name", "") in LANCADAS
        self.avisos = estranhos(request.GET, aceitos_por(self, metodo), ignorados=lancada)
        if self.avisos and not lancada:
            raise Recusa(self.avisos)

    def finalize_response(self, request: Request, response: Any, *args: Any, **kwargs: Any) -> Response:
        if self.avisos and response.status_code < 300:
            dados = response.data if isinstance(response, Response) else json.loads(response.content)
            avisos = [*map(str, self.avisos), *dados.get("avisos", ())]
            response = Response({"avisos": avisos, **dados} | {"avisos": avisos}, response.status_code)
        return super().finalize_response(request, response, *args, **kwargs)


@publica
class VisaoPublica(Visao):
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
    """The query string as `modelo`. An empty parameter counts as absent, and `Visao` answers for an unknown one."""
    return modelo.ler({nome: valor for nome, valor in request.GET.items() if valor and nome in modelo.model_fields})
