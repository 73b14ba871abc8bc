"""The formula's three lists on the rule's page. Their rows belong to the concession, and follow the rule's rights."""

from datetime import date
from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest

from concessoes.models import ParcelaDaFormula, TermoDaFormula, ValorDoCiclo
from concessoes.models.periodos_da_formula import periodos
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar, em_chave, enumerar


class Linhas(forms.BaseInlineFormSet):
    """`listas` holds the page's lists by model, so that each can be checked against those above it."""

    def __init__(self, *args: Any, listas: dict[Any, "Linhas"], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.listas = listas
        listas[self.model] = self

    def add_fields(self, form: Any, index: int | None) -> None:
        super().add_fields(form, index)
        form.fields["concessao"].disabled = True

    def ficam(self) -> list[Any] | None:
        """The rows as they would be saved. None while one of them has an error."""
        vivos = [f for f in self.forms if (f.instance.pk or f.has_changed()) and not f.cleaned_data.get("DELETE")]
        return None if any(f.errors for f in vivos) else [f.instance for f in vivos]

    def conferir(self, parcelas: list[ParcelaDaFormula], termos: list[TermoDaFormula]) -> None:
        erros = []
        for periodo in periodos(self.instance, parcelas, termos):
            try:
                periodo.conferir()
            except Recusa as recusa:
                erros.append(str(recusa))
        if erros:
            raise forms.ValidationError(erros)


class Parcelas(Linhas):
    def clean(self) -> None:
        self.conferir(self.ficam() or [], [])


class Termos(Linhas):
    def clean(self) -> None:
        parcelas = self.listas[ParcelaDaFormula]
        self.conferir((parcelas.is_valid() and parcelas.ficam()) or [], self.ficam() or [])


class Valores(Linhas):
    def clean(self) -> None:
        parcelas, termos = (self.listas[modelo].ficam() for modelo in (ParcelaDaFormula, TermoDaFormula))
        if parcelas is None or termos is None:
            return
        anuais, vistos = [parte for parte in [*parcelas, *termos] if parte.anual], set()
        for valor in self.ficam() or ():
            do_ano = [p.nome for p in anuais if p.vigente_desde.year <= valor.ano <= (p.fim or date.max).year]
            if (chave := em_chave(valor.nome)) not in map(em_chave, do_ano):
                outros = f" Há {enumerar(map(citar, do_ano))}." if do_ano else ""
                erro = f"Em {valor.ano}, nenhuma parcela ou termo informado a cada ano se chama {citar(valor.nome)}."
                raise forms.ValidationError(erro + outros)
            if (chave, valor.ano) in vistos:
                raise forms.ValidationError(f"Há mais de um valor de {citar(valor.nome)} para {valor.ano}.")
            vistos.add((chave, valor.ano))


class Lista(admin.TabularInline):
    template = "admin/concessoes/regradereajuste/lista.html"
    extra = 1
    explicacao = ""

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.has_perm("concessoes.view_regradereajuste")

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.has_perm(f"concessoes.{'change' if obj else 'add'}_regradereajuste")

    has_add_permission = has_delete_permission = has_change_permission

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if campo := db_field.formfield():
            campo.widget.attrs["aria-label"] = campo.label
        return campo


class ListaDeParcelas(Lista):
    model, formset, verbose_name = ParcelaDaFormula, Parcelas, "parcela"
    fields = ("peso_pct", "indice", "nome", "vigente_desde", "vigente_ate")
    explicacao = (
        "Em cada data, os pesos somam 100%; sem parcelas, vale o índice da regra. Se não há série, deixe o índice em "
        "branco e dê um nome: a variação será informada a cada ano. Cada ciclo usa o que vale na sua data-base."
    )


class ListaDeTermos(Lista):
    model, formset, verbose_name = TermoDaFormula, Termos, "termo"
    fields = ("nome", "pct", "anual", "financeiro", "vigente_desde", "vigente_ate")
    explicacao = (
        "Somam-se com o sinal: um desconto entra negativo. O parâmetro fator X já é subtraído, sem termo. "
        "Um termo financeiro vale por um ciclo e fica fora da base do seguinte."
    )


class ListaDeValores(Lista):
    model, formset, verbose_name = ValorDoCiclo, Valores, "valor"
    verbose_name_plural = "valores de cada ano"
    fields = ("nome", "ano", "pct", "fonte")
    explicacao = (
        "Para o que é informado a cada ano, com o mesmo nome. O reajuste espera o valor do seu ano, ainda que seja "
        "zero, e nunca usa o de outro."
    )


LISTAS = (ListaDeParcelas, ListaDeTermos, ListaDeValores)
