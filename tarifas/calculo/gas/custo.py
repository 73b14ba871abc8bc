"""The cost of gas and transport that a tarifa-teto contains."""

from decimal import Decimal

from pydantic import Field

from portal.calculo.arredondamento import Modo, taxa
from portal.calculo.descricao import modo_de_arredondar
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta, parcelas
from portal.calculo.modelo import Aliquota, Modelo, NaoNegativo, Numero, Valor
from tarifas.calculo.proposta import Proposta, valores

CASAS = 6
UNIDADE = "R$/m³"


class Parcelas(Modelo):
    gas: NaoNegativo = Field(title="Gás (R$/m³)")
    transporte: NaoNegativo = Field(title="Transporte (R$/m³)")
    conta_grafica: Numero = Field(Decimal(0), title="Conta gráfica (R$/m³)")
    demais: Numero = Field(Decimal(0), title="Demais componentes (R$/m³)")


class Tributos(Modelo):
    pis_cofins_pct: Aliquota = Field(Decimal("9.24"), title="PIS/Cofins (%)")
    arredondamento: Modo = modo_de_arredondar()


class EntradaCusto(Tributos, Parcelas):
    pass


class Custo(Proposta):
    custo_total: Valor


def custo_do_gas(entrada: EntradaCusto) -> Custo:
    caderno = Caderno("Custo do gás e do transporte", entrada.arredondamento)
    partes = [
        caderno.entrada("Gás", entrada.gas, UNIDADE),
        caderno.entrada("Transporte", entrada.transporte, UNIDADE),
        caderno.entrada("Conta gráfica", entrada.conta_grafica, UNIDADE),
        caderno.entrada("Demais componentes", entrada.demais, UNIDADE),
    ]
    caderno.dado("PIS/Cofins", entrada.pis_cofins_pct, "%")
    formula = "gás + transporte + conta gráfica + demais"
    liquido = caderno.passo(
        "Custo sem tributos", formula, parcelas(partes), sum(partes), UNIDADE, "Deliberação ARSESP 1.712, art. 1º"
    )
    if liquido < 0:
        raise Recusa("O custo total ficaria negativo.", "conta_grafica" if entrada.conta_grafica < 0 else "demais")
    bruto = caderno.passo(
        "Custo com PIS/Cofins",
        "custo ÷ (1 − alíquota)",
        conta("{} ÷ (1 − {}%)", liquido, entrada.pis_cofins_pct),
        liquido / (1 - taxa(entrada.pis_cofins_pct)),
        UNIDADE,
        "Deliberação ARSESP 1.712, art. 3º",
    )
    total = caderno.arredondar("Custo total", bruto, CASAS, UNIDADE)
    tabela = valores("custo-do-gas", "Custo do gás e do transporte", [("Custo total, com PIS/Cofins", UNIDADE, total)])
    return Custo(custo_total=total, tabelas=(tabela,), memoria=caderno.fechar())
