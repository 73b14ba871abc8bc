"""A household's waste bill, from the water that it used in the two months before."""

from decimal import Decimal
from fractions import Fraction

from pydantic import Field

from portal.calculo.arredondamento import Modo
from portal.calculo.descricao import modo_de_arredondar
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Modelo, NaoNegativo, Nome
from tarifas.calculo.fatura import Fatura, cobrar
from tarifas.calculo.tabela import Tabela


class EntradaFaturaDeResiduos(Modelo):
    tabela: Tabela = Field(title="Tabela")
    classe: Nome = Field(title="Categoria")
    consumo_1: NaoNegativo = Field(title="Consumo de água do último mês (m³)")
    consumo_2: NaoNegativo = Field(title="Consumo de água do penúltimo mês (m³)")
    arredondamento: Modo = modo_de_arredondar()


def media_do_bimestre(caderno: Caderno, consumo_1: Decimal, consumo_2: Decimal) -> Fraction:
    um = caderno.entrada("Consumo do último mês", consumo_1, "m³")
    dois = caderno.entrada("Consumo do penúltimo mês", consumo_2, "m³")
    feita = conta("({} + {}) ÷ 2", um, dois)
    return caderno.passo(
        "Volume faturado", "média do bimestre anterior", feita, (um + dois) / 2, "m³", "Estrutura tarifária, item 1"
    )


def faturar_residuos(entrada: EntradaFaturaDeResiduos) -> Fatura:
    if entrada.tabela.tipo != "rdo":
        raise Recusa("Use a tabela de resíduos domiciliares.", "tabela")
    caderno = Caderno("Fatura de resíduos sólidos", entrada.arredondamento)
    media = media_do_bimestre(caderno, entrada.consumo_1, entrada.consumo_2)
    return cobrar(caderno, entrada.tabela, media, entrada.classe, None)
