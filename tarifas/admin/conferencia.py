from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from portal.admin.paginas import pagina_de_formulario
from portal.calculo.erros import Recusa
from portal.campos import campo_de_texto
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.conferir import Conferencia, conferir_versao, justificar, pode_justificar
from tarifas.acoes.corrigir import corrigir
from tarifas.admin.ato import versao_de
from tarifas.calculo.conferencia.revisao import Item


def _campo(item: Item) -> forms.Field:
    aviso, ajuda = item.achado, []
    if aviso.afins:
        ajuda.append(f"Vale também para os achados da mesma causa: {'; '.join(a.local for a in aviso.afins[:12])}.")
    if item.herdada_de:
        ajuda.append(f"Herdada: {item.herdada_de}. Reescreva-a, ou apague-a se já não vale.")
    return campo_de_texto(f"{aviso.local}: {aviso.mensagem}", 2, required=False, help_text=" ".join(ajuda))


def formulario_de_justificativas(request: HttpRequest, conferencia: Conferencia) -> forms.Form:
    formulario = forms.Form(**dados_de(request), initial=conferencia.justificativas)
    formulario.fields.update({i.achado.id: _campo(i) for i in conferencia.itens if i.achado.gravidade == "aviso"})
    return formulario


def justificar_avisos(request: HttpRequest, pk: int) -> HttpResponse:
    ator, versao = ator_de(request), versao_de(pk)
    if not pode_justificar(ator, versao):
        raise PermissionDenied
    formulario = formulario_de_justificativas(request, conferir_versao(versao))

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


@require_POST
def usar_o_esperado(request: HttpRequest, pk: int) -> HttpResponse:
    versao = versao_de(pk)
    try:
        feita = corrigir(ator_de(request), versao, request.POST.get("correcao", ""))
    except Recusa as recusa:
        messages.error(request, str(recusa))
    else:
        messages.success(request, f"Correção gravada. {feita.descricao}")
    return redirect(versao)
