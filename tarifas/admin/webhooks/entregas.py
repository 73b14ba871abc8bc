from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from portal.admin.paginas import pagina
from portal.calculo.erros import Conflito
from portal.calculo.numeros import formatar
from portal.views.respostas import ator_de
from tarifas.acoes.webhooks import reenviar as acoes
from tarifas.models.webhook import Entrega, Webhook


@contextmanager
def avisando_conflitos(request: HttpRequest) -> Iterator[None]:
    try:
        yield
    except Conflito as conflito:
        messages.warning(request, str(conflito))


def mostrar(request: HttpRequest, pk: int) -> HttpResponse:
    entrega = get_object_or_404(Entrega.objects.select_related("webhook"), pk=pk)
    contexto = {"entrega": entrega, "voltar": entrega.webhook, "execucao": acoes.execucao_ativa(entrega)}
    return pagina(request, "admin/webhooks/entrega.html", f"Entrega nº {formatar(pk)}", **contexto)


@require_POST
def testar(request: HttpRequest, pk: int) -> HttpResponse:
    with avisando_conflitos(request):
        return redirect(acoes.testar(ator_de(request), get_object_or_404(Webhook, pk=pk)))
    return redirect("admin:tarifas_webhook_changelist")


@require_POST
def reenviar(request: HttpRequest, pk: int) -> HttpResponse:
    entrega = get_object_or_404(Entrega, pk=pk)
    with avisando_conflitos(request):
        acoes.reenviar(ator_de(request), entrega)
    return redirect(entrega)


@require_POST
def reenviar_as_que_faltam(request: HttpRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    with avisando_conflitos(request):
        quantas = acoes.reenviar_as_que_faltam(ator_de(request), webhook)
        messages.success(request, f"Entregas que saem em instantes: {formatar(quantas)}.")
    return redirect(webhook)


@require_POST
def desistir(request: HttpRequest, pk: int) -> HttpResponse:
    entrega = get_object_or_404(Entrega, pk=pk)
    with avisando_conflitos(request):
        acoes.desistir(ator_de(request), entrega)
    return redirect(entrega)
