"""The upload of tables to a draft, and its preview."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from portal.admin.paginas import pagina, pagina_de_formulario
from portal.calculo.erros import Conflito
from portal.views.respostas import dados_de
from tarifas.admin.ato import para_editar
from tarifas.admin.importacao.botoes import apertar
from tarifas.admin.importacao.envio import COLADO, Origem, abrir, estado_de, recebida, retomar
from tarifas.admin.importacao.gravacao import gravar, texto_do_ato
from tarifas.admin.importacao.tela import Tela
from tarifas.admin.previa import Existentes
from tarifas.models import Versao

MODELO, TITULO = "admin/ato/importacao.html", "Prévia da importação"


class Confirmacao(forms.Form):
    lido = forms.CharField(widget=forms.HiddenInput)
    so_estas = forms.BooleanField(
        label="Retirar do rascunho as tabelas que não estão aqui, e usar os anexos do arquivo", required=False
    )
    motivo = forms.CharField(label="Motivo da alteração", max_length=500)


def _contexto(tela: Tela) -> dict[str, Any]:
    return tela.contexto() | {"texto_do_ato": texto_do_ato(tela.leitura.lido), "ausentes": tela.ausentes}


def _exibir(request: HttpRequest, tela: Tela, **inicial: Any) -> HttpResponse:
    formulario = Confirmacao(initial=inicial | {"lido": tela.assinada()})
    return pagina(request, MODELO, TITULO, form=formulario, **_contexto(tela))


def _e_o_conjunto_corrigido(tela: Tela) -> bool:
    """A file with most of a republication's tables is the corrected set, and not a mend to a few of them."""
    repostas = sum(previa.substitui for previa in tela.previas)
    return tela.versao.numero > 1 and 0 < len(tela.ausentes) < repostas


def _mostrar(request: HttpRequest, versao: Versao, dados: dict[str, Any]) -> HttpResponse:
    leitura, origem = recebida(dados)
    tela = abrir(leitura, Existentes(versao), {"origem": origem, "visto": versao.ato().resumo()})
    motivo = "Tabelas coladas" if origem == COLADO else f"Importação de {origem}"
    return _exibir(request, tela, motivo=motivo, so_estas=_e_o_conjunto_corrigido(tela))


def _confirmar(request: HttpRequest, tela: Tela) -> HttpResponse:
    post = request.POST.copy()
    # After a warning that the draft has changed, sending the page again is a choice.
    post["lido"] = tela.assinada(visto=(atual := tela.versao.ato().resumo()))

    def executar(dados: dict[str, Any]) -> HttpResponse:
        if tela.estado["visto"] != atual:
            raise Conflito(
                "O rascunho mudou depois da prévia. Nada foi gravado; confira-o e, se for o caso, grave de novo."
            )
        gravar(request, tela, dados)
        return redirect(tela.versao)

    return pagina_de_formulario(request, Confirmacao(post), executar, TITULO, MODELO, **_contexto(tela))


def importar(request: HttpRequest, pk: int) -> HttpResponse:
    versao = para_editar(request, pk)
    if "lido" not in request.POST:
        return pagina_de_formulario(
            request,
            Origem(**dados_de(request)),
            lambda dados: _mostrar(request, versao, dados),
            "Importar tabelas",
            botao="Ver a prévia",
            voltar=versao,
        )
    if not (tela := retomar(request, Existentes(versao), estado_de(request))):
        messages.error(request, "Esta prévia expirou e nada foi gravado. Envie o arquivo de novo.")
        return redirect(request.path)
    if apertar(request, tela):
        return _exibir(request, tela, motivo=request.POST.get("motivo"), so_estas="so_estas" in request.POST)
    return _confirmar(request, tela)
