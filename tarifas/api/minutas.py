"""The workflow by API. Each route calls the action that the admin calls, so the rules are the same."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.shortcuts import get_object_or_404
from django.urls import URLPattern, path
from drf_spectacular.utils import extend_schema
from rest_framework.permissions import BasePermission
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from concessoes.models import Concessao
from portal.acoes.segundo_fator import aviso_de_espera, conferir_codigo
from portal.api.base import Visao, consulta, pagina_de, paginada
from portal.api.esquema import parametros
from portal.calculo.erros import Recusa, SemPermissao
from portal.calculo.modelo import Modelo
from portal.calculo.texto import citar
from portal.views.respostas import ator_de
from tarifas.acoes.comentar import comentar
from tarifas.acoes.conferir import Conferencia, conferir_versao, justificar
from tarifas.acoes.corrigir import corrigir
from tarifas.acoes.criar import Conteudo, copia_das_vigentes, criar_deliberacao
from tarifas.acoes.editar import editando, editar_texto, excluir_tabela, gravar_tabelas
from tarifas.acoes.efeitos import gravar_efeitos, texto_de_partida
from tarifas.acoes.passos import ACOES, ROTULOS, passos_de
from tarifas.acoes.refazer import refazer
from tarifas.acoes.trava import conferir_visto
from tarifas.api import minutas_modelos as m
from tarifas.api.achados import achado_da_minuta
from tarifas.models import Deliberacao, Versao
from tarifas.models.deliberacao import atos_de
from tarifas.models.publicacao import edicao_atual
from tarifas.models.versao import versoes

_ANULAVEIS = ("efeitos_desde", "acervo_data", "vigencia_fim")
_PEDIDOS: dict[str, type[Modelo]] = {
    "submeter": m.Envio,
    "aprovar": m.Aprovacao,
    "publicar": m.PedidoDePublicacao,
    "republicar": m.Republicacao,
    "devolver": m.Comentado,
    "descartar": m.Comentado,
    "comentar": m.Comentado,
}


class DaEquipe(BasePermission):
    def has_permission(self, request: Request, view: APIView) -> bool:
        return request.user.is_staff and request.user.has_perm("tarifas.view_versao")


class VisaoDaEquipe(Visao):
    permission_classes = (DaEquipe,)


def _versao(pk: int) -> Versao:
    return get_object_or_404(versoes(), pk=pk)


def _resumir(v: Versao) -> m.MinutaResumida:
    ato = v.deliberacao
    proprios = {nome: getattr(v, nome) for nome in ("id", "estado", "ementa", "vigencia_inicio")}
    return m.MinutaResumida(
        deliberacao=ato.slug_do_ato, titulo=ato.titulo, versao=v.numero, concessao=ato.concessao.slug, **proprios
    )


def responder(request: Request, pk: int, status: int = 200) -> Response:
    versao = _versao(pk)
    edicao = edicao_atual(versao)
    conferencia = conferir_versao(versao) if versao.aberta else Conferencia([], {})
    minuta = m.Minuta(
        **dict(_resumir(versao)),
        resumo=edicao.resumo(),
        passos=list(passos_de(ator_de(request), versao)),
        mudanca=conferencia.mudanca,
        achados=[achado_da_minuta(item) for item in conferencia.itens],
        conteudo=edicao,
    )
    return Response(minuta.em_json(), status)


def _campos(pedido: m.TextoDaMinuta, concessao: Concessao) -> dict[str, Any]:
    """Only what was sent. A null counts as not sent, except where it clears a date."""
    dados = {n: v for n, v in pedido if n in pedido.model_fields_set and (v is not None or n in _ANULAVEIS)}
    if "efeitos" in dados:
        dados["efeitos"] = [efeito.efeito() for efeito in dados["efeitos"]]
    if "revoga" in dados:
        atos: dict[str, Deliberacao] = atos_de(concessao).in_bulk(dados["revoga"], field_name="slug")
        if falta := next((slug for slug in dados["revoga"] if slug not in atos), None):
            raise Recusa(f"O ato {citar(falta)} não existe nesta concessão.", "revoga")
        dados["revoga"] = list(atos.values())
    return dados


@contextmanager
def alterando(request: Request, pk: int, pedido: m.Alteracao) -> Iterator[Versao]:
    """All of one request's changes, or none, and only over the content that the caller saw."""
    with editando(ator_de(request), _versao(pk), pedido.motivo) as atual:
        conferir_visto(atual.ato(), pedido.visto)
        yield atual
        atual.refresh_from_db()


