"""Runs as staff see them: state, live progress, inputs, and a result or a plain failure."""

from typing import Any

from django.contrib import admin, messages
from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, reverse
from django.views.decorators.http import require_POST

from portal.acoes.agendar import dispensar, repetir
from portal.admin.base import AdminDeLeitura, etiqueta
from portal.admin.paginas import pagina, rota
from portal.calculo.erros import Conflito
from portal.mesa import ITENS_POR_PAINEL, Item, Painel, painel
from portal.models import Andamento, Execucao
from portal.models.evento import nome_de
from portal.views.respostas import ator_de


@painel(3, "portal.view_execucao")
def paradas(conta: User) -> Painel:
    estados = (Andamento.FALHOU, Andamento.AGUARDANDO)
    todas = Execucao.objects.filter(mae=None, estado__in=estados, dispensada=False).defer("entrada", "resultado")
    itens = [
        Item(e.titulo, e.get_absolute_url(), e.mensagem, e.get_estado_display(), e.estado)
        for e in todas[:ITENS_POR_PAINEL]
    ]
    lista = f"{reverse('admin:portal_execucao_changelist')}?estado__in={','.join(estados)}"
    return Painel("Execuções paradas", itens, "Nenhuma falhou nem aguarda dados.", lista, todas.count())


@require_POST
def _dispensar(request: HttpRequest, pk: int) -> HttpResponse:
    dispensar(ator_de(request), get_object_or_404(Execucao, pk=pk))
    return redirect("admin:index")


def _andamento(request: HttpRequest, pk: int) -> JsonResponse:
    execucao = get_object_or_404(Execucao.objects.only("estado", "progresso", "mensagem"), pk=pk)
    return JsonResponse(execucao.andamento)


@require_POST
def _repetir(request: HttpRequest, pk: int) -> HttpResponse:
    execucao = get_object_or_404(Execucao, pk=pk)
    try:
        repetir(ator_de(request), execucao)
    except Conflito as conflito:
        messages.warning(request, str(conflito))
    return redirect(execucao)


@admin.register(Execucao)
class ExecucaoAdmin(AdminDeLeitura):
    list_display = ("titulo", "situacao", "progresso", "criada_em", "sinal")
    list_filter = ("estado",)
    search_fields = ("titulo", "mensagem")
    view_on_site = False

    def get_queryset(self, request: HttpRequest) -> QuerySet[Execucao]:
        return super().get_queryset(request).filter(mae=None).defer("entrada", "resultado")

    @admin.display(description="situação", ordering="estado")
    def situacao(self, execucao: Execucao) -> str:
        return etiqueta(execucao.estado, execucao.get_estado_display())

    def pagina_do_registro(self, request: HttpRequest, execucao: Any) -> HttpResponse:
        return pagina(
            request, "admin/execucao.html", execucao.titulo, execucao=execucao, quem=nome_de(execucao.criada_por)
        )

    def get_urls(self) -> list[URLPattern]:
        return [
            rota("<int:pk>/andamento/", _andamento, "execucao_andamento", "portal.view_execucao"),
            rota("<int:pk>/repetir/", _repetir, "execucao_repetir", "portal.executar"),
            rota("<int:pk>/dispensar/", _dispensar, "execucao_dispensar", "portal.executar"),
            *super().get_urls(),
        ]
