"""Attach a file to a draft, or take it out."""

from django.urls import path
from drf_spectacular.utils import extend_schema
from pydantic import Field
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import consulta
from portal.api.esquema import parametros
from portal.calculo.erros import Recusa
from portal.calculo.modelo import Modelo, Texto
from portal.calculo.texto import enumerar
from portal.views.respostas import ator_de
from tarifas.acoes.documentos import EXTENSOES, anexar_documento, retirar_documento
from tarifas.api import minutas_modelos as m
from tarifas.api.minutas import VisaoDaEquipe, alterando, responder


class SobreOVisto(Modelo):
    visto: m.Visto = ""


class NovoDocumento(SobreOVisto):
    arquivo: str = Field(
        description=f"Um arquivo {enumerar(map(str.upper, EXTENSOES), 'ou')}.", json_schema_extra={"format": "binary"}
    )
    titulo: Texto = Field("", max_length=200, description="Se falta, vale o nome do arquivo.")


class Documentos(VisaoDaEquipe):
    parser_classes = (MultiPartParser,)

    @extend_schema(
        summary="Anexa um documento",
        description="Substitui o de mesmo título. O documento é aprovado e publicado com o ato, e anexá-lo anula a "
        "aprovação.",
        request=NovoDocumento,
        responses=m.Minuta,
    )
    def post(self, request: Request, pk: int) -> Response:
        if len(enviados := request.FILES.getlist("arquivo")) != 1:
            raise Recusa("Envie um arquivo, e só um.", "arquivo")
        novo = NovoDocumento.ler({**request.POST.dict(), **{campo: a[-1].name for campo, a in request.FILES.lists()}})
        with alterando(request, pk, m.Alteracao(motivo="Documento anexado", visto=novo.visto or None)) as versao:
            anexar_documento(ator_de(request), versao, novo.titulo, novo.arquivo, enviados[0].read())
        return responder(request, pk)


class UmDocumento(VisaoDaEquipe):
    @extend_schema(
        summary="Retira um documento",
        description="É uma edição, e anula a aprovação.",
        parameters=parametros(SobreOVisto),
        responses={200: m.Minuta},
    )
    def delete(self, request: Request, pk: int, sha256: str) -> Response:
        pedido = m.Alteracao(motivo="Documento retirado", visto=consulta(request, SobreOVisto).visto or None)
        with alterando(request, pk, pedido) as versao:
            retirar_documento(ator_de(request), versao, sha256)
        return responder(request, pk)


rotas = [
    path("minutas/<int:pk>/documentos/", Documentos.as_view(), name="api-minuta-documentos"),
    path("minutas/<int:pk>/documentos/<slug:sha256>/", UmDocumento.as_view(), name="api-minuta-documento"),
]
