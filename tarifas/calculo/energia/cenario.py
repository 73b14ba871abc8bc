"""A what-if over a tariff process: other costs, or a larger or smaller market in some subgroups."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from portal.calculo.arredondamento import arredondar, guardar, taxa
from portal.calculo.erros import Recusa
from portal.calculo.modelo import Modelo, Nome, Numero, Variacao
from portal.calculo.numeros import com_sinal, dinheiro
from portal.calculo.texto import citar, enumerar
from tarifas.calculo.energia.processo_entrada import EntradaProcesso

MENOR_MERCADO = Decimal("0.0001")
"""A PCAT gives a line that has no market a token one, far below this."""


def subgrupos_de(entrada: EntradaProcesso) -> list[str]:
    """Those that have a market to change."""
    return sorted({x.subgrupo for x in entrada.linhas if abs(x.mercado_tusd) + abs(x.mercado_te) >= MENOR_MERCADO})


def _escalada(linha: Modelo, percentual: Decimal | None, *campos: str) -> Any:
    if not percentual:
        return linha
    dados = {campo: valor for campo in campos if (valor := getattr(linha, campo))}
    return linha.com(**{campo: guardar(Fraction(valor) * (1 + taxa(percentual))) for campo, valor in dados.items()})


class Cenario(Modelo):
    custos: dict[Nome, Numero] = {}
    """The new economic cost, by component."""
    mercados_pct: dict[Nome, Variacao] = {}
    """The change in demand and energy, by subgroup."""

    def _conferir(self, entrada: EntradaProcesso) -> None:
        if estranhos := self.custos.keys() - entrada.componentes.keys():
            raise Recusa(f"O componente {citar(min(estranhos))} não existe.", "custos")
        if estranhos := self.mercados_pct.keys() - set(subgrupos_de(entrada)):
            raise Recusa(f"O subgrupo {citar(min(estranhos))} não tem mercado.", "mercados_pct")

    def aplicar(self, entrada: EntradaProcesso) -> EntradaProcesso:
        self._conferir(entrada)
        pct = {linha.nome: self.mercados_pct.get(linha.subgrupo) for linha in entrada.linhas}
        return entrada.com(
            componentes={n: c.com(custo=self.custos.get(n, c.custo)) for n, c in entrada.componentes.items()},
            linhas=[_escalada(x, pct[x.nome], "mercado_tusd", "mercado_te") for x in entrada.linhas],
            faturamento=[_escalada(x, pct.get(x.linha), "mercado", "ajustado") for x in entrada.faturamento],
        )

    def em_palavras(self, entrada: EntradaProcesso) -> list[tuple[str, str]]:
        self._conferir(entrada)
        custos = [
            (f"Custo de {nome}", f"de {dinheiro(arredondar(componente.custo))} para {dinheiro(self.custos[nome])}")
            for nome, componente in entrada.componentes.items()
            if nome in self.custos
        ]
        return custos + [(f"Mercado de {nome}", com_sinal(pct, "%")) for nome, pct in sorted(self.mercados_pct.items())]

    def ressalvas(self, entrada: EntradaProcesso) -> list[str]:
        """What a reader would expect to move with these changes, and does not."""
        ressalvas = []
        if self.mercados_pct:
            ressalvas.append("Mudar o mercado não muda os custos, nem o da energia comprada.")
        fixos = [nome for nome in self.custos if entrada.componentes[nome].tarifa_de_suprimento is not None]
        if fixos and any(linha.distribuidora for linha in entrada.linhas):
            ressalvas.append(f"A tarifa de suprimento de {enumerar(fixos)} continua a da planilha.")
        if any(linha.tusd_vizinha is not None or linha.te_vizinha is not None for linha in entrada.linhas):
            ressalvas.append("As tarifas que a Lei 14.299 troca pelas da distribuidora vizinha continuam as dela.")
        return ressalvas