class Minutas(VisaoDaEquipe):
    @extend_schema(
        operation_id="minutas_list",
        summary="Lista as versões, publicadas ou não",
        description="Da mais nova à mais antiga.",
        parameters=parametros(m.FiltroDeMinutas),
        responses=pagina_de(m.MinutaResumida),
    )
    def get(self, request: Request) -> Response:
        filtro = consulta(request, m.FiltroDeMinutas)
        criterios = {"estado": filtro.estado, "deliberacao__concessao__slug": filtro.concessao}
        todas = versoes().filter(**{c: v for c, v in criterios.items() if v}).defer("calculo", "roteiro", "artigos")
        return paginada(self, request, todas.order_by("-id"), _resumir)

    @extend_schema(
        summary="Abre um rascunho",
        description="Sem `artigos`, o portal redige os de praxe.",
        request=m.NovaMinuta,
        responses={201: m.Minuta},
    )
    @transaction.atomic
    def post(self, request: Request) -> Response:
        nova = m.NovaMinuta.ler(request.data)
        if not (concessao := Concessao.objects.filter(slug=nova.concessao).first()):
            raise Recusa(f"A concessão {citar(nova.concessao)} não existe.", "concessao")
        campos = {n: v for n, v in _campos(nova, concessao).items() if n not in ("concessao", "copiar", "tabelas")}
        base = copia_das_vigentes(concessao, nova.vigencia_inicio) if nova.copiar else Conteudo()
        base = replace(base, revoga=campos.pop("revoga", base.revoga), anexos=campos.pop("anexos", base.anexos))
        if (efeitos := campos.pop("efeitos", ())) and not nova.copiar and not base.revoga:
            campos = (
                texto_de_partida(efeitos, nova.tabelas, nova.especie or base.especie, nova.vigencia_inicio) | campos
            )
            campos |= {"anexos": nova.anexos} if nova.anexos else {}
        versao = criar_deliberacao(ator_de(request), concessao, base, **campos)
        if efeitos:
            versao = gravar_efeitos(ator_de(request), versao, efeitos, "Criação do rascunho")
        gravar_tabelas(ator_de(request), versao, nova.tabelas, "Criação do rascunho")
        return responder(request, versao.pk, 201)


class UmaMinuta(VisaoDaEquipe):
    @extend_schema(summary="Uma versão", description="Conteúdo, achados e próximos passos.", responses=m.Minuta)
    def get(self, request: Request, pk: int) -> Response:
        return responder(request, pk)

    @extend_schema(
        summary="Altera o texto",
        description="Só os campos enviados mudam. Uma edição anula a aprovação.",
        request=m.AlteracaoDoTexto,
        responses=m.Minuta,
    )
    def patch(self, request: Request, pk: int) -> Response:
        pedido = m.AlteracaoDoTexto.ler(request.data)
        with alterando(request, pk, pedido) as versao:
            campos = _campos(pedido, versao.deliberacao.concessao)
            editar_texto(ator_de(request), versao, **{n: v for n, v in campos.items() if n not in ("visto", "efeitos")})
            if "efeitos" in campos:
                gravar_efeitos(ator_de(request), versao, campos["efeitos"], pedido.motivo)
        return responder(request, pk)


