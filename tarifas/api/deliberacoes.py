"""Published acts, their versions and their erratas."""

from datetime import date

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import VisaoPublica
from portal.calculo.erros import NaoEncontrado
from portal.calculo.modelo import Modelo
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.errata import Errata
from tarifas.models import Publicacao
from tarifas.models.consultas import ato_publico, versao_publica


class Arquivos(Modelo):
    pdf: str
    xlsx: str
    csv: str
    json_: str

    model_config = {"alias_generator": lambda nome: nome.rstrip("_"), "serialize_by_alias": True}


class VersaoPublicada(Modelo):
    numero: int
    publicada_em: date
    diario: str
    vigente_desde: date
    motivo_republicacao: str
    ilustrativo: str
    sha256: str
    arquivos: Arquivos


class AtoPublicado(Modelo):
    slug: str
    titulo: str
    especie: str
    numero: int
    data: date
    concessao: str
    ementa: str
    situacao: str
    revoga: tuple[str, ...]
    revogada_por: str | None
    revogada_em: date | None
    versoes: tuple[VersaoPublicada, ...]


def enderecos(request: Request, publicacao: Publicacao) -> Arquivos:
    return Arquivos.ler({formato: request.build_absolute_uri(url) for formato, url in publicacao.enderecos().items()})


def _versao(request: Request, publicacao: Publicacao) -> VersaoPublicada:
    edicao = publicacao.edicao
    assert edicao.publicacao
    return VersaoPublicada(
        numero=publicacao.numero,
        publicada_em=publicacao.publicada_em,
        diario=edicao.publicacao.diario,
        vigente_desde=edicao.vale_desde,
        motivo_republicacao=edicao.motivo_republicacao,
        ilustrativo=edicao.ilustrativo,
        sha256=publicacao.sha256,
        arquivos=enderecos(request, publicacao),
    )


class Deliberacao(VisaoPublica):
    @extend_schema(
        summary="Um ato e suas versões",
        description="O `sha256` de cada versão é o de seu arquivo JSON.",
        responses=AtoPublicado,
    )
    def get(self, request: Request, slug: str) -> Response:
        ato, versoes, situacao = ato_publico(slug)
        resposta = AtoPublicado(
            slug=slug,
            titulo=versoes[-1].marco["titulo"] if versoes else ato.titulo,
            especie=ato.especie,
            numero=ato.numero,
            data=ato.data,
            concessao=ato.concessao.slug,
            ementa=versoes[-1].ementa if versoes else "",
            situacao=situacao.codigo,
            revoga=versoes[-1].marco["revoga"] if versoes else (),
            revogada_por=situacao.revogador.ato if situacao.revogador else None,
            revogada_em=situacao.revogada_em,
            versoes=tuple(_versao(request, publicacao) for publicacao in versoes),
        )
        return Response(resposta.em_json())


class InteiroTeor(VisaoPublica):
    @extend_schema(summary="O inteiro teor de uma versão", description="Texto, tabelas e memória.", responses=Edicao)
    def get(self, request: Request, slug: str, numero: int) -> Response:
        return Response(versao_publica(slug, numero).edicao.em_json())


class ErrataDaVersao(VisaoPublica):
    @extend_schema(summary="Onde se lê / Leia-se", description="O que mudou desde a versão anterior.", responses=Errata)
    def get(self, request: Request, slug: str, numero: int) -> Response:
        if not (errata := versao_publica(slug, numero).edicao.errata):
            raise NaoEncontrado("A primeira versão de um ato não tem errata.")
        return Response(errata.em_json())
