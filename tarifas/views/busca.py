from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from concessoes.models import Concessao
from portal.calculo.datas import ANO_MAXIMO, ANO_MINIMO
from tarifas.models.acervo import acervo
from tarifas.models.busca import buscar
from tarifas.models.conjunto import nomes, situacao_para

POR_PAGINA = 20


class Busca(forms.Form):
    q = forms.CharField(label="Número ou palavras", required=False, max_length=200, widget=forms.SearchInput)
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
                situacao_para(indice, ato.slug, ato.concessao.hoje(), concessao),
                nomes(ato),
            )
            for ato in atos[:POR_PAGINA]
        ],
        "anterior": pagina - 1,
        "proxima": pagina + 1 if len(atos) > POR_PAGINA else None,
    }
    return render(request, "publico/busca.html", contexto)
