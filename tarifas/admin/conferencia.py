from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from portal.admin.paginas import pagina_de_formulario
from portal.campos import campo_de_texto
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.conferir import conferir_versao, justificar, pode_justificar
from tarifas.admin.ato import versao_de


def justificar_avisos(request: HttpRequest, pk: int) -> HttpResponse:
    ator, versao = ator_de(request), versao_de(pk)
    if not pode_justificar(ator, versao):
        raise PermissionDenied
    conferencia = conferir_versao(versao)
    formulario = forms.Form(**dados_de(request), initial=conferencia.justificativas)
    for aviso in conferencia.avisos:
        formulario.fields[aviso.id] = campo_de_texto(f"{aviso.local}: {aviso.mensagem}", 2, required=False)

    def executar(dados: dict[str, Any]) -> HttpResponse:
        justificar(ator, versao, {achado: texto for achado, texto in dados.items() if achado in request.POST})
        messages.success(request, "Justificativas gravadas.")
        return redirect(versao)

    explicacao = (
        "Cada aviso precisa de uma justificativa antes da aprovação. Ela fica com o ato e sai em seu arquivo JSON."
    )
    return pagina_de_formulario(
        request, formulario, executar, "Justificar os avisos", botao="Gravar", explicacao=explicacao, voltar=versao
    )
