from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from portal.admin.paginas import pagina_de_formulario
from portal.models import Execucao
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.verificar import pedir_verificacao
from tarifas.models.publicacao import publicacoes


def integridade(request: HttpRequest) -> HttpResponse:
    return pagina_de_formulario(
        request,
        forms.Form(**dados_de(request)),
        lambda _: redirect(pedir_verificacao(ator_de(request))),
        "Integridade das publicações",
        "admin/integridade.html",
        explicacao="Todo dia o portal confere cada versão publicada, cada arquivo e cada elo da cadeia.",
        botao="Verificar agora",
        cabeca=publicacoes().last(),
        execucoes=Execucao.objects.filter(tarefa="tarifas.verificar").defer("entrada", "resultado")[:10],
    )
