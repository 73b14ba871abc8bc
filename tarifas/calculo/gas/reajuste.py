"""The annual reajuste of gas tables: it moves the margins, and not the gas cost or the pass-through parcels."""

from decimal import Decimal
from fractions import Fraction

from pydantic import Field

from portal.calculo.arredondamento import Modo, taxa
from portal.calculo.descricao import modo_de_arredondar
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Aliquota, Modelo, Variacao
from tarifas.calculo.gas.contidos import CustoContido, com_custos, lista_de_custos
from tarifas.calculo.gas.parcelas import Repassada, com_parcelas, fora_da_margem, lista_de_contidas
from tarifas.calculo.gas.tabelas import conferir_tabelas, mover
from tarifas.calculo.proposta import Proposta
from tarifas.calculo.reajuste.repassadas import escrever_repassadas
from tarifas.calculo.tabela import Tabela


class EntradaReajusteDeGas(Modelo):
    reajuste_pct: Variacao = Field(title="Reajuste: índice menos o fator X (%)")
    tabelas: tuple[Tabela, ...] = Field(title="Tabelas", min_length=1, max_length=200)
    arredondamento: Modo = modo_de_arredondar()
    custos_contidos: tuple[CustoContido, ...] = lista_de_custos()
    parcelas_contidas: tuple[Repassada, ...] = lista_de_contidas()
    pis_cofins_das_parcelas_pct: Aliquota = Field(
        Decimal("9.24"), title="PIS/Cofins das parcelas (%)", description="Só para as parcelas informadas abaixo."
    )


def _reajustar(caderno: Caderno, tabela: Tabela, fator: Fraction) -> tuple[Tabela, Tabela]:
    custo = Fraction(fora_da_margem(tabela))
    explicacao = conta(
        "Termo fixo × {0}. Termo variável: (valor − {1}) × {0} + {1}." if custo else "Cada valor × {0}.", fator, custo
    )
    if tabela.repassadas:
        gas = conta("o custo do gás, {}, e ", tabela.custo_gas) if tabela.custo_gas else ""
        explicacao += f" Ficam fora da margem {gas}as parcelas repassadas: {escrever_repassadas(tabela.repassadas)}."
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
    tabelas = com_parcelas(caderno, tabelas, entrada.parcelas_contidas, entrada.pis_cofins_das_parcelas_pct)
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
