"""The views. A run that has not finished well shows as any other run does."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from portal.admin.paginas import pagina, pagina_de_formulario
from portal.models import Andamento, Execucao
from portal.models.evento import nome_de
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.pcat.iniciar import iniciar_pcat, simular
from tarifas.acoes.pcat.rascunhar import rascunhar_pcat
from tarifas.acoes.pcat.recalculo import TAREFA, Recalculo
from tarifas.admin.pcat import abertura, quadros
from tarifas.admin.pcat.formularios import Mudancas, Planilha, Rascunho

RECENTES = 15


def _concluida(visao: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(visao)
    def aberta(request: HttpRequest, pk: int, **argumentos: Any) -> HttpResponse:
        execucao = get_object_or_404(Execucao, pk=pk, tarefa=TAREFA)
        if execucao.estado == Andamento.CONCLUIDA:
            return visao(request, Recalculo(execucao), **argumentos)
        quem = nome_de(execucao.criada_por)
        return pagina(request, "admin/pcat/execucao.html", execucao.titulo, execucao=execucao, quem=quem)

    return aberta


def enviar(request: HttpRequest) -> HttpResponse:
    if request.method == "POST" and not request.user.has_perm("portal.executar"):
        raise PermissionDenied
    return pagina_de_formulario(
        request,
        Planilha(initial={"concessao": request.GET.get("concessao")}, **dados_de(request)),
        lambda dados: redirect("admin:pcat", iniciar_pcat(ator_de(request), **dados).pk),
        "Recalcular uma PCAT",
        "admin/pcat/enviar.html",
        recentes=Execucao.objects.filter(tarefa=TAREFA).defer("resultado")[:RECENTES],
    )


@_concluida
def resultado(request: HttpRequest, recalculo: Recalculo) -> HttpResponse:
    def rascunhar(dados: dict[str, Any]) -> HttpResponse:
        versao = rascunhar_pcat(ator_de(request), recalculo, **dados)
        messages.success(request, "Rascunho criado, com as tabelas e a memória de cálculo.")
        return redirect(versao)

    return pagina_de_formulario(
        request,
        Rascunho(initial={"vigencia": recalculo.vigencia}, **dados_de(request)),
        rascunhar,
        recalculo.execucao.titulo,
        "admin/pcat/resultado.html",
        recalculo=recalculo,
        **quadros.do_resultado(recalculo),
    )


@_concluida
def cenario(request: HttpRequest, recalculo: Recalculo) -> HttpResponse:
    formulario = Mudancas(recalculo, **dados_de(request))
    return pagina_de_formulario(
        request,
        formulario,
        lambda _: redirect("admin:pcat", simular(ator_de(request), recalculo, formulario.cenario()).pk),
        "Mudar custos ou mercados",
        "admin/pcat/cenario.html",
        botao="Recalcular",
        explicacao="Preencha só o que muda. O que ficar em branco vale como está na planilha.",
        voltar=recalculo,
    )


@_concluida
def tarifa(request: HttpRequest, recalculo: Recalculo, linha: int) -> HttpResponse:
    if not 1 <= linha <= len(recalculo.resultado.tarifas):
        raise Http404
    aberta = recalculo.resultado.tarifas[linha - 1]
    contexto = {"voltar": recalculo, "recalculo": recalculo, "linha": linha, **abertura.abrir(recalculo, aberta)}
    return pagina(request, "admin/pcat/tarifa.html", aberta.linha, **contexto)


@_concluida
def memoria(request: HttpRequest, recalculo: Recalculo) -> HttpResponse:
    return pagina(
        request, "admin/memoria.html", "Memória de cálculo", voltar=recalculo, memoria=recalculo.resultado.memoria
    )
