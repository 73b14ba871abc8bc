"""Declarations and repasses as staff follow them."""

from pkgutil import resolve_name
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern

from concessoes.acoes.pagar import registrar_pagamento
from concessoes.admin import livros
from concessoes.models import Concessao, Repasse
from concessoes.models.repasse import repasses, vencidos
from portal.admin.base import AdminDeLeitura, coluna_de_numero, etiqueta
from portal.admin.paginas import pagina, pagina_de_formulario, rota
from portal.campos import CampoData, CampoNumero
from portal.views.respostas import ator_de, dados_de


def __getattr__(nome: str) -> Any:
    """Two classes that release 1.0 had here."""
    if modulo := {"DeclaracaoAdmin": "declaracoes", "MedicaoAdmin": "medicoes"}.get(nome):
        return resolve_name(f"concessoes.admin.{modulo}:{nome}")
    raise AttributeError(f"module {__name__!r} has no attribute {nome!r}")


@admin.display(description="concessão", ordering="concessao__nome")
def concessao(registro: Any) -> str:
    return f"{registro.concessao}{' (ilustrativa)' * registro.concessao.ilustrativa}"


class Pendencia(admin.SimpleListFilter):
    title = "situação"
    parameter_name = "situacao"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("vencido", "Vencidos"), ("aberto", "Em aberto"), ("pago", "Pagos")]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Repasse]) -> QuerySet[Repasse]:
        if self.value() == "vencido":
            return vencidos(queryset)
        return queryset.filter(em_aberto=self.value() == "aberto") if self.value() else queryset


class NovoPagamento(forms.Form):
    valor = CampoNumero(label="Valor", casas=2, help_text="Pode ser parcial. Um valor negativo estorna um pagamento.")
    pago_em = CampoData(label="Data do pagamento")
    comprovante = forms.CharField(label="Comprovante ou motivo do estorno", max_length=200)


def _pagar(request: HttpRequest, pk: int) -> HttpResponse:
    repasse = get_object_or_404(repasses(), pk=pk)

    def executar(dados: dict[str, Any]) -> HttpResponse:
        messages.success(request, f"{registrar_pagamento(ator_de(request), repasse, **dados)} registrado.")
        return redirect(repasse)

    formulario = NovoPagamento(
        **dados_de(request), initial={"valor": repasse.saldo, "pago_em": repasse.concessao.hoje()}
    )
    return pagina_de_formulario(
        request, formulario, executar, f"Registrar pagamento: {repasse}", botao="Registrar", voltar=repasse
    )


@admin.register(Repasse)
class RepasseAdmin(AdminDeLeitura):
    list_display = (
        "__str__",
        coluna_de_numero("saldo", "saldo", 2),
        "situacao",
        concessao,
        "vencimento",
        coluna_de_numero("valor", "devido", 2),
    )
    list_filter = (Pendencia, "tipo", "concessao")
    list_select_related = ("concessao__agencia",)
    search_fields = ("concessao__nome", "competencia__year")

    @admin.display(description="situação")
    def situacao(self, repasse: Repasse) -> str:
        return etiqueta(repasse.situacao, repasse.situacao_por_extenso)

    def changelist_view(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        return super().changelist_view(
            request, {"com_extrato": Concessao.objects.filter(repasses__isnull=False).distinct()}
        )

    def pagina_do_registro(self, request: HttpRequest, repasse: Any) -> HttpResponse:
        return pagina(request, "admin/repasse.html", str(repasse), repasse=repasse)

    def get_urls(self) -> list[URLPattern]:
        return [
            rota("conferir/", livros.lista, "livros", "concessoes.view_repasse"),
            rota("conferir/<slug:slug>/", livros.conferir, "livro", "concessoes.view_repasse"),
            rota("<int:pk>/pagar/", _pagar, "repasse_pagar", "concessoes.add_pagamento"),
            *super().get_urls(),
        ]
