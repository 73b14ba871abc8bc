"""An act of several concessions: including one, joining drafts, and taking one out."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from portal.admin.paginas import pagina_de_formulario
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Recusa
from portal.calculo.texto import inicial_minuscula
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.conjunto.reunir import a_incluir, a_reunir, incluir_concessao, retirar, reunir
from tarifas.admin.ato import para_editar
from tarifas.models import Versao


class Rascunhos(forms.ModelMultipleChoiceField):
    def label_from_instance(self, versao: Any) -> str:
        natureza, inicio = inicial_minuscula(versao.get_natureza_display()), formatar_data(versao.vigencia_inicio)
        return f"{versao.deliberacao.concessao}: {versao}, {natureza}, com vigência em {inicio}"


def _formulario(request: HttpRequest, versao: Versao) -> forms.Form:
    formulario, abertos = forms.Form(**dados_de(request)), a_reunir(versao)
    if request.method == "POST" or abertos.exists():
        formulario.fields["rascunhos"] = Rascunhos(
            abertos,
            label="Reunir a este ato os rascunhos abertos de outras concessões",
            required=False,
            widget=forms.CheckboxSelectMultiple,
            help_text="Cada um traz suas tabelas, seu cálculo e seus artigos, e devolve o número que tinha.",
            error_messages={"invalid_choice": "Um dos rascunhos marcados já não pode ser reunido a este ato."},
        )
    formulario.fields["concessao"] = forms.ModelChoiceField(
        a_incluir(versao),
        label="Começar uma parte nova para a concessão",
        required=False,
        empty_label="Nenhuma",
        help_text="Na página dela, digite, importe ou calcule as tabelas.",
    )
    rotulo = "Começar a parte nova com uma cópia das tabelas em vigor"
    formulario.fields["copiar"] = forms.BooleanField(label=rotulo, required=False, initial=True)
    return formulario


def incluir(request: HttpRequest, pk: int) -> HttpResponse:
    ator, versao = ator_de(request), para_editar(request, pk).titular

    @transaction.atomic
    def executar(dados: dict[str, Any]) -> HttpResponse:
        if not (dados["rascunhos"] or dados["concessao"]):
            raise Recusa("Marque um rascunho, ou escolha uma concessão.")
        destino = reunir(ator, versao, list(dados["rascunhos"]))
        if dados["concessao"]:
            destino = incluir_concessao(ator, versao, dados["concessao"], dados["copiar"])
        messages.success(request, "O ato agora tem mais de uma concessão. Confira a ementa e o texto reunido.")
        return redirect(destino)

    return pagina_de_formulario(
        request,
        _formulario(request, versao),
        executar,
        f"Incluir outra concessão: {versao}",
        botao="Incluir no ato",
        explicacao="O ato terá um só número, uma aprovação e uma publicação. As concessões devem ser da mesma agência, "
        f"e suas tabelas valem todas desde {formatar_data(versao.vigencia_inicio)}.",
        voltar=versao,
    )


def tirar(request: HttpRequest, pk: int) -> HttpResponse:
    parte = para_editar(request, pk)

    def executar(dados: dict[str, Any]) -> HttpResponse:
        solta = retirar(ator_de(request), parte)
        messages.success(request, f"A concessão saiu do ato e segue em rascunho próprio: {solta}.")
        return redirect(parte.titular)

    return pagina_de_formulario(
        request,
        forms.Form(**dados_de(request)),
        executar,
        f"Retirar do ato: {parte.deliberacao.concessao}",
        botao="Retirar do ato",
        explicacao="Nada se perde: as tabelas, o cálculo e os artigos desta concessão passam a um rascunho próprio, "
        "com o próximo número livre.",
        voltar=parte.titular,
    )
