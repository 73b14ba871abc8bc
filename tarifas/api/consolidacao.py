"""An act as its amendments leave it."""

from drf_spectacular.utils import extend_schema
from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import VisaoPublica, consulta
from portal.api.esquema import parametros
from portal.calculo.erros import NaoEncontrado
from portal.calculo.modelo import Data, Modelo
from tarifas.calculo.consolidacao.modelo import Consolidacao
from tarifas.models.acervo import acervo
from tarifas.models.consolidacao import consolidacao_de
from tarifas.models.consultas import ato_publico


class DatasDoTexto(Modelo):
    em: Data | None = Field(None, title="O texto nesta data. Se omitida, hoje")
    conhecido_em: Data | None = Field(None, title="Conta só o que estava publicado até esta data")


class TextoConsolidado(VisaoPublica):
    @extend_schema(
        summary="O texto consolidado de um ato",
        description="Dispositivos e tabelas em uma data, com o que os alterou.",
        parameters=parametros(DatasDoTexto),
        responses=Consolidacao,
    )
    def get(self, request: Request, slug: str) -> Response:
        datas = consulta(request, DatasDoTexto)
        ato, versoes, _ = ato_publico(slug)
        if not versoes:
            raise NaoEncontrado("O portal conhece este ato apenas por referência e não tem seu texto.")
        return Response(consolidacao_de(acervo(), slug, datas.em or ato.concessao.hoje(), datas.conhecido_em).em_json())
