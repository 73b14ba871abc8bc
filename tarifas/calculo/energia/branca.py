"""The TUSD of the three postos of the Branca modality (PRORET 7.3, §§ 11 and 12)."""

from decimal import Decimal
from fractions import Fraction

from pydantic import Field

from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Modelo, NaoNegativo, Positivo, Valor
from tarifas.calculo.energia.entrada import clausula
from tarifas.calculo.proposta import Proposta, valores

RAZOES = {"fora-ponta": Decimal(1), "intermediario": Decimal(3), "ponta": Decimal(5)}


class EntradaBranca(Modelo):
    transporte: NaoNegativo = Field(title="TUSD Transporte convencional (R$/MWh)")
    demais: NaoNegativo = Field(Decimal(0), title="TUSD Perdas e Encargos (R$/MWh)")
    kz: Positivo = Field(title="kz do subgrupo")
    razao_intermediario: Positivo = Field(RAZOES["intermediario"], title="Razão do posto intermediário")
    razao_ponta: Positivo = Field(RAZOES["ponta"], title="Razão do posto de ponta")


class Branca(Proposta):
    fora_ponta: Valor
    intermediario: Valor
    ponta: Valor


def calcular_branca(entrada: EntradaBranca) -> Branca:
    caderno = Caderno("TUSD da modalidade Branca")
    transporte = caderno.entrada("TUSD Transporte convencional", entrada.transporte, "R$/MWh")
    demais, kz = caderno.entrada("TUSD Perdas e Encargos", entrada.demais, "R$/MWh"), caderno.entrada("kz", entrada.kz)
    razoes = {"Fora ponta": Decimal(1), "Intermediário": entrada.razao_intermediario, "Ponta": entrada.razao_ponta}
    itens = []
    for posto, razao in razoes.items():
        feita, valor = (
            conta("{} × {} × {} + {}", razao, kz, transporte, demais),
            Fraction(razao) * kz * transporte + demais,
        )
        tusd = caderno.passo(
            posto, "razão × kz × transporte + perdas e encargos", feita, valor, "R$/MWh", clausula("11")
        )
        itens.append((posto, "R$/MWh", caderno.arredondar(f"{posto}, publicada", tusd, 2, "R$/MWh")))
    tabela = valores("tusd-branca", "TUSD da modalidade Branca", itens)
    return Branca(
        fora_ponta=itens[0][2],
        intermediario=itens[1][2],
        ponta=itens[2][2],
        tabelas=(tabela,),
        memoria=caderno.fechar(),
    )
