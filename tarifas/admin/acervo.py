"""The archive in bulk: ANEEL's file in, and many past acts approved or recorded at one confirmation."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from concessoes.models import Concessao
from portal.admin.paginas import pagina, pagina_de_formulario
from portal.calculo.erros import Recusa
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.importar_aneel import iniciar_importacao
from tarifas.calculo.setores import SETORES
from tarifas.leitura.aneel_lacunas import lacuna_de
from tarifas.models import Estado, Versao

ATOS_POR_VEZ = 50


class ArquivoDaAneel(forms.Form):
    concessao = forms.ModelChoiceField(
        Concessao.objects.filter(setor__in=[nome for nome, setor in SETORES.items() if setor.acervo_da_aneel]),
        label="Concessão",
    )
    sigla = forms.CharField(
        label="Sigla da distribuidora no arquivo", max_length=100, help_text="Como “CPFL Piratininga”."
    )
    arquivo = forms.FileField(
        label="Tarifas homologadas",
        help_text="O arquivo dos dados abertos, inteiro, ou a exportação do painel. CSV até 8.000 MB; XLSX até 100 MB.",
    )


def aneel(request: HttpRequest) -> HttpResponse:
    def executar(dados: dict[str, Any]) -> HttpResponse:
        return redirect(iniciar_importacao(ator_de(request), **dados))

    explicacao = "Cada resolução vira um ato do acervo, em revisão. Os que já existem ficam como estão."
    return pagina_de_formulario(
        request,
        ArquivoDaAneel(**dados_de(request)),
        executar,
        "Importar o acervo da ANEEL",
        botao="Importar",
        explicacao=explicacao,
    )


def em_lote(
    request: HttpRequest, escolhidas: QuerySet[Versao], estado: Estado, acao: Callable[..., Any], botao: str
) -> HttpResponse | None:
    """Only acts of the archive. Each still goes through its own action and checks."""
    atos = list(escolhidas.filter(acervo_data__isnull=False, estado=estado).order_by("vigencia_inicio")[:ATOS_POR_VEZ])
    if not atos:
        messages.warning(request, f"Nenhum dos escolhidos é um ato do acervo em situação “{estado.label}”.")
        return None
    for versao in list(atos) if estado == Estado.EM_REVISAO else ():
        if lacuna := lacuna_de(versao.ato().tabelas):
            messages.warning(request, f"{versao} não se aprova em lote; abra-o e confira. {lacuna}")
            atos.remove(versao)
    if not atos:
        return None
    if "confirmar" not in request.POST:
        vistos = [(versao, versao.ato().resumo()) for versao in atos]
        return pagina(
            request,
            "admin/ato/em_lote.html",
            f"{botao}: {len(atos)} ato{'s' * (len(atos) > 1)} do acervo",
            atos=vistos,
            botao=botao,
            form=forms.Form(),
        )
    feitos = 0
    for versao in atos:
        try:
            acao(ator_de(request), versao, visto=request.POST.get(f"visto-{versao.pk}", ""))
            feitos += 1
        except Recusa as recusa:
            messages.error(request, f"{versao}: {recusa}")
    messages.success(request, f"Atos concluídos: {feitos} de {len(atos)}.")
    return None
