"""One tariff's history against its index."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from concessoes.models import Concessao, Indice
from portal.calculo.datas import somar_meses
from portal.calculo.numeros import em_texto
from portal.calculo.texto import em_chave
from tarifas.acoes.panorama.resposta import Panorama, panorama_de
from tarifas.calculo.curvas import Degrau, no_tempo
from tarifas.calculo.errata.tabelas import variacao_pct
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.vigencia import Marco
from tarifas.models.acervo import Acervo, acervo
from tarifas.models.consultas import concessao_publica
from tarifas.models.serie import Periodo, periodos_da_tabela


@dataclass(frozen=True)
class Preco:
    rotulo: str
    valor: Decimal
    nomes: frozenset[str | None]
    """The cells that name its row."""


@dataclass(frozen=True)
class Passo:
    desde: date
    marco: Marco
    valor: Decimal
    variacao_pct: Decimal | None


def _precos(tabela: Tabela) -> dict[str, Preco]:
    """Each price of the table, by a key that is the same from act to act."""
    return {
        em_chave(f"{nome} {coluna.nome}"): Preco(
            f"{nome[:1].upper()}{nome[1:]}: {coluna.cabecalho(tabela.moeda)}",
            Decimal(em_texto(Decimal(valor), tabela.casas_de(i, coluna))),
            frozenset(linha.get(chave.nome) for chave in tabela.especie.chaves),
        )
        for coluna in sorted(tabela.colunas, key=lambda coluna: coluna.opcional)
        for i, (linha, nome) in enumerate((linha, tabela.nome_da_linha(linha)) for linha in tabela.linhas)
        if coluna.papel == "valor" and (valor := linha[coluna.nome])
    }


class Escolhas(forms.Form):
    """A choice that another has outdated falls back to the usual one, so the form needs no JavaScript."""

    def __init__(self, request: HttpRequest) -> None:
        super().__init__()
        self.pedidas = request.GET

    def escolher(self, nome: str, rotulo: str, opcoes: dict[str, str], usual: str = "") -> str:
        escolha = next((str(opcao) for opcao in (self.pedidas.get(nome), usual, *opcoes) if opcao in opcoes), "")
        self.fields[nome] = forms.ChoiceField(label=rotulo, choices=opcoes, initial=escolha, required=False)
        return escolha

    def preco(self, precos: dict[str, Preco], do_tipico: set[Any]) -> str:
        """The usual one is the first, other than zero, of the row that is most like the typical consumer's."""
        usual = max(precos, key=lambda c: (len(precos[c].nomes & do_tipico), bool(precos[c].valor)), default="")
        return self.escolher("valor", "Preço", {chave: preco.rotulo for chave, preco in precos.items()}, usual)


def _passos(periodos: Sequence[Periodo], precos: Sequence[Preco | None]) -> list[Passo]:
    """Oldest first. There is no percentage from one currency to another."""
    passos: list[Passo] = []
    moeda = None
    for periodo, preco in zip(periodos, precos, strict=True):
        if preco:
            antes = passos[-1].valor if periodo.tabela.moeda == moeda else None
            passos.append(Passo(periodo.desde, periodo.marco, preco.valor, variacao_pct(antes, preco.valor)))
            moeda = periodo.tabela.moeda
    return passos


def _serie(formulario: Escolhas, concessao: Concessao, titulo: str, passos: list[Passo]) -> dict[str, Any]:
    proprio, hoje = Indice.objects.filter(regradereajuste__concessao=concessao), concessao.hoje()
    indices = {i.nome: i for i in [*proprio, *Indice.objects.order_by("-nome")]}
    nome = formulario.escolher("indice", "Índice", {nome: nome for nome in indices})
    degraus = [Degrau(passo.desde, passo.valor, passo.marco.titulo.partition(",")[0]) for passo in passos]
    fim = somar_meses(passos[-1].desde, 1) if passos[-1].desde > hoje else hoje
    passados = [passo for passo in passos if passo.desde <= hoje]
    comparavel = len(passados) > 1 and all(passo.variacao_pct is not None for passo in passados[1:])
    return {
        "grafico": no_tempo(titulo, degraus, fim, nome, indices[nome].serie() if nome else []),
        "passos": passos[::-1],
        "primeiro": passos[0],
        "atual": passados[-1] if passados else None,
        "acumulada_pct": variacao_pct(passados[0].valor, passados[-1].valor) if comparavel else None,
    }


def _contexto(formulario: Escolhas, concessao: Concessao, indice: Acervo, panorama: Panorama) -> dict[str, Any]:
    slug, pedido = concessao.slug, panorama.tipico.pedido if panorama.tipico else {}
    tabelas = [v.tabela for v in indice.vigentes(slug, panorama.hoje)]
    if not (nomes := {t.chave: t.nome for t in tabelas if any(coluna.papel == "valor" for coluna in t.colunas)}):
        return {}
    chave = formulario.escolher("tabela", "Tabela", nomes, pedido.get("tabela", ""))
    ate = max([panorama.hoje, *(m.dia for m in panorama.futuras if chave in indice.donos(slug, m.dia))])
    periodos = periodos_da_tabela(indice, slug, chave, ate)
    precos = indice.lembrar(("precos", slug, chave, ate), lambda: [_precos(p.tabela) for p in periodos])
    de_hoje = precos[max(0, sum(periodo.desde <= panorama.hoje for periodo in periodos) - 1)]
    valor = formulario.preco(de_hoje, set(pedido.values()))
    if not (passos := _passos(periodos, [dele.get(valor) for dele in precos])):
        return {"form": formulario}
    return {
        "form": formulario,
        **_serie(formulario, concessao, f"{nomes[chave]}. {de_hoje[valor].rotulo}", passos),
        "ilustrativo": any(periodo.marco.ilustrativo for periodo in periodos),
    }


@require_safe
def historico(request: HttpRequest, slug: str) -> HttpResponse:
    concessao, indice = concessao_publica(slug), acervo()
    panorama = panorama_de(indice, concessao)
    contexto = _contexto(Escolhas(request), concessao, indice, panorama)
    return render(request, "publico/historico.html", {"concessao": concessao, "panorama": panorama, **contexto})
