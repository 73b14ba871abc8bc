"""Moving the values of gas tables, keeping an unrounded copy for the next cycle."""

from collections.abc import Sequence

from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno
from portal.calculo.texto import citar
from tarifas.calculo.gas.contidos import ROTULO
from tarifas.calculo.proposta import exigir_distintos
from tarifas.calculo.reajuste.mover import Mudanca, mover_precos
from tarifas.calculo.tabela import Tabela


def conferir_tabelas(tabelas: Sequence[Tabela]) -> None:
    exigir_distintos((tabela.chave for tabela in tabelas), "tabelas")
    for i, tabela in enumerate(tabelas):
        de_teto = tabela.mercado == "cativo" or tabela.chave.startswith("teto-")
        if tabela.tipo == "faixas" and de_teto and tabela.custo_gas is None and tabela.acrescimo is None:
            raise Recusa(
                f"A tarifa-teto {citar(tabela.nome)} não diz que custo do gás contém. Em Cálculos, informe-o na "
                f"lista “{ROTULO}” (custos_contidos), com a chave {tabela.chave}.",
                f"tabelas[{i}].custo_gas",
            )


def mover(caderno: Caderno, tabela: Tabela, mudanca: Mudanca, explicacao: str) -> tuple[Tabela, Tabela]:
    """The table to publish, and the same table unrounded."""
    if tabela.tipo != "faixas":
        return tabela, tabela
    criterio = f"Termos fixos arredondados {caderno.criterio(2)}; variáveis, a 6 casas."
    return mover_precos(caderno, tabela.com(casas={}), mudanca, f"{explicacao} {criterio}")
