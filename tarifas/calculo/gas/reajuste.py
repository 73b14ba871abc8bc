"""The annual reajuste of gas tables: it moves the margins and leaves the gas cost alone."""

from fractions import Fraction

from pydantic import Field

from portal.calculo.arredondamento import Modo, taxa
from portal.calculo.descricao import modo_de_arredondar
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Modelo, Variacao
from tarifas.calculo.gas.contidos import CustoContido, com_custos, lista_de_custos
from tarifas.calculo.gas.tabelas import conferir_tabelas, mover
from tarifas.calculo.proposta import Proposta
from tarifas.calculo.tabela import Tabela


class EntradaReajusteDeGas(Modelo):
    reajuste_pct: Variacao = Field(title="Reajuste: índice menos o fator X (%)")
    tabelas: tuple[Tabela, ...] = Field(title="Tabelas", min_length=1, max_length=200)
    arredondamento: Modo = modo_de_arredondar()
    custos_contidos: tuple[CustoContido, ...] = lista_de_custos()


def _reajustar(caderno: Caderno, tabela: Tabela, fator: Fraction) -> tuple[Tabela, Tabela]:
    custo = Fraction(tabela.custo_gas or 0)
    explicacao = conta(
        "Termo fixo × {0}. Termo variável: (valor − {1}) × {0} + {1}." if custo else "Cada valor × {0}.", fator, custo
    )
    return mover(
        caderno,
        tabela,
        lambda coluna, v: (v - custo) * fator + custo if coluna == "variavel" else v * fator,
        explicacao,
    )


def reajustar_gas(entrada: EntradaReajusteDeGas) -> Proposta:
    caderno, pct = (
        Caderno("Reajuste das margens do gás canalizado", entrada.arredondamento),
        Fraction(entrada.reajuste_pct),
    )
    conferir_tabelas(tabelas := com_custos(caderno, entrada.tabelas, entrada.custos_contidos))
    fator = caderno.passo(
        "Fator de reajuste",
        "1 + reajuste",
        conta("1 + {}%", pct),
        1 + taxa(pct),
        "",
        "Cláusula de reajuste do contrato",
    )
    pares = [_reajustar(caderno, tabela, fator) for tabela in tabelas]
    caderno.nota("O custo do gás contido no termo variável não é reajustado.")
    return Proposta(
        tabelas=tuple(publicada for publicada, _ in pares),
        estado={"tabelas": [exata.em_json() for _, exata in pares]},
        memoria=caderno.fechar(),
    )
