"""Sending a file to audit. To all but the concession's companies, these pages do not exist."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache

from concessoes.models import Concessao
from portal.planilhas import limites
from portal.views.respostas import ator_de, baixar, dados_de, processar
from tarifas.acoes.autoauditar import autoauditar, comparacoes, empresa_que_audita
from tarifas.calculo.setores import SETORES
from tarifas.lote.modelo import COLUNAS, NOTAS, aceitos, modelo_de
from tarifas.models.acervo import acervo, tabelas_em_vigor


class Arquivo(forms.Form):
    arquivo = forms.FileField(
        label="Arquivo",
        help_text=f"CSV, XLSX ou Parquet, de até {limites.TAMANHO // limites.MB} MB.",
        error_messages={"required": "Escolha o arquivo.", "empty": "O arquivo está vazio."},
    )
    formato = forms.ChoiceField(
        label="Formato do resultado", choices={"csv": "CSV, que abre no Excel", "parquet": "Parquet"}
    )


class Impacto(Arquivo):
    errata = forms.ChoiceField(label="Errata", widget=forms.RadioSelect)
    field_order = ["errata"]

    def __init__(self, erratas: dict[str, str], **dados: Any) -> None:
        super().__init__(**dados, initial={"errata": next(iter(erratas), "")})
        self.fields["errata"].choices = erratas  # type: ignore[attr-defined]
        self.fields["errata"].error_messages["invalid_choice"] = "Escolha uma das erratas publicadas."


def _concessao(request: HttpRequest, slug: str) -> tuple[Concessao, str]:
    concessao = get_object_or_404(Concessao.objects.select_related("agencia"), slug=slug)
    if not empresa_que_audita(ator_de(request), concessao):
        raise Http404
    return concessao, SETORES[concessao.setor].lote


def _pagina(
    request: HttpRequest, concessao: Concessao, tipo: str, formulario: forms.Form | None, **contexto: Any
) -> HttpResponse:
    def executar(dados: dict[str, Any]) -> HttpResponse:
        errata = dados.get("errata", "")
        execucao = autoauditar(ator_de(request), concessao, dados["arquivo"], errata, dados["formato"])
        return redirect("area-auditoria", execucao.pk)

    if formulario and (resposta := processar(formulario, executar)):
        return resposta
    contexto |= {
        "concessao": concessao,
        "form": formulario,
        "colunas": COLUNAS[tipo].items(),
        "nota": NOTAS[tipo],
        "aceitos": aceitos(tipo, (vigente.tabela for vigente in tabelas_em_vigor(concessao))),
        "dias": settings.PORTAL_DIAS_DOS_ENVIOS,
    }
    return render(request, "area/auditoria/envio.html", contexto)


@login_required
@never_cache
def auditar(request: HttpRequest, slug: str) -> HttpResponse:
    concessao, tipo = _concessao(request, slug)
    textos = {
        "titulo": f"Auditar {tipo}",
        "explicacao": f"Envie suas {tipo}, e o portal calcula cada uma pelos preços em vigor na data dela.",
        "botao": "Auditar",
    }
    return _pagina(request, concessao, tipo, Arquivo(**dados_de(request)), **textos)


@login_required
@never_cache
def impacto(request: HttpRequest, slug: str) -> HttpResponse:
    concessao, tipo = _concessao(request, slug)
    erratas = {uma.chave: str(uma) for uma in comparacoes(acervo(), concessao)}
    textos = {
        "titulo": f"Impacto de uma errata nas {tipo}",
        "explicacao": f"Envie suas {tipo}, e o portal calcula cada uma pelos preços de antes e de depois da errata.",
        "botao": "Calcular o impacto",
    }
    return _pagina(request, concessao, tipo, Impacto(erratas, **dados_de(request)) if erratas else None, **textos)


@login_required
def modelo(request: HttpRequest, slug: str) -> HttpResponse:
    _, tipo = _concessao(request, slug)
    return baixar(modelo_de(tipo), f"{tipo}.xlsx")
