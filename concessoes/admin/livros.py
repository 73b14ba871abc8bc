"""The books against the contract: the desk's panel, and the confirmation of differences left by release 1.0."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils import timezone

from concessoes.acoes.lancar import confirmar_diferencas, resumo_de
from concessoes.acoes.vigiar import DIFERENCA
from concessoes.calculo.indice import citar_meses
from concessoes.models import Concessao
from concessoes.models.livro import com_livro, meses_sem_declaracao
from concessoes.models.livro.diferencas import posicoes
from portal.admin.paginas import pagina, pagina_de_formulario
from portal.calculo.datas import formatar_data
from portal.mesa import Item, Painel, painel
from portal.models import Evento
from portal.models.evento import alvo_de
from portal.views.respostas import ator_de, dados_de

NA_MESA_POR = timedelta(days=7)
TITULO = "Repasses a conferir"


def _achadas() -> list[Evento]:
    return list(Evento.objects.filter(acao=DIFERENCA, instante__gt=timezone.now() - NA_MESA_POR))


def _pendencias(concessao: Concessao, achadas: list[Evento]) -> Iterator[Item]:
    livro, nome = getattr(concessao, "livro", None), concessao.nome
    conferir = reverse("admin:livro", args=[concessao.slug])
    if livro and livro.retido_desde:
        detalhe = "Confira as diferenças anteriores à atualização do portal."
        yield Item(nome, conferir, detalhe, "A confirmar", "aguardando")
    if meses := meses_sem_declaracao(concessao):
        area = reverse("area-concessao", args=[concessao.slug])
        yield Item(nome, area, f"Sem declaração: {citar_meses(meses)}.", "Falta declarar", "aguardando")
    for falta in livro.pendencias[:2] if livro else ():
        yield Item(nome, conferir, falta, "Faltam dados", "aguardando")
    for e in (evento for evento in achadas if evento.alvo == alvo_de(concessao)):
        detalhe = f"Ajustada em {formatar_data(timezone.localdate(e.instante))}: {e.detalhe}"
        yield Item(nome, conferir, detalhe, "Diferença", "vencido")


def pendencias_dos_livros(**filtro: Any) -> list[Item]:
    """Of every concession, or of those that `filtro` selects."""
    achadas, concessoes = _achadas(), com_livro().filter(**filtro).select_related("livro")
    return [item for concessao in concessoes for item in _pendencias(concessao, achadas)]


@painel(4, "concessoes.view_repasse")
def a_conferir(conta: User) -> Painel:
    return Painel(
        TITULO, pendencias_dos_livros(), "Os repasses conferem, e nenhuma declaração falta.", reverse("admin:livros")
    )


def lista(request: HttpRequest) -> HttpResponse:
    return pagina(request, "admin/itens.html", TITULO, itens=pendencias_dos_livros(), vazio="Nenhuma pendência.")


def conferir(request: HttpRequest, slug: str) -> HttpResponse:
    concessao = get_object_or_404(Concessao, slug=slug)
    todas = posicoes(concessao)
    retidas = [posicao for posicao in todas if posicao.retida]
    formulario = forms.Form(**dados_de(request))
    formulario.fields["visto"] = forms.CharField(widget=forms.HiddenInput)

    def executar(dados: dict[str, Any]) -> HttpResponse:
        messages.success(
            request, f"Diferenças lançadas: {confirmar_diferencas(ator_de(request), concessao, dados['visto'])}."
        )
        return redirect(request.path)

    return pagina_de_formulario(
        request,
        formulario,
        executar,
        f"Conferência dos repasses: {concessao}",
        "admin/livro.html",
        concessao=concessao,
        retidas=retidas,
        total=sum(posicao.diferenca for posicao in retidas),
        visto=resumo_de(retidas),
        a_lancar=sum(bool(posicao.diferenca) for posicao in todas) - len(retidas),
        faltas=[posicao for posicao in todas if posicao.devido.falta],
        achadas=Evento.objects.filter(acao=DIFERENCA, alvo=alvo_de(concessao))[:10],
    )
