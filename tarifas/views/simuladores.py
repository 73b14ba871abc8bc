"""A sector's simulator as a form."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django import forms

from portal.calculo.graficos import Grafico
from portal.calculo.memoria import Memoria
from portal.campos import CampoData, CampoNumero
from tarifas.calculo.setores import SETORES
from tarifas.calculo.setores.simulador import Pergunta
from tarifas.legado import nomes_antigos
from tarifas.models.acervo import Vigente

__getattr__ = nomes_antigos(__name__)


@dataclass(frozen=True)
class Simulacao:
    totais: list[tuple[str, str]]
    memoria: Memoria
    origem: Vigente
    conclusao: str = ""
    grafico: Grafico | None = None


def _campo(pergunta: Pergunta) -> forms.Field:
    comuns: dict[str, Any] = {"label": pergunta.rotulo, "required": pergunta.obrigatoria, "initial": pergunta.inicial}
    match pergunta.tipo:
        case "opcao":
            return forms.ChoiceField(choices=dict(pergunta.opcoes), **comuns)
        case "inteiro":
            return forms.IntegerField(min_value=0, max_value=5000, **comuns)
        case "quantidade":
            return CampoNumero(milhar=True, minimo=0, **comuns)
    return CampoNumero(**comuns)


class Simulador(forms.Form):
    setor: str

    def __init__(self, vigentes: Sequence[Vigente], dados: Any) -> None:
        super().__init__(dados)
        do_setor = SETORES[self.setor].simulador
        self.vigentes = [vigente for vigente in vigentes if vigente.tabela.tipo in do_setor.tipos]
        if self.vigentes:
            modos = {v.tabela.chave: v.edicao.concessao.arredondamento for v in self.vigentes}
            self.simulador = do_setor([vigente.tabela for vigente in self.vigentes], modos)
            self.fields.update({pergunta.nome: _campo(pergunta) for pergunta in self.simulador.perguntas()})
        self.fields["em"] = CampoData(label="Pelas tarifas do dia", required=False, help_text="Em branco, hoje.")

    def simular(self, dados: dict[str, Any]) -> Simulacao:
        resposta = self.simulador.simular(dados)
        origem = next(vigente for vigente in self.vigentes if vigente.tabela.chave == resposta.tabela.chave)
        return Simulacao(resposta.totais, resposta.memoria, origem, resposta.conclusao, resposta.grafico)


SIMULADORES: dict[str, type[Simulador]] = {nome: type("Simulador", (Simulador,), {"setor": nome}) for nome in SETORES}
