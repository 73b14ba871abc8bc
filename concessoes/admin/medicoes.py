"""Measurements as staff follow them."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from concessoes.models import Medicao
from portal.admin.base import AdminDeLeitura, coluna_de_numero


@admin.register(Medicao)
class MedicaoAdmin(AdminDeLeitura):
    list_display = (
        "__str__",
        "fase",
        coluna_de_numero("toneladas", "toneladas", 3),
        coluna_de_numero("valor", "valor", 2),
        "vencimento",
        "prazos",
    )
    list_filter = ("fase", "municipio")
    list_select_related = ("municipio__concessao__agencia",)
    search_fields = ("municipio__nome", "fatura")

    @admin.display(description="prazos")
    def prazos(self, medicao: Medicao) -> str:
        return "; ".join(medicao.atrasos) or "Em dia"

    def pagina_do_registro(self, request: HttpRequest, medicao: Any) -> HttpResponse:
        return redirect(medicao)
