"""The home page, and each concession's tables in force."""

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from concessoes.calculo.setores import SETORES
from concessoes.models import Concessao
from portal.campos import CampoData
from tarifas.calculo.apresentacao import apresentar
from tarifas.models.acervo import acervo
from tarifas.models.publicacao import publicacoes

RECENTES = 8


class Datas(forms.Form):
    em = CampoData(label="Em vigor em", required=False)
    conhecido_em = CampoData(label="Conforme publicado até", required=False)


def concessao_de(slug: str) -> Concessao:
    return get_object_or_404(Concessao.objects.select_related("agencia", "concessionaria"), slug=slug)


@require_safe
def inicio(request: HttpRequest) -> HttpResponse:
    todas = list(Concessao.objects.select_related("agencia", "concessionaria"))
    ordem = list(SETORES)
    contexto = {
        "concessoes": sorted(todas, key=lambda concessao: ordem.index(concessao.setor)),
        "recentes": publicacoes().order_by("-sequencia")[:RECENTES],
    }
    return render(request, "publico/inicio.html", contexto)


@require_safe
def concessao(request: HttpRequest, slug: str) -> HttpResponse:
    concessao, datas, indice = concessao_de(slug), Datas(request.GET), acervo()
    validas, hoje = datas.is_valid(), concessao.hoje()
    em, conhecido_em = datas.cleaned_data.get("em") or hoje, datas.cleaned_data.get("conhecido_em") or hoje
    vigentes = indice.vigentes(slug, em, conhecido_em) if validas else []
    atos = [
        {
            "publicacao": publicacao,
            "superada": indice.do_ato(publicacao.marco["ato"])[-1].versao > publicacao.numero,
            "tabelas": [apresentar(v.tabela) for v in vigentes if v.marco.sequencia == publicacao.sequencia],
        }
        for publicacao in publicacoes().filter(pk__in={v.marco.sequencia for v in vigentes}).order_by("-sequencia")
    ]
    recentes = indice.da_concessao(slug)[-RECENTES:][::-1]
    contexto = {"concessao": concessao, "form": datas, "em": em, "atos": atos, "recentes": recentes}
    return render(request, "publico/concessao.html", contexto, status=200 if validas else 400)
