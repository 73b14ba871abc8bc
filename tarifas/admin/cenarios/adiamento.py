"""The revenue lost to an act's postponement."""

from django import forms
from django.http import HttpRequest, HttpResponse

from portal.admin.paginas import pagina
from portal.calculo.erros import Recusa
from portal.calculo.numeros import dinheiro
from portal.campos import CampoNumero, anotar
from tarifas.admin.ato import versao_de
from tarifas.calculo.cenarios.adiamento import Informado, receita_perdida
from tarifas.models.adiamento import atraso_de


class Dados(forms.Form):
    receita = CampoNumero(label="Receita mensal à tarifa antiga", required=False, casas=2, minimo=0)
    volume = CampoNumero(label="Ou o volume mensal", required=False, milhar=True, minimo=0)
    tarifa_media = CampoNumero(
        label="Tarifa média antiga",
        required=False,
        minimo=0,
        help_text="Por unidade do volume: m³, tonelada, veículo ou MWh.",
    )
    efeito_pct = CampoNumero(
        label="Efeito médio na receita (%)",
        required=False,
        minimo=-100,
        help_text="No lugar do que o portal tira do ato.",
    )


def perda(request: HttpRequest, pk: int) -> HttpResponse:
    versao, formulario, resultado = versao_de(pk), Dados(request.GET), None
    atraso = atraso_de(versao)
    try:
        if formulario.is_valid() and atraso.dias:
            resultado = receita_perdida(atraso, Informado(**formulario.cleaned_data))
    except Recusa as recusa:
        anotar(formulario, recusa)
    return pagina(
        request,
        "admin/cenarios/adiamento.html",
        "Receita perdida com o adiamento",
        voltar=versao,
        concessao=versao.deliberacao.concessao,
        form=formulario,
        atraso=atraso,
        perda=resultado,
        total=resultado and resultado.total is not None and dinheiro(abs(resultado.total), atraso.moeda),
    )
