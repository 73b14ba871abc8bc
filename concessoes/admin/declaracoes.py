"""Declarations as staff follow them."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from concessoes.admin.repasses import concessao
from concessoes.models import Declaracao
from portal.admin.base import AdminDeLeitura, coluna_de_mes, coluna_de_numero


@admin.register(Declaracao)
class DeclaracaoAdmin(AdminDeLeitura):
    list_display = (
        coluna_de_mes("competencia"),
        concessao,
        "numero",
        coluna_de_numero("faturamento", "faturamento", 2),
        "declarada_em",
        "declarada_por",
        "motivo",
    )
    list_filter = ("concessao",)
    list_select_related = ("concessao", "declarada_por")
    search_fields = ("concessao__nome", "motivo", "competencia__year")

    def pagina_do_registro(self, request: HttpRequest, declaracao: Any) -> HttpResponse:
        return redirect("area-concessao", declaracao.concessao.slug)
