"""The list of acts, and the routes of the workflow."""

import re
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern

from portal.admin.base import AdminDeLeitura, etiqueta
from portal.admin.paginas import rota
from tarifas.acoes.aprovar import aprovar
from tarifas.acoes.publicar import publicar
from tarifas.admin import (
    acervo,
    ato,
    auditorias,
    calculos,
    conferencia,
    grade,
    importacao,
    reajustes,
    texto,
    transicoes,
)
from tarifas.models import Estado, Versao
from tarifas.models.versao import versoes

VER, REDIGIR = "tarifas.view_versao", "tarifas.redigir"


@admin.register(Versao)
class VersaoAdmin(AdminDeLeitura):
    list_display = ("nome", "situacao", "concessao", "data", "vigencia_inicio", "natureza")
    list_filter = ("estado", "natureza", "deliberacao__concessao")
    search_fields = ("ementa", "processo", "deliberacao__concessao__nome")
    search_help_text = "Número do ato, processo, concessão ou palavras da ementa."
    ordering = ("-id",)
    list_per_page = 50
    show_full_result_count = False
    view_on_site = False
    actions = ("aprovar_acervo", "registrar_acervo")

    def has_aprovar_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("tarifas.aprovar")

    def has_registrar_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("tarifas.registrar_acervo")

    @admin.action(description="Aprovar os atos do acervo selecionados", permissions=["aprovar"])
    def aprovar_acervo(self, request: HttpRequest, escolhidas: QuerySet[Versao]) -> HttpResponse | None:
        return acervo.em_lote(request, escolhidas, Estado.EM_REVISAO, aprovar, "Aprovar")

    @admin.action(description="Registrar os atos do acervo selecionados", permissions=["registrar"])
    def registrar_acervo(self, request: HttpRequest, escolhidas: QuerySet[Versao]) -> HttpResponse | None:
        return acervo.em_lote(request, escolhidas, Estado.APROVADA, publicar, "Registrar em definitivo")

    def get_queryset(self, request: HttpRequest) -> QuerySet[Versao]:
        return versoes().defer("calculo", "artigos").order_by("-id")

    def get_search_results(self, request: HttpRequest, queryset: QuerySet, search_term: str) -> tuple[QuerySet, bool]:
        if re.fullmatch(r"[0-9]{1,8}", numero := search_term.strip().replace(".", "")):
            return queryset.filter(deliberacao__numero=numero), False
        return super().get_search_results(request, queryset, search_term)

    @admin.display(description="ato", ordering="deliberacao__numero")
    def nome(self, versao: Versao) -> str:
        return str(versao)

    @admin.display(description="situação", ordering="estado")
    def situacao(self, versao: Versao) -> str:
        return etiqueta(versao.estado, versao.get_estado_display())

    @admin.display(description="concessão", ordering="deliberacao__concessao__nome")
    def concessao(self, versao: Versao) -> str:
        return versao.deliberacao.concessao.nome

    @admin.display(description="data", ordering="deliberacao__data")
    def data(self, versao: Versao) -> Any:
        return versao.deliberacao.data

    def pagina_do_registro(self, request: HttpRequest, versao: Any) -> HttpResponse:
        return ato.pagina_do_ato(request, versao.pk)

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        return redirect("../change/#linha-do-tempo")

    def get_urls(self) -> list[URLPattern]:
        return [
            rota("add/", texto.nova, "ato_novo", REDIGIR),
            rota("referencia/", texto.referencia, "ato_referencia", REDIGIR),
            rota("calculos/", calculos.escolher, "calculos", VER),
            rota("calculos/<slug:slug>/<slug:nome>/", calculos.calcular, "calcular", VER),
            rota("reajustes/", reajustes.lista, "reajustes", VER),
            rota("reajustes/<slug:slug>/", reajustes.iniciar, "reajuste_iniciar", "portal.executar"),
            rota("auditar/", auditorias.auditar, "auditar", "portal.executar"),
            rota("auditorias/<int:pk>/<str:nome>", auditorias.arquivo, "auditoria_arquivo", "portal.executar"),
            rota("<int:pk>/impacto/", auditorias.impacto, "ato_impacto", "portal.executar"),
            rota("aneel/", acervo.aneel, "acervo_aneel", "tarifas.registrar_acervo"),
            rota("<int:pk>/importar/", importacao.importar, "ato_importar", REDIGIR),
            rota("<int:pk>/justificar/", conferencia.justificar_avisos, "ato_justificar", VER),
            rota("<int:pk>/memoria/", ato.memoria, "ato_memoria", VER),
            rota("<int:pk>/texto/", texto.editar, "ato_texto", REDIGIR),
            rota("<int:pk>/previa.pdf", ato.previa, "ato_previa", VER),
            rota("<int:pk>/nova-tabela/<slug:tipo>/", grade.editar, "ato_tabela_nova", REDIGIR),
            rota("<int:pk>/tabelas/<slug:chave>/", grade.editar, "ato_tabela", REDIGIR),
            rota("<int:pk>/tabelas/<slug:chave>/excluir/", grade.excluir, "ato_tabela_excluir", REDIGIR),
            rota("<int:pk>/passo/<slug:nome>/", transicoes.confirmar, "ato_passo", VER),
            *super().get_urls(),
        ]
