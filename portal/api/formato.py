"""How the API reads bodies, picks its format and pages its lists."""

from collections.abc import Iterable, Mapping
from typing import IO, Any

from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.pagination import PageNumberPagination
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

from portal.calculo.erros import Recusa
from portal.calculo.modelo import ler_json

CORPO_MAXIMO = 2 * 2**20


class LeitorDeJson(BaseParser):
    media_type = "application/json"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping | None = None) -> Any:
        corpo = stream.read(CORPO_MAXIMO + 1)
        if len(corpo) > CORPO_MAXIMO:
            raise Recusa(f"O corpo da requisição passa do limite de {CORPO_MAXIMO // 2**20} MB.")
        return ler_json(corpo)


class SempreJson(DefaultContentNegotiation):
    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        primeiro = next(iter(renderers))
        return primeiro, primeiro.media_type


class Paginacao(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 500
    page_query_description = "Número da página."
    page_size_query_description = "Resultados por página: 50 por padrão, 500 no máximo."
