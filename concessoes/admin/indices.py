"""Indices: the series, and the decision on values that differ."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import Max, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, reverse
from django.utils.html import format_html

from concessoes.acoes.confirmar_indice import duvidas
from concessoes.acoes.importar_indice import decidir_divergencia
from concessoes.admin.confirmacao import FormularioDeValor, confirmar
from concessoes.admin.importar_indice import Envio, Importacao, importar
from concessoes.admin.previa import ComPrevia, com_previa
from concessoes.admin.regra import RegraAdmin
from concessoes.models.indice import MEDIDAS, Divergencia, Indice, ValorDeIndice
from portal.acoes.agendar import retomar
from portal.admin.base import AdminComHistorico, AdminDeLeitura, coluna_de_mes, coluna_de_numero, etiqueta
from portal.admin.paginas import pagina_de_formulario, rota
from portal.calculo.datas import formatar_mes
from portal.calculo.numeros import formatar
from portal.models.evento import registrar
from portal.views.respostas import ator_de, dados_de

__all__ = ["Envio", "Importacao", "RegraAdmin"]


@admin.register(Indice)
class IndiceAdmin(ComPrevia, AdminComHistorico):
    list_display = ("nome", "ultimo", "codigo_sgs", "consulta_sidra")
    search_fields = ("nome",)
    view_on_site = False

    def get_queryset(self, request: HttpRequest) -> QuerySet[Indice]:
        return super().get_queryset(request).annotate(ultimo_mes=Max("valores__mes")).order_by("nome")

    @admin.display(description="último mês")
    def ultimo(self, indice: Any) -> str:
        return (
            format_html('<a href="{}">{}</a>', indice.get_absolute_url(), formatar_mes(indice.ultimo_mes))
            if indice.ultimo_mes
            else "–"
        )

    def get_urls(self) -> list[URLPattern]:
        return [
            rota("importar/", com_previa(importar), "indice_importar", "concessoes.add_valordeindice"),
            rota("<int:pk>/confirmar/", com_previa(confirmar), "indice_confirmar", "concessoes.change_valordeindice"),
            *super().get_urls(),
        ]


@admin.register(ValorDeIndice)
class ValorAdmin(ComPrevia, AdminComHistorico):
    list_display = (
        coluna_de_mes("mes"),
        "indice",
        *(coluna_de_numero(*medida) for medida in MEDIDAS.items()),
        "fonte",
        "situacao",
    )
    list_filter = ("indice", "a_confirmar")
    form = FormularioDeValor
    list_select_related = ("indice",)
    search_fields = ("indice__nome", "fonte", "mes__year")

    @admin.display(description="situação")
    def situacao(self, valor: ValorDeIndice) -> str:
        return etiqueta("aguardando", "A confirmar") if valor.a_confirmar else "Em uso"

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        edita = not obj or self.has_change_permission(request, obj)
        return [campo for campo in super().get_fields(request, obj) if edita or campo != "confirmar"]

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        obj.a_confirmar = False
        super().save_model(request, obj, form, change)
        if form.duvida:
            registrar(ator_de(request), "Valor de índice confirmado", obj, form.duvida)
        retomar()


class Decisao(forms.Form):
    aceitar = forms.TypedChoiceField(
        label="Decisão",
        choices={1: "Trocar pelo valor lido", 0: "Manter o valor guardado"},
        widget=forms.RadioSelect,
        coerce=int,
    )
    motivo = forms.CharField(label="Motivo", max_length=500)


def _decidir(request: HttpRequest, pk: int) -> HttpResponse:
    divergencia = get_object_or_404(Divergencia, pk=pk)

    def executar(dados: dict[str, Any]) -> HttpResponse:
        decidir_divergencia(ator_de(request), divergencia, **dados)
        return redirect("admin:concessoes_divergencia_changelist")

    explicacao = (
        f"O portal guarda {formatar(divergencia.guardado)}, e {divergencia.fonte} traz {formatar(divergencia.lido)}. "
        "Trocar o valor ajusta os repasses e desatualiza os rascunhos que o usam."
    )
    valor = divergencia.valor
    frases = duvidas(valor.indice, {valor.mes: {divergencia.medida: divergencia.lido}}).values()
    return pagina_de_formulario(
        request,
        Decisao(**dados_de(request)),
        executar,
        str(divergencia),
        "admin/indice_previa.html",
        botao="Decidir",
        explicacao=explicacao,
        duvidas=[f"{frase} Trocar pelo valor lido é confirmá-lo." for frase in frases],
    )


@admin.register(Divergencia)
class DivergenciaAdmin(AdminDeLeitura):
    list_display = fields = (
        "valor",
        "medida",
        coluna_de_numero("guardado", "guardado"),
        coluna_de_numero("lido", "lido"),
        "fonte",
        "decisao",
    )
    list_filter = ("decisao",)
    search_fields = ("valor__indice__nome", "fonte")
    list_select_related = ("valor__indice",)

    def pagina_do_registro(self, request: HttpRequest, divergencia: Any) -> HttpResponse | None:
        if divergencia.decisao == "pendente" and request.user.has_perm("concessoes.change_divergencia"):
            return redirect(reverse("admin:divergencia_decidir", args=[divergencia.pk]))
        return None

    def get_urls(self) -> list[URLPattern]:
        return [
            rota("<int:pk>/decidir/", com_previa(_decidir), "divergencia_decidir", "concessoes.change_divergencia"),
            *super().get_urls(),
        ]
