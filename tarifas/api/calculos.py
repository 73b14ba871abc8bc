"""One route for each method, so that each has its own schema."""

from django.urls import URLPattern, path
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import VisaoPublica
from portal.calculo.metodo import Metodo
from tarifas.acoes.metodos import METODOS


def _rota(metodo: Metodo) -> URLPattern:
    class Calculo(VisaoPublica):
        @extend_schema(
            summary=metodo.titulo,
            description="Calcula sem gravar nada e devolve o resultado com a memória de cálculo.",
            request=metodo.entrada,
            responses=metodo.saida,
        )
        def post(self, request: Request) -> Response:
            return Response(metodo.calcular(request.data).em_json())

    return path(f"calculos/{metodo.nome}/", Calculo.as_view(), name=f"api-calculo-{metodo.nome}")


rotas = [_rota(metodo) for metodo in METODOS.values()]
