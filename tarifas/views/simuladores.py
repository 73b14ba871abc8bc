"""A sector's simulator as a form."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any
from urllib.parse import urlencode

from django import forms

from portal.calculo.graficos import Grafico
from portal.calculo.memoria import Memoria
from portal.calculo.numeros import dinheiro
from portal.campos import CampoData, CampoNumero, para_digitar
from tarifas.calculo.conta.base import Conta, Vigencias
from tarifas.calculo.setores import SETORES
from tarifas.calculo.setores.setor import Tipico
from tarifas.calculo.setores.simulador import Pergunta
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
        self.extras = {"em"}
        do_setor = SETORES[self.setor].simulador
        self.vigentes = [vigente for vigente in vigentes if vigente.tabela.tipo in do_setor.tipos]
        if self.vigentes:
            modos = {v.tabela.chave: v.edicao.concessao.arredondamento for v in self.vigentes}
            self.simulador = do_setor([vigente.tabela for vigente in self.vigentes], modos, vigencias)
            perguntas = self.simulador.perguntas()
            self.fields.update({pergunta.nome: _campo(pergunta) for pergunta in perguntas})
            self.extras |= {pergunta.nome for pergunta in perguntas if pergunta.extra}
        self.fields["em"] = CampoData(label="Pelas tarifas do dia", required=False, help_text="Em branco, hoje.")

    @property
    def principais(self) -> list[forms.BoundField]:
        return [campo for campo in self if campo.name not in self.extras]

    @property
    def mais_opcoes(self) -> list[forms.BoundField]:
        return [campo for campo in self if campo.name in self.extras]

    @property
    def aberto(self) -> bool:
        """Nothing that changes the bill, or that is wrong, stays folded away."""
        return any(campo.errors or campo.data for campo in self.mais_opcoes)

    def atalhos(self, contas: Sequence[tuple[Tipico, Conta]]) -> list[tuple[str, str, str]]:
        """Each typical consumer's label, total and query string."""
        return [
            (tipico.rotulo, dinheiro(conta.total, conta.moeda), self._consulta(tipico.pedido))
            for tipico, conta in (contas if self.vigentes else ())
        ]

    def _consulta(self, pedido: Mapping[str, Any]) -> str:
        respostas = self.simulador.respostas(pedido) | {"em": getattr(self, "cleaned_data", {}).get("em")}
        dadas = {nome: valor for nome, valor in respostas.items() if valor is not None}
        return urlencode({nome: para_digitar(v) if isinstance(v, Decimal) else v for nome, v in dadas.items()})

    def simular(self, dados: dict[str, Any]) -> Simulacao:
        r = self.simulador.simular(dados)
        vigentes = acervo().vigentes(self.vigentes[0].marco.concessao, r.dia) if r.dia else self.vigentes
        origem = next(vigente for vigente in vigentes if vigente.tabela.chave == r.tabela.chave)
        return Simulacao(r.totais, r.memoria, origem, r.conclusao, r.grafico, r.conta, r.dia)


SIMULADORES: dict[str, type[Simulador]] = {nome: type("Simulador", (Simulador,), {"setor": nome}) for nome in SETORES}
