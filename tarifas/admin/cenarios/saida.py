"""The comparison, for the page and as a workbook."""

from collections.abc import Sequence
from typing import Any

from portal.calculo.datas import formatar_data
from portal.calculo.memoria import Quadro
from portal.planilhas.escrita import Aba, Celula, escrever_xlsx
from tarifas.calculo.cenarios.lado_a_lado import (
    Paralelo,
    contas_lado_a_lado,
    escrever,
    figuras_lado_a_lado,
    precos_lado_a_lado,
)
from tarifas.calculo.cenarios.variante import Cenario
from tarifas.models.cenarios import Base, consumidores_de


class Comparacao:
    def __init__(self, base: Base, cenarios: Sequence[Cenario]) -> None:
        self.base, self.cenarios = base, cenarios
        self.calculados = [cenario for cenario in cenarios if not cenario.causas]
        self.nomes, self.figuras = [c.nome for c in self.calculados], figuras_lado_a_lado(self.calculados)
        consumidores = consumidores_de(base.concessao, base.ciclo, base.dia)
        self.contas = contas_lado_a_lado(self.calculados, consumidores, base.concessao.moeda)
        self.precos = precos_lado_a_lado(self.calculados, consumidores.vigentes)

    def contexto(self) -> dict[str, Any]:
        linhas = tuple((rotulo, *map(escrever, figuras)) for rotulo, figuras in self.figuras)
        resumo = Quadro(titulo="Resumo", colunas=("Resumo", *self.nomes), linhas=linhas)
        return {"resumo": resumo} | {n: getattr(self, n) for n in ("cenarios", "calculados", "contas", "precos")}

    def _aba(self, paralelo: Paralelo, nome: str) -> Aba:
        colunas = [texto for n in self.nomes for texto in (n, f"{n}: diferença", f"{n}: variação (%)")]
        cabecalho = [paralelo.assunto, f"Em vigor em {formatar_data(self.base.dia)}", *colunas]
        return Aba(nome, [[paralelo.titulo], cabecalho, *paralelo.celulas()], cabecalho=1)

    def em_xlsx(self) -> bytes:
        linhas: list[Sequence[Celula]] = [[f"Cenários, sem valor de ato: {self.base.concessao}"], ["Item", *self.nomes]]
        linhas += [[rotulo, *figuras] for rotulo, figuras in self.figuras]
        linhas += [[f"{c.nome}: não calculada", causa] for c in self.cenarios for causa in c.causas]
        linhas += [[f"{c.nome}: aviso", aviso] for c in self.cenarios for aviso in c.avisos]
        if any(vigente.edicao.ilustrativo for vigente in self.base.ciclo.vigentes):
            linhas.append(["Exemplo ilustrativo", "Parte de tabelas de exemplo."])
        abas = [Aba("Resumo", linhas, cabecalho=1), self._aba(self.contas, "Contas típicas")]
        return escrever_xlsx([*abas, *(self._aba(paralelo, paralelo.titulo) for paralelo in self.precos)])
