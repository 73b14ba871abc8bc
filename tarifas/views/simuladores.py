"""A sector's simulator as a form."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Any
from urllib.parse import urlencode

from django import forms

from portal.calculo.erros import Recusa
from portal.calculo.graficos import Grafico
from portal.calculo.memoria import Memoria
from portal.calculo.numeros import dinheiro, formatar
from portal.campos import CampoData, CampoNumero, para_digitar
from tarifas.calculo.conta.base import Conta, Vigencias
from tarifas.calculo.errata.tabelas import variacao_pct
from tarifas.calculo.setores import SETORES
from tarifas.calculo.setores.setor import Tipico
from tarifas.calculo.setores.simulador import MAIS_OPCOES, Pergunta
from tarifas.legado import nomes_antigos
from tarifas.models.acervo import Vigente, acervo

__getattr__ = nomes_antigos(__name__)


@dataclass(frozen=True)
class Simulacao:
    totais: list[tuple[str, str]]
    memoria: Memoria
    origem: Vigente
    conclusao: str = ""
    grafico: Grafico | None = None
    conta: Conta | None = None
    dia: date | None = None


def _campo(pergunta: Pergunta) -> forms.Field:
    comuns: dict[str, Any] = {"label": pergunta.rotulo, "required": pergunta.obrigatoria, "initial": pergunta.inicial}
    comuns["help_text"] = pergunta.ajuda
    match pergunta.tipo:
        case "opcao":
            return forms.ChoiceField(
                choices=({} if pergunta.obrigatoria else {"": "–"}) | dict(pergunta.opcoes), **comuns
            )
        case "data":
            return CampoData(**comuns)
        case "logico":
            return forms.BooleanField(**comuns)
        case "inteiro":
            return forms.IntegerField(min_value=0, max_value=5000, **comuns)
        case "quantidade":
            return CampoNumero(milhar=True, minimo=0, **comuns)
    return CampoNumero(**comuns)


class Simulador(forms.Form):
    setor: str

    def __init__(self, vigentes: Sequence[Vigente], dados: Any, vigencias: Vigencias | None = None) -> None:
        super().__init__(dados)
        self.extras = {"em": MAIS_OPCOES}
        """The fold of each question that is not asked first."""
        do_setor = SETORES[self.setor].simulador
        self.vigentes = [vigente for vigente in vigentes if vigente.tabela.tipo in do_setor.tipos]
        if self.vigentes:
            modos = {v.tabela.chave: v.edicao.concessao.arredondamento for v in self.vigentes}
            self.simulador = do_setor([vigente.tabela for vigente in self.vigentes], modos, vigencias)
            perguntas = self.simulador.perguntas()
            self.fields.update({pergunta.nome: _campo(pergunta) for pergunta in perguntas})
            self.extras |= {pergunta.nome: pergunta.dobra for pergunta in perguntas if pergunta.extra}
        self.fields["em"] = CampoData(label="Pelas tarifas do dia", required=False, help_text="Em branco, hoje.")

    @property
    def principais(self) -> list[forms.BoundField]:
        return [campo for campo in self if campo.name not in self.extras]

    @property
    def dobras(self) -> list[tuple[str, list[forms.BoundField], bool]]:
        """Each fold's title, its fields and whether it is open: nothing filled in, or wrong, stays folded away."""
        dobras: dict[str, list[forms.BoundField]] = {}
        for campo in (campo for campo in self if campo.name in self.extras):
            dobras.setdefault(self.extras[campo.name], []).append(campo)
        return [(titulo, campos, any(c.errors or c.value() for c in campos)) for titulo, campos in dobras.items()]

    @property
    def respondido(self) -> str:
        """The first questions' answers, to say what was priced."""
        ditos = []
        for campo in self.principais:
            if (valor := self.cleaned_data[campo.name]) is not None:
                opcoes = dict(getattr(campo.field, "choices", ()))
                ditos.append(opcoes[valor] if opcoes else f"{campo.label}: {formatar(valor)}")
        return " · ".join(ditos)

    def presumir(self, tipico: Tipico) -> None:
        """The choices start as this consumer's, and the figures blank."""
        respostas = self.simulador.respostas(tipico.pedido)
        escolhas = (campo.name for campo in self.principais if isinstance(campo.field, forms.ChoiceField))
        self.initial = {**self.initial, **{nome: respostas[nome] for nome in escolhas if nome in respostas}}

    def encurtar(self) -> None:
        """For the concession's page: only the quick questions show, and the presumed choices go hidden."""
        rapidas = self.simulador.rapidas
        self.fields = {campo.name: campo.field for campo in self.principais}
        for nome, campo in self.fields.items():
            if nome in self.initial and nome not in rapidas:
                campo.widget = forms.HiddenInput()

    def atalhos(self, contas: Sequence[tuple[Tipico, Conta]]) -> list[tuple[str, str, str]]:
        """Each typical consumer's label, total and query string."""
        return [
            (tipico.rotulo, dinheiro(conta.total, conta.moeda), self._consulta(tipico.pedido))
            for tipico, conta in (contas if self.vigentes else ())
        ]

    def _consulta(self, pedido: Mapping[str, Any]) -> str:
        respostas = self.simulador.respostas(pedido) | {"em": self.initial.get("em")}
        dadas = {nome: valor for nome, valor in respostas.items() if valor is not None}
        return urlencode({nome: para_digitar(v) if isinstance(v, Decimal) else v for nome, v in dadas.items()})

    def simular(self, dados: dict[str, Any]) -> Simulacao:
        r = self.simulador.simular(dados)
        vigentes = acervo().vigentes(self.vigentes[0].marco.concessao, r.dia) if r.dia else self.vigentes
        origem = next(vigente for vigente in vigentes if vigente.tabela.chave == r.tabela.chave)
        return Simulacao(r.totais, r.memoria, origem, r.conclusao, r.grafico, r.conta, r.dia)


@dataclass(frozen=True)
class Adiante:
    dia: date
    totais: list[tuple[str, str]]
    variacao_pct: Decimal | None
    muda: bool


def no_futuro(formulario: Simulador, hoje: Simulacao, dias: Sequence[date]) -> list[Adiante]:
    """The same answers under each coming tariff that can price them. A bill with reading dates has its own days."""
    slug, adiante = hoje.origem.marco.concessao, []
    for dia in () if hoje.dia else dias:
        vigencias = replace(formulario.simulador.vigencias, em=dia)
        outro = type(formulario)(acervo().vigentes(slug, dia), formulario.data, vigencias)
        with suppress(Recusa):
            if outro.vigentes and outro.is_valid():
                depois = outro.simular(outro.cleaned_data)
                a, b = hoje.conta, depois.conta
                pct = variacao_pct(a.total, b.total) if a and b and a.moeda == b.moeda else None
                adiante.append(Adiante(dia, depois.totais, pct, depois.totais != hoje.totais))
    return adiante


SIMULADORES: dict[str, type[Simulador]] = {nome: type("Simulador", (Simulador,), {"setor": nome}) for nome in SETORES}
