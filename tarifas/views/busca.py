from typing import Any
from urllib.parse import urlencode

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from concessoes.models import Concessao
from portal.calculo.datas import ANO_MAXIMO, ANO_MINIMO
from tarifas.models.acervo import Acervo, acervo
from tarifas.models.busca import buscar
from tarifas.models.conjunto import nomes
from tarifas.models.procura import Achada, procurar
from tarifas.models.proxima import proxima_mudanca
from tarifas.models.situacao import situacao

POR_PAGINA = 20
LUGARES_MOSTRADOS = 5


class Busca(forms.Form):
    q = forms.CharField(
        label="Município, praça, serviço ou número do ato", required=False, max_length=200, widget=forms.SearchInput
    )
    concessao = forms.ModelChoiceField(
        Concessao.objects.all(), label="Concessão", required=False, to_field_name="slug", empty_label="Todas"
    )
    ano = forms.IntegerField(
        label="Ano",
        required=False,
        min_value=ANO_MINIMO,
        max_value=ANO_MAXIMO,
        widget=forms.TextInput({"inputmode": "numeric", "class": "data", "size": 6}),
    )
    pagina = forms.IntegerField(required=False, min_value=1, max_value=10**6, widget=forms.HiddenInput)


def _resultado(indice: Acervo, achada: Achada) -> dict[str, Any]:
    concessao, lugares = achada.concessao, achada.encontro.lugares
    slug, hoje, simulador = concessao.slug, concessao.hoje(), reverse("simulador", args=[concessao.slug])
    donos = indice.donos(slug, hoje, hoje).values()
    return {
        "concessao": concessao,
        "motivos": achada.encontro.motivos,
        "lugares": [
            (x, x.respostas and f"{simulador}?{urlencode(x.respostas)}#resultado") for x in lugares[:LUGARES_MOSTRADOS]
        ],
        "outros": len(lugares[LUGARES_MOSTRADOS:]),
        "em_vigor": bool(donos),
        "ilustrativa": concessao.ilustrativa or any(marco.ilustrativo for marco in donos),
        "virada": proxima_mudanca(indice, slug, hoje, hoje),
    }


def _concessoes(indice: Acervo, dados: dict[str, Any]) -> dict[str, Any]:
    """They open the first page."""
    if not dados["q"] or (dados["pagina"] or 1) > 1:
        return {}
    entre = Concessao.objects.filter(pk=dados["concessao"].pk) if dados["concessao"] else Concessao.objects.all()
    achadas = procurar(dados["q"], entre)
    return {"resultados": [_resultado(indice, a) for a in achadas[:POR_PAGINA]], "demais": len(achadas[POR_PAGINA:])}


@require_safe
def busca(request: HttpRequest) -> HttpResponse:
    """It reads one act past the page to know whether there is another, and so never counts them all."""
    formulario = Busca(request.GET)
    if not formulario.is_valid():
        return render(request, "publico/busca.html", {"form": formulario}, status=400)
    dados, indice = formulario.cleaned_data, acervo()
    pagina = dados["pagina"] or 1
    concessao = dados["concessao"].slug if dados["concessao"] else ""
    achados = buscar(dados["q"], dados["ano"], concessao)
    atos = list(achados[(pagina - 1) * POR_PAGINA : pagina * POR_PAGINA + 1])
    contexto = {
        "form": formulario,
        "atos": [
            (
                ato,
                list(ato.publicacoes.all())[-1],
                situacao(indice, ato.slug, ato.concessao.hoje(), concessao),
                nomes(ato),
            )
            for ato in atos[:POR_PAGINA]
        ],
        **_concessoes(indice, dados),
        "anterior": pagina - 1,
        "proxima": pagina + 1 if len(atos) > POR_PAGINA else None,
    }
    return render(request, "publico/busca.html", contexto)
