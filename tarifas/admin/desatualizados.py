"""Stale drafts, and published acts whose inputs were corrected."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from portal.admin.paginas import pagina, pagina_de_formulario
from portal.calculo.erros import Recusa
from portal.campos import campo_de_texto
from portal.mesa import Item, Painel, painel
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.refazer import refazer
from tarifas.acoes.rever import manter, republicar_recalculada
from tarifas.admin.ato import versao_de
from tarifas.admin.formularios import campo_de_efeitos
from tarifas.calculo.roteiro.movimento import quadro_de_insumos, quadro_de_valores
from tarifas.models import Estado, Versao
from tarifas.models.roteiro.confronto import Confronto, confrontar
from tarifas.models.roteiro.publicados import divergentes
from tarifas.models.versao import ABERTOS


@require_POST
def recalcular(request: HttpRequest, pk: int) -> HttpResponse:
    versao = versao_de(pk)
    try:
        refazer(ator_de(request), versao)
    except Recusa as recusa:
        messages.error(request, f"O rascunho não foi recalculado. {recusa}")
        return redirect(versao)
    messages.success(request, "O rascunho está em dia com os dados de hoje.")
    return redirect(f"{versao.get_absolute_url()}?movimento=1")


def _itens() -> list[Item]:
    todos = divergentes()
    abertas = Versao.objects.filter(estado__in=ABERTOS, deliberacao__in=[d.deliberacao for d in todos])
    em_curso = set(abertas.values_list("deliberacao", flat=True))
    return [
        Item(
            d.nome,
            reverse("admin:ato_rever", args=[d.versao]),
            f"{d.efeito} {d.fatos}",
            "Republicação aberta" if d.deliberacao in em_curso else "Republicar ou manter",
            "aguardando",
        )
        for d in todos
    ]


@painel(0, "tarifas.view_versao")
def com_dados_corrigidos(conta: User) -> Painel | None:
    itens = _itens()
    return Painel("Atos publicados com dados corrigidos", itens, "", reverse("admin:atos_a_rever")) if itens else None


def lista(request: HttpRequest) -> HttpResponse:
    vazio = "Todos os atos calculados conferem com os dados de hoje."
    return pagina(request, "admin/itens.html", "Atos publicados com dados corrigidos", itens=_itens(), vazio=vazio)


def _decisao(request: HttpRequest, confronto: Confronto) -> forms.Form:
    inicial = {"motivo": f"Correção de dado usado no cálculo. {confronto.fatos}"[:600]}
    formulario = forms.Form(**dados_de(request), initial=inicial)
    ajuda = "Na republicação, sai impresso. Para manter o ato, escreva aqui a razão; ela fica no registro de auditoria."
    formulario.fields.update(motivo=campo_de_texto("Motivo", help_text=ajuda), efeitos_desde=campo_de_efeitos())
    return formulario


def rever(request: HttpRequest, pk: int) -> HttpResponse:
    ator, versao = ator_de(request), versao_de(pk)
    if versao.estado != Estado.PUBLICADA:
        return redirect(versao)
    confronto = confrontar(versao)
    formulario = _decisao(request, confronto)

    def executar(dados: dict[str, Any]) -> HttpResponse:
        if "manter" not in request.POST:
            nova = republicar_recalculada(ator, versao, dados["motivo"], dados["efeitos_desde"])
            messages.success(request, "Republicação aberta, com o cálculo refeito.")
            return redirect(nova)
        manter(ator, versao, dados["motivo"] if "motivo" in formulario.changed_data else "")
        messages.success(request, "O ato fica como foi publicado.")
        return redirect("admin:index")

    valores = [quadro_de_valores(confronto.tabelas, confronto.novo.calculo.tabelas)] if confronto.novo else []
    return pagina_de_formulario(
        request,
        formulario,
        executar,
        f"Dados corrigidos depois da publicação: {versao}",
        "admin/ato/rever.html",
        voltar=versao,
        confronto=confronto,
        insumos=quadro_de_insumos(confronto.alteracoes),
        valores=valores,
        seguinte=versao.deliberacao.versoes.filter(numero__gt=versao.numero).exclude(estado=Estado.DESCARTADA).last(),
    )
