"""The home page, and each concession's tables in force, simulator and open data."""

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from concessoes.calculo.setores import SETORES
from concessoes.models import Concessao
from portal.calculo.erros import Recusa
from portal.campos import CampoData, anotar
from portal.views.respostas import baixar
from tarifas.acoes.cobrar import contas_tipicas, vigencias_de
from tarifas.calculo.apresentacao import apresentar
from tarifas.documentos.pacote import gerar_pacote
from tarifas.models import Publicacao
from tarifas.models.acervo import acervo
from tarifas.models.circulacao import gazetas_informadas
from tarifas.models.consultas import concessao_publica
from tarifas.models.ocorrencias import ocorrencias, ressalvados
from tarifas.models.publicacao import publicacoes
from tarifas.views.simuladores import SIMULADORES

RECENTES = 8


class Datas(forms.Form):
    em = CampoData(label="Em vigor em", required=False)
    conhecido_em = CampoData(label="Conforme publicado até", required=False)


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
    concessao, datas, indice = concessao_publica(slug), Datas(request.GET), acervo()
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
    contexto["sem_efeito"] = {marco.ato for marco in recentes if indice.sem_efeito(marco.ato, slug)}
    graves = [(m.ato, fato.tipo) for m in recentes for fato in ocorrencias(indice, m.ato, hoje) if fato.grave]
    contexto["anulados"] = {ato for ato, tipo in graves if tipo == "anula"}
    contexto["suspensos"] = {ato for ato, tipo in graves if tipo == "suspende"}
    contexto["ressalvados"] = ressalvados(indice, slug, em, conhecido_em) if validas else []
    return render(request, "publico/concessao.html", contexto, status=200 if validas else 400)


@require_safe
def simulador(request: HttpRequest, slug: str) -> HttpResponse:
    concessao, datas = concessao_publica(slug), Datas(request.GET)
    em = (datas.is_valid() and datas.cleaned_data["em"]) or concessao.hoje()
    vigencias, indice = vigencias_de(concessao, em), acervo()
    formulario = SIMULADORES[concessao.setor](indice.vigentes(slug, em), request.GET or None, vigencias)
    simulacao = None
    if formulario.is_valid() and formulario.vigentes:
        try:
            simulacao = formulario.simular(formulario.cleaned_data)
        except Recusa as recusa:
            anotar(formulario, recusa)
    tipicos = formulario.atalhos(contas_tipicas(concessao, vigencias))
    contexto = {"concessao": concessao, "form": formulario, "em": em, "simulacao": simulacao, "tipicos": tipicos}
    contexto["ressalvados"] = ressalvados(indice, slug, em)
    return render(request, "publico/simulador.html", contexto, status=400 if formulario.errors else 200)


@require_safe
def pacote(request: HttpRequest, slug: str) -> HttpResponse:
    concessao, indice = concessao_publica(slug), acervo()
    marcos = indice.da_concessao(slug)
    gazetas = gazetas_informadas(marco.sequencia for marco in marcos)

    def gerar() -> bytes:
        todas = Publicacao.objects.filter(pk__in=[marco.sequencia for marco in marcos])
        return gerar_pacote(
            slug, concessao.nome, marcos, todas.values_list("conteudo", flat=True).iterator(20), gazetas
        )

    return baixar(indice.lembrar(("pacote", slug, concessao.nome, *gazetas.items()), gerar), f"{slug}.zip")
