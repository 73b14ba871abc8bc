"""Measurements as staff follow them."""

from typing import Any

from django.contrib import admin
from django.contrib.auth.models import User
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from concessoes.models import AjusteDeMedicao, Medicao
from portal.admin.base import AdminDeLeitura, coluna_de_numero
from portal.calculo.numeros import dinheiro
from portal.mesa import ITENS_POR_PAINEL, Item, Painel, painel

A_DECIDIR = ~Q(contestacao="") | Q(diferenca_a_confirmar__isnull=False)


def _pendencia(medicao: Medicao) -> tuple[str, str]:
    if medicao.contestacao:
        return medicao.contestacao[:200], "Contestada"
    if medicao.diferenca_a_confirmar is None:
        return "", "–"
    diferenca = dinheiro(medicao.diferenca_a_confirmar, medicao.municipio.concessao.moeda)
    return f"Pelos preços hoje publicados, há uma diferença de {diferenca}.", "Diferença a confirmar"


@painel(12, "concessoes.view_medicao")
def medicoes_a_decidir(conta: User) -> Painel | None:
    todas = Medicao.objects.filter(A_DECIDIR).select_related("municipio__concessao").defer("pesagens", "memoria")
    itens = [Item(str(m), m.get_absolute_url(), *_pendencia(m), classe="aguardando") for m in todas[:ITENS_POR_PAINEL]]
    lista = f"{reverse('admin:concessoes_medicao_changelist')}?pendencia=agencia"
    return Painel("Medições a decidir", itens, "", lista, todas.count()) if itens else None


class Pendencia(admin.SimpleListFilter):
    title = "pendência"
    parameter_name = "pendencia"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("agencia", "Aguardam a agência"), ("ajuste", "Com ajuste a quitar")]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Medicao]) -> QuerySet[Medicao]:
        if self.value() == "ajuste":
            return queryset.filter(pk__in=AjusteDeMedicao.objects.filter(quitacao=None).values("medicao"))
        return queryset.filter(A_DECIDIR) if self.value() else queryset


@admin.register(Medicao)
class MedicaoAdmin(AdminDeLeitura):
    list_display = (
        "__str__",
        "fase",
        coluna_de_numero("toneladas", "toneladas", 3),
        coluna_de_numero("valor", "valor", 2),
        "vencimento",
        "prazos",
        "pendencia",
    )
    list_filter = (Pendencia, "fase", "municipio")
    list_select_related = ("municipio__concessao__agencia",)
    search_fields = ("municipio__nome", "fatura")

    @admin.display(description="prazos")
    def prazos(self, medicao: Medicao) -> str:
        return "; ".join(medicao.atrasos) or "Em dia"

    @admin.display(description="pendência")
    def pendencia(self, medicao: Medicao) -> str:
        return _pendencia(medicao)[1]

    def pagina_do_registro(self, request: HttpRequest, medicao: Any) -> HttpResponse:
        return redirect(medicao)
