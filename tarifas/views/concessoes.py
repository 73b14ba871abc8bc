"""The home page, and each concession's tables in force, simulator and open data."""

from collections.abc import Sequence
from datetime import date
from typing import Any
from urllib.parse import urlencode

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
from tarifas.acoes.panorama.resposta import Panorama, panorama_de, panoramas
from tarifas.calculo.tipos import tipos_do_setor
from tarifas.calculo.vigencia import Marco
from tarifas.documentos.pacote import gerar_pacote
from tarifas.models import Publicacao
from tarifas.models.acervo import Acervo, Vigente, acervo
from tarifas.models.circulacao import gazetas_informadas
from tarifas.models.consultas import concessao_publica
from tarifas.models.ocorrencias import ressalvados
from tarifas.models.publicacao import publicacoes
from tarifas.models.situacao import Situacao, situacao
from tarifas.views.simuladores import SIMULADORES, Simulador, no_futuro

RECENTES = 8


class Datas(forms.Form):
    em = CampoData(label="Em vigor em", required=False)
    conhecido_em = CampoData(label="Conforme publicado até", required=False)


@require_safe
def inicio(request: HttpRequest) -> HttpResponse:
    ordem, indice = list(SETORES), acervo()
    todas = sorted(Concessao.objects.select_related("agencia", "concessionaria"), key=lambda c: ordem.index(c.setor))
    contexto = {
        "concessoes": list(zip(todas, panoramas(indice, todas), strict=True)),
        "recentes": publicacoes().order_by("-sequencia")[:RECENTES],
    }
    return render(request, "publico/inicio.html", contexto)


def _por_interesse(vigentes: Sequence[Vigente], panorama: Panorama, setor: str) -> list[Vigente]:
    """The typical consumer's table first, then the sector's kinds in their order, each as its act has them."""
    do_tipico = panorama.tipico.pedido.get("tabela") if panorama.tipico else None
    ordem = {tipo.nome: i for i, tipo in enumerate(tipos_do_setor(setor))}
    return sorted(vigentes, key=lambda v: (v.tabela.chave != do_tipico, ordem.get(v.tabela.tipo, len(ordem))))


def _atos(indice: Acervo, vigentes: Sequence[Vigente]) -> list[dict[str, Any]]:
    donas = publicacoes().filter(pk__in={vigente.marco.sequencia for vigente in vigentes}).order_by("-sequencia")
    return [{"publicacao": p, "superada": indice.do_ato(p.marco["ato"])[-1].versao > p.numero} for p in donas]


def _ultimos_atos(indice: Acervo, slug: str, hoje: date) -> list[tuple[Marco, Situacao]]:
    recentes = indice.da_concessao(slug)[-RECENTES:][::-1]
    return [(marco, situacao(indice, marco.ato, hoje, slug, marco.versao)) for marco in recentes]


def _pergunta_rapida(concessao: Concessao, indice: Acervo, panorama: Panorama) -> Simulador | None:
    formulario = SIMULADORES[concessao.setor](indice.vigentes(concessao.slug, panorama.hoje), None)
    if not formulario.vigentes:
        return None
    if panorama.tipico:
        formulario.presumir(panorama.tipico)
    formulario.encurtar()
    return formulario


@require_safe
def concessao(request: HttpRequest, slug: str) -> HttpResponse:
    """Today's page opens with the answers. Asked for other dates, it shows just those tables."""
    concessao, datas, indice = concessao_publica(slug), Datas(request.GET), acervo()
    validas, panorama = datas.is_valid(), panorama_de(indice, concessao)
    pedidas = {nome: dia for nome, dia in datas.cleaned_data.items() if dia}
    em, conhecido_em = pedidas.get("em", panorama.hoje), pedidas.get("conhecido_em", panorama.hoje)
    vigentes = indice.vigentes(slug, em, conhecido_em) if validas else []
    contexto = {"concessao": concessao, "form": datas, "em": em, "consulta": urlencode(pedidas)}
    contexto |= {"vigentes": _por_interesse(vigentes, panorama, concessao.setor), "atos": _atos(indice, vigentes)}
    contexto |= {"tabelas": [v.tabela for v in vigentes], "recentes": _ultimos_atos(indice, slug, panorama.hoje)}
    contexto["ressalvados"] = ressalvados(indice, slug, em, conhecido_em) if validas else []
    if validas and em == conhecido_em == panorama.hoje:
        contexto |= {"panorama": panorama, "rapida": _pergunta_rapida(concessao, indice, panorama)}
    return render(request, "publico/concessao.html", contexto, status=200 if validas else 400)


@require_safe
def simulador(request: HttpRequest, slug: str) -> HttpResponse:
    concessao, datas, indice = concessao_publica(slug), Datas(request.GET), acervo()
    pedida = datas.is_valid() and datas.cleaned_data["em"]
    vigencias = vigencias_de(concessao, em := pedida or concessao.hoje())
    respondeu = any(nome != "em" for nome in request.GET) or datas.errors
    formulario = SIMULADORES[concessao.setor](indice.vigentes(slug, em), request.GET if respondeu else None, vigencias)
    formulario.initial, contas = {"em": pedida or None}, contas_tipicas(concessao, vigencias)
    if contas and formulario.vigentes:
        formulario.presumir(contas[0][0])
    contexto = {"concessao": concessao, "form": formulario, "em": em, "ressalvados": ressalvados(indice, slug, em)}
    contexto["futuras"] = futuras = [m for m in panorama_de(indice, concessao).futuras if m.dia > em]
    if formulario.is_valid() and formulario.vigentes:
        try:
            contexto["simulacao"] = simulacao = formulario.simular(formulario.cleaned_data)
            contexto["adiante"] = no_futuro(formulario, simulacao, [mudanca.dia for mudanca in futuras])
        except Recusa as recusa:
            anotar(formulario, recusa)
    contexto |= {"tipicos": formulario.atalhos(contas), "ilustrativas": any(conta.ilustrativo for _, conta in contas)}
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
