"""Declarations as staff follow them, and check those that came with alerts."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, reverse

from concessoes.acoes.conferir_declaracao import conferir_declaracao
from concessoes.admin.repasses import concessao
from concessoes.models import Declaracao
from concessoes.models.declaracao import a_conferir, com_substituicao
from portal.admin.base import AdminDeLeitura, coluna_de_mes, coluna_de_numero, etiqueta
from portal.admin.paginas import pagina, pagina_de_formulario, rota
from portal.mesa import ITENS_POR_PAINEL, Item, Painel, painel
from portal.views.respostas import ator_de, dados_de

FICHA = "admin/declaracao.html"


@painel(14, "concessoes.view_declaracao")
def declaracoes_a_conferir(conta: User) -> Painel | None:
    todas = list(a_conferir().select_related("concessao").order_by("id"))
    itens = [
        Item(str(d), d.endereco_na_mesa, f"{concessao(d)}. {d.alertas[0]}", "A conferir", "aguardando")
        for d in todas[:ITENS_POR_PAINEL]
    ]
    lista = f"{reverse('admin:concessoes_declaracao_changelist')}?alertas=a_conferir"
    return Painel("Declarações a conferir", itens, "", lista, len(todas)) if todas else None


class Alertas(admin.SimpleListFilter):
    title = "alertas"
    parameter_name = "alertas"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("a_conferir", "A conferir"), ("confirmadas", "Confirmadas no envio"), ("conferidas", "Conferidas")]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Declaracao]) -> QuerySet[Declaracao]:
        filtros: dict[str | None, dict[str, Any]] = {
            "a_conferir": {"pk__in": a_conferir().values("pk")},
            "confirmadas": {"confirmada": True},
            "conferidas": {"conferencia__isnull": False},
        }
        return queryset.filter(**filtros.get(self.value(), {}))


class Conferencia(forms.Form):
    nota = forms.CharField(label="Como conferiu", max_length=500, help_text="Fica no registro de auditoria.")


def _situacao(declaracao: Any) -> str:
    if not declaracao.alertas:
        return "–"
    if declaracao.corrigida:
        return etiqueta("", "Corrigida")
    if declaracao.confirmada or declaracao.conferida:
        return etiqueta("aprovada", "Confirmada no envio" if declaracao.confirmada else "Conferida")
    return etiqueta("aguardando", "A conferir")


def _ficha(declaracao: Declaracao) -> dict[str, Any]:
    espera = a_conferir().filter(pk=declaracao.pk).exists()
    return {
        "declaracao": declaracao,
        "situacao": _situacao(declaracao),
        "espera": espera,
        "botao": "Marcar como conferida",
    }


def _conferir(request: HttpRequest, pk: int) -> HttpResponse:
    declaracao = get_object_or_404(com_substituicao(), pk=pk)

    def executar(dados: dict[str, Any]) -> HttpResponse:
        conferir_declaracao(ator_de(request), declaracao, dados["nota"])
        messages.success(request, "Declaração marcada como conferida.")
        return redirect(declaracao.endereco_na_mesa)

    formulario = Conferencia(**dados_de(request))
    return pagina_de_formulario(request, formulario, executar, str(declaracao), FICHA, **_ficha(declaracao))


@admin.register(Declaracao)
class DeclaracaoAdmin(AdminDeLeitura):
    list_display = (
        coluna_de_mes("competencia"),
        concessao,
        "numero",
        "situacao",
        coluna_de_numero("faturamento", "faturamento", 2),
        "declarada_em",
        "declarada_por",
        "motivo",
    )
    list_filter = (Alertas, "concessao")
    list_select_related = ("concessao", "declarada_por", "conferencia")
    search_fields = ("concessao__nome", "motivo", "competencia__year")

    def get_queryset(self, request: HttpRequest) -> QuerySet[Declaracao]:
        return com_substituicao()

    @admin.display(description="alertas")
    def situacao(self, declaracao: Declaracao) -> str:
        return _situacao(declaracao)

    def pagina_do_registro(self, request: HttpRequest, declaracao: Any) -> HttpResponse:
        if not declaracao.alertas:
            return redirect("area-concessao", declaracao.concessao.slug)
        return pagina(request, FICHA, str(declaracao), form=Conferencia(), **_ficha(declaracao))

    def get_urls(self) -> list[URLPattern]:
        conferir = rota(
            "<int:pk>/conferir/", _conferir, "declaracao_conferir", "concessoes.add_conferenciadedeclaracao"
        )
        return [conferir, *super().get_urls()]
