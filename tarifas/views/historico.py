"""One tariff's history against its index."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from concessoes.models import Concessao, Indice
from portal.calculo.texto import em_chave
from tarifas.calculo.curvas import Degrau, no_tempo
from tarifas.calculo.tabela import Tabela
from tarifas.models.acervo import Acervo, acervo
from tarifas.models.consultas import concessao_publica
from tarifas.models.serie import periodos_da_tabela


def _precos(tabela: Tabela) -> dict[str, tuple[str, Decimal]]:
    """Each price of the table with its label, by a key that is the same from act to act."""
    return {
        em_chave(f"{nome} {coluna.nome}"): (f"{nome}: {coluna.cabecalho(tabela.moeda)}", Decimal(valor))
        for coluna in sorted(tabela.colunas, key=lambda coluna: coluna.opcional)
        for linha, nome in ((linha, tabela.nome_da_linha(linha)) for linha in tabela.linhas)
        if coluna.papel == "valor" and (valor := linha[coluna.nome])
    }


def _escolher(formulario: forms.Form, request: HttpRequest, nome: str, rotulo: str, opcoes: dict[str, str]) -> str:
    """A choice that another has outdated falls back to the first, so the form needs no JavaScript."""
    escolha = request.GET[nome] if request.GET.get(nome) in opcoes else next(iter(opcoes), "")
    formulario.fields[nome] = forms.ChoiceField(label=rotulo, choices=opcoes, initial=escolha, required=False)
    return str(escolha)


def _contexto(request: HttpRequest, concessao: Concessao, indice: Acervo) -> dict[str, Any]:
    hoje, formulario = concessao.hoje(), forms.Form()
    vigentes = [v for v in indice.vigentes(concessao.slug, hoje) if any(c.papel == "valor" for c in v.tabela.colunas)]
    if not vigentes:
        return {}
    chave = _escolher(formulario, request, "tabela", "Tabela", {v.tabela.chave: v.tabela.nome for v in vigentes})
    periodos = periodos_da_tabela(indice, concessao.slug, chave, hoje)
    precos = indice.lembrar(("precos", concessao.slug, chave, hoje), lambda: [_precos(p.tabela) for p in periodos])
    valor = _escolher(formulario, request, "valor", "Valor", {c: rotulo for c, (rotulo, _) in precos[-1].items()})
    proprio = Indice.objects.filter(regradereajuste__concessao=concessao)
    indices = {i.nome: i for i in [*proprio, *Indice.objects.order_by("-nome")]}
    nome = _escolher(formulario, request, "indice", "Índice", {nome: nome for nome in indices})
    degraus = [
        Degrau(periodo.desde, dele[valor][1], periodo.marco.titulo.partition(",")[0])
        for periodo, dele in zip(periodos, precos, strict=True)
        if valor in dele
    ]
    if not degraus:
        return {"form": formulario}
    titulo = f"{periodos[-1].tabela.nome}, {precos[-1][valor][0]}"
    return {
        "form": formulario,
        "grafico": no_tempo(titulo, degraus, hoje, nome, indices[nome].serie() if nome else []),
        # A version that returns after a suspension is listed again, from the day of its return.
        "marcos": [replace(periodo.marco, efeitos_desde=periodo.desde) for periodo in reversed(periodos)],
        "ilustrativo": any(periodo.marco.ilustrativo for periodo in periodos),
    }


@require_safe
def historico(request: HttpRequest, slug: str) -> HttpResponse:
    concessao = concessao_publica(slug)
    return render(
        request, "publico/historico.html", {"concessao": concessao, **_contexto(request, concessao, acervo())}
    )
