"""The lists of concessions and of parameters, with what only the acts can tell."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, reverse
from django.utils.html import format_html

from concessoes.admin.cadastro import ConcessaoAdmin
from concessoes.admin.parametros import ParametroAdmin
from concessoes.models import Concessao, Parametro
from portal.admin.paginas import rota
from tarifas.admin.concessao.contrato import termos_de
from tarifas.admin.concessao.pagina import situacao_da_concessao

admin.site.unregister([Concessao, Parametro])


@admin.register(Concessao)
class ConcessaoComPagina(ConcessaoAdmin):
    list_display = ("com_pagina", *ConcessaoAdmin.list_display[1:], "cadastro")  # type: ignore[assignment]
    list_display_links = ("cadastro",)

    @admin.display(description="nome", ordering="nome")
    def com_pagina(self, concessao: Concessao) -> str:
        endereco = reverse("admin:concessao_situacao", args=[concessao.slug])
        return format_html('<a href="{}"><strong>{}</strong></a>', endereco, concessao.nome)

    @admin.display(description="cadastro")
    def cadastro(self, concessao: Concessao) -> str:
        return format_html('Abrir<span class="oculto"> o cadastro de {}</span>', concessao.nome)

    def get_urls(self) -> list[URLPattern]:
        pagina = rota("<slug:slug>/situacao/", situacao_da_concessao, "concessao_situacao", "tarifas.view_versao")
        return [pagina, *super().get_urls()]


@admin.register(Parametro)
class ParametroComPadroes(ParametroAdmin):
    def changelist_view(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        pk, contexto = request.GET.get("concessao__id__exact", ""), dict(extra_context or {})
        todas = Concessao.objects.select_related("agencia")
        if self.has_view_permission(request) and pk.isdecimal() and len(pk) < 18:
            contexto |= next(({"concessao": c, "termos": termos_de(c)} for c in todas.filter(pk=pk)), {})
        return super().changelist_view(request, contexto)
