"""Published acts, their versions and their erratas."""

from datetime import date

from django.urls import reverse
from drf_spectacular.utils import extend_schema
from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import JaContados, Paginado, VisaoPublica, consulta, pagina_de, paginada
from portal.api.esquema import parametros
from portal.calculo.datas import ANO_MAXIMO, ANO_MINIMO
from portal.calculo.erros import NaoEncontrado
from portal.calculo.modelo import Modelo, Texto
from tarifas import models
from tarifas.calculo.ato import Documento
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.efeitos.efeito import Referencia, Tipo
from tarifas.calculo.errata import Errata
from tarifas.models import Publicacao
from tarifas.models.acervo import acervo
from tarifas.models.busca import buscar
from tarifas.models.consultas import Situacao, ato_publico, situacao, versao_publica


class Arquivos(Modelo):
    pdf: str
    xlsx: str
    csv: str
    json_: str

    model_config = {"alias_generator": lambda nome: nome.rstrip("_"), "serialize_by_alias": True}


class DocumentoPublicado(Documento):
    url: str


class VersaoPublicada(Modelo):
    numero: int
    publicada_em: date
    diario: str = Field(description="A referência do diário oficial. Fica vazia até que a agência a informe.")
    diario_em: date | None = Field(description="O dia em que o diário saiu, se foi informado depois da publicação.")
    vigente_desde: date
    motivo_republicacao: str
    ilustrativo: str
    sha256: str
    codigo: str
    arquivos: Arquivos
    docx: str = Field(description="O ato em texto editável, feito do JSON congelado. Não entra na cadeia.")
    retificacao: bool = Field(description="Se o diário oficial imprimiu só o “Onde se lê / Leia-se”.")
    documentos: tuple[DocumentoPublicado, ...]


class Ocorrencia(Modelo):
    """O que outro ato fez a este. Uma suspensão traz seus dias, já descontado o que a levantou."""

    tipo: Tipo
    por: str
    desde: date | None
    ate: date | None
    descricao: str


class EfeitoResumido(Modelo):
    """O que este ato faz a outro. A nova redação de dispositivos está no inteiro teor."""

    tipo: Tipo
    alvo: Referencia
    desde: date | None
    ate: date | None
    tabelas: tuple[str, ...]
    anexos: tuple[int, ...]


class AtoResumido(Modelo):
    slug: str
    titulo: str
    especie: str
    numero: int
    data: date
    concessao: str = Field(description="Em um ato de várias concessões, a pedida na busca, ou então a primeira.")
    concessoes: tuple[str, ...] = ()
    ementa: str
    situacao: str = Field(description="vigente, futura, superada, revogada, suspensa, anulada ou referencia.")
    revoga: tuple[str, ...]
    revogada_por: str | None
    revogada_em: date | None
    vigencia_fim: date | None = Field(None, description="O fim declarado, já prorrogado. As tabelas valem além dele.")
    efeitos: tuple[EfeitoResumido, ...] = ()
    ocorrencias: tuple[Ocorrencia, ...] = ()
    versao: int | None = Field(description="A mais recente.")
    ilustrativo: bool


class AtoPublicado(AtoResumido):
    versoes: tuple[VersaoPublicada, ...]


def enderecos(request: Request, publicacao: Publicacao) -> Arquivos:
    return Arquivos.ler({formato: request.build_absolute_uri(url) for formato, url in publicacao.enderecos().items()})


def _documento(request: Request, edicao: Edicao, documento: Documento) -> DocumentoPublicado:
    url = reverse("documento", args=[edicao.slug, edicao.versao, documento.sha256])
    return DocumentoPublicado(**dict(documento), url=request.build_absolute_uri(url))


def _versao(request: Request, publicacao: Publicacao) -> VersaoPublicada:
    edicao, gazeta = publicacao.edicao, publicacao.gazeta
    return VersaoPublicada(
        numero=publicacao.numero,
        publicada_em=publicacao.publicada_em,
        diario=gazeta.diario,
        diario_em=None if gazeta == edicao.publicacao else gazeta.data,
        vigente_desde=edicao.vale_desde,
        motivo_republicacao=edicao.motivo_republicacao,
        ilustrativo=edicao.ilustrativo,
        sha256=publicacao.sha256,
        codigo=publicacao.codigo,
        arquivos=enderecos(request, publicacao),
        docx=request.build_absolute_uri(publicacao.docx),
        retificacao=edicao.retificacao,
        documentos=tuple(_documento(request, edicao, documento) for documento in edicao.documentos),
    )


def _resumir(
    ato: models.Deliberacao, versoes: list[Publicacao], situacao: Situacao, concessao: str = ""
) -> AtoResumido:
    ultima = versoes[-1] if versoes else None
    return AtoResumido(
        slug=ato.slug,
        titulo=ultima.marco["titulo"] if ultima else ato.titulo,
        especie=ato.especie,
        numero=ato.numero,
        data=ato.data,
        concessao=concessao or ato.concessao.slug,
        concessoes=ultima.concessoes if ultima else (ato.concessao.slug,),
        ementa=ultima.ementa if ultima else "",
        situacao=situacao.codigo,
        revoga=ultima.marco["revoga"] if ultima else (),
        revogada_por=situacao.revogador.ato if situacao.revogador else None,
        revogada_em=situacao.revogada_em,
        vigencia_fim=situacao.fim,
        efeitos=ultima.marco.get("efeitos", ()) if ultima else (),
        ocorrencias=tuple(
            Ocorrencia(tipo=o.tipo, por=o.por.ato, desde=o.desde, ate=o.ate, descricao=o.frase)
            for o in situacao.ocorrencias
        ),
        versao=ultima.numero if ultima else None,
        ilustrativo=bool(ultima and ultima.marco["ilustrativo"]),
    )


class Busca(Paginado):
    q: Texto = Field("", title="Número do ato, ou palavras com ou sem acento")
    ano: int | None = Field(None, ge=ANO_MINIMO, le=ANO_MAXIMO, title="Ano do ato")
    concessao: Texto = Field("", title="Identificador da concessão")


class Deliberacoes(VisaoPublica):
    @extend_schema(
        operation_id="deliberacoes_list",
        summary="Busca atos publicados",
        description="Do mais recente ao mais antigo.",
        parameters=parametros(Busca),
        responses=pagina_de(AtoResumido),
    )
    def get(self, request: Request) -> Response:
        busca, indice = consulta(request, Busca), acervo()

        def escrever(ato: models.Deliberacao) -> AtoResumido:
            estado = situacao(indice, ato.slug, ato.concessao.hoje(), busca.concessao)
            return _resumir(ato, list(ato.publicacoes.all()), estado, busca.concessao)

        filtros = (busca.q, busca.ano, busca.concessao)
        atos = buscar(*filtros)
        total = indice.lembrar(("total", filtros), atos.count)  # counting reads every act
        return paginada(self, request, JaContados(atos, total), escrever)


class Deliberacao(VisaoPublica):
    @extend_schema(
        summary="Um ato e suas versões",
        description="O `sha256` de cada versão é o de seu arquivo JSON.",
        responses=AtoPublicado,
    )
    def get(self, request: Request, slug: str) -> Response:
        ato, versoes, estado = ato_publico(slug)
        publicadas = tuple(_versao(request, publicacao) for publicacao in versoes)
        resposta = AtoPublicado(**dict(_resumir(ato, versoes, estado)), versoes=publicadas)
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