class TabelasDaMinuta(VisaoDaEquipe):
    @extend_schema(
        summary="Inclui, substitui ou exclui tabelas",
        description="Tudo ou nada. Uma edição anula a aprovação.",
        request=m.AlteracaoDasTabelas,
        responses=m.Minuta,
    )
    def post(self, request: Request, pk: int) -> Response:
        pedido = m.AlteracaoDasTabelas.ler(request.data)
        with alterando(request, pk, pedido) as versao:
            for chave in pedido.excluir:
                excluir_tabela(ator_de(request), versao, chave, pedido.motivo)
            gravar_tabelas(ator_de(request), versao, pedido.tabelas, pedido.motivo)
        return responder(request, pk)


class JustificativasDaMinuta(VisaoDaEquipe):
    @extend_schema(
        summary="Justifica avisos",
        description="Exigido antes da aprovação.",
        request=m.Justificativas,
        responses=m.Minuta,
    )
    def post(self, request: Request, pk: int) -> Response:
        justificar(ator_de(request), _versao(pk), m.Justificativas.ler(request.data).justificativas)
        return responder(request, pk)


class CorrecoesDaMinuta(VisaoDaEquipe):
    @extend_schema(
        summary="Usa o valor que um achado espera",
        description="É uma edição, e anula a aprovação. Se o achado mudou ou já foi corrigido, nada se altera.",
        request=m.PedidoDeCorrecao,
        responses=m.Minuta,
    )
    def post(self, request: Request, pk: int) -> Response:
        corrigir(ator_de(request), _versao(pk), m.PedidoDeCorrecao.ler(request.data).correcao)
        return responder(request, pk)


class Recalculo(VisaoDaEquipe):
    @extend_schema(
        summary="Recalcula um rascunho desatualizado",
        description="Refaz o cálculo com os dados de hoje. Se o conteúdo mudar, a aprovação é anulada.",
        request=None,
        responses=m.Minuta,
    )
    def post(self, request: Request, pk: int) -> Response:
        refazer(ator_de(request), _versao(pk))
        return responder(request, pk)


def _passo(nome: str, modelo: type[Modelo]) -> URLPattern:
    class Passo(VisaoDaEquipe):
        @extend_schema(
            summary=ROTULOS.get(nome, "Comentar"),
            description="Responde com a nova versão." if nome == "republicar" else "Sob as regras da administração.",
            request=modelo,
            responses=m.Minuta,
        )
        def post(self, request: Request, pk: int) -> Response:
            ator: Any = ator_de(request)
            versao, dados = _versao(pk), dict(modelo.ler(request.data))
            if codigo := dados.pop("codigo_totp", ""):
                if not (dispositivo := conferir_codigo(ator, codigo)):
                    causa = aviso_de_espera(ator, codigo) or "O código não confere ou já foi usado."
                    raise SemPermissao(causa, "codigo_totp")
                ator.otp_device = dispositivo
            resultado = ACOES.get(nome, comentar)(ator, versao, **dados)
            return responder(request, resultado.pk if isinstance(resultado, Versao) else pk)

    return path(f"minutas/<int:pk>/{nome}/", Passo.as_view(), name=f"api-minuta-{nome}")


rotas = [
    path("minutas/", Minutas.as_view(), name="api-minutas"),
    path("minutas/<int:pk>/", UmaMinuta.as_view(), name="api-minuta"),
    path("minutas/<int:pk>/tabelas/", TabelasDaMinuta.as_view(), name="api-minuta-tabelas"),
    path("minutas/<int:pk>/justificativas/", JustificativasDaMinuta.as_view(), name="api-minuta-justificativas"),
    path("minutas/<int:pk>/correcoes/", CorrecoesDaMinuta.as_view(), name="api-minuta-correcoes"),
    path("minutas/<int:pk>/recalcular/", Recalculo.as_view(), name="api-minuta-recalcular"),
    *(_passo(nome, modelo) for nome, modelo in _PEDIDOS.items()),
]
