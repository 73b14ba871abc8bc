"""Where a person confirms an implausible index value: in its own form, or among the months that wait."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.html import format_html

from concessoes.acoes.confirmar_indice import confirmar_valores, duvidas
from concessoes.calculo.indice import citar_meses
from concessoes.models.indice import MEDIDAS, Indice
from portal.admin.base import FormularioComMotivo
from portal.admin.paginas import pagina_de_formulario
from portal.views.respostas import ator_de, dados_de


class FormularioDeValor(FormularioComMotivo):
    """The box appears only once there is something to confirm, so that it is not ticked out of habit."""

    confirmar = forms.BooleanField(
        label="Conferi na fonte, e o valor está certo", required=False, widget=forms.HiddenInput
    )
    duvida = ""

    def _post_clean(self) -> None:
        super()._post_clean()  # type: ignore[misc]
        valor, campos = self.instance, {"indice", "mes", *MEDIDAS}
        if self.errors.keys() - {"motivo"} or not (valor.a_confirmar or campos & set(self.changed_data)):
            return
        self.duvida = duvidas(valor.indice, {valor.mes: valor.medidas}).get(valor.mes, "")
        if self.duvida:
            self.fields["confirmar"].widget = forms.CheckboxInput()
        if self.duvida and not self.cleaned_data["confirmar"]:
            self.add_error("confirmar", f"{self.duvida} Corrija o valor ou, se estiver certo, marque a confirmação.")


class Escolha(forms.Form):
    meses = forms.MultipleChoiceField(
        label="Valores que você conferiu na fonte",
        widget=forms.CheckboxSelectMultiple,
        error_messages={
            "required": "Marque ao menos um mês.",
            "invalid_choice": "Um dos meses mudou ou já foi confirmado. Confira a lista de novo.",
        },
    )
    motivo = forms.CharField(label="Onde conferiu", max_length=500, help_text="Fica no histórico.")


def confirmar(request: HttpRequest, pk: int) -> HttpResponse:
    indice = get_object_or_404(Indice, pk=pk)
    esperam = {
        f"{valor.pk}:{valor.variacao_pct}:{valor.numero_indice}": valor
        for valor in indice.valores.filter(a_confirmar=True).order_by("mes")
    }
    frases = duvidas(indice, {valor.mes: {} for valor in esperam.values()})
    formulario: Any = Escolha(**dados_de(request))
    formulario.fields["meses"].choices = [
        (chave, format_html('{} Fonte: {}. <a href="{}">Corrigir</a>', frases[v.mes], v.fonte, _edicao(v.pk)))
        for chave, v in esperam.items()
    ]

    def executar(dados: dict[str, Any]) -> HttpResponse:
        valores = [valor for chave, valor in esperam.items() if chave in dados["meses"]]
        confirmar_valores(ator_de(request), valores, dados["motivo"])
        messages.success(request, f"Confirmado o {indice} de {citar_meses([valor.mes for valor in valores])}.")
        return redirect(indice)

    explicacao = "Estes meses destoam da série. Nenhum cálculo os usa enquanto não forem confirmados ou corrigidos."
    return pagina_de_formulario(
        request,
        formulario,
        executar,
        f"Confirmar valores do {indice}",
        botao="Confirmar",
        explicacao=explicacao if esperam else "Nenhum mês espera confirmação.",
        voltar=indice,
    )


def _edicao(pk: int) -> str:
    return reverse("admin:concessoes_valordeindice_change", args=[pk])
