"""The real weighted average cost of capital, after tax."""

from fractions import Fraction

from pydantic import Field

from portal.calculo.arredondamento import taxa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.metodo import Metodo
from portal.calculo.modelo import Aliquota, Modelo, NaoNegativo, Percentual, Valor, Variacao
from tarifas.calculo.revisao.fluxo import Resumido

CLAUSULA = "Custo médio ponderado de capital"


class EntradaWacc(Modelo):
    terceiros_pct: Aliquota = Field(title="Capital de terceiros no total (%)")
    livre_de_risco_pct: Variacao = Field(title="Taxa livre de risco (%)")
    retorno_de_mercado_pct: Variacao = Field(title="Retorno de mercado (%)")
    beta_desalavancado: NaoNegativo = Field(title="Beta desalavancado")
    ir_csll_pct: Aliquota = Field(title="IR e CSLL (%)")
    risco_pais_pct: Percentual = Field(title="Risco-país (%)")
    risco_de_credito_pct: Percentual = Field(title="Risco de crédito (%)")
    inflacao_pct: Variacao = Field(title="Inflação contida nas taxas (%)")


class Wacc(Resumido):
    wacc_pct: Valor


def _proprio(caderno: Caderno, e: EntradaWacc) -> Fraction:
    divida, livre = taxa(e.terceiros_pct), Fraction(e.livre_de_risco_pct)
    beta = caderno.passo(
        "Beta alavancado",
        "beta desalavancado × (1 + terceiros ÷ próprio × (1 − impostos))",
        conta(
            "{} × (1 + {}% ÷ {}% × (1 − {}%))", e.beta_desalavancado, divida * 100, 100 - divida * 100, e.ir_csll_pct
        ),
        Fraction(e.beta_desalavancado) * (1 + divida / (1 - divida) * (1 - taxa(e.ir_csll_pct))),
        "",
        CLAUSULA,
    )
    return caderno.passo(
        "Custo nominal do capital próprio",
        "livre de risco + beta × (mercado − livre de risco) + risco-país",
        conta("{0} + {1} × ({2} − {0}) + {3}", livre, beta, e.retorno_de_mercado_pct, e.risco_pais_pct),
        livre + beta * (Fraction(e.retorno_de_mercado_pct) - livre) + Fraction(e.risco_pais_pct),
        "%",
        CLAUSULA,
    )


def _de_terceiros(caderno: Caderno, e: EntradaWacc) -> Fraction:
    partes = (e.livre_de_risco_pct, e.risco_pais_pct, e.risco_de_credito_pct)
    return caderno.passo(
        "Custo nominal do capital de terceiros",
        "(livre de risco + risco-país + risco de crédito) × (1 − impostos)",
        conta("({} + {} + {}) × (1 − {}%)", *partes, e.ir_csll_pct),
        sum(map(Fraction, partes)) * (1 - taxa(e.ir_csll_pct)),
        "%",
        CLAUSULA,
    )


def _real(caderno: Caderno, capital: str, nominal: Fraction, e: EntradaWacc) -> Fraction:
    feita = conta("(1 + {}%) ÷ (1 + {}%) − 1", nominal, e.inflacao_pct)
    real = ((1 + taxa(nominal)) / (1 + taxa(e.inflacao_pct)) - 1) * 100
    return caderno.passo(f"Custo real do {capital}", "(1 + nominal) ÷ (1 + inflação) − 1", feita, real, "%", CLAUSULA)


def calcular_wacc(entrada: EntradaWacc) -> Wacc:
    caderno, divida = Caderno("Custo médio ponderado de capital (WACC)"), taxa(entrada.terceiros_pct)
    for nome, campo in EntradaWacc.model_fields.items():
        caderno.dado(str(campo.title).removesuffix(" (%)"), getattr(entrada, nome), "%" * nome.endswith("_pct"))
    proprio = _real(caderno, "capital próprio", _proprio(caderno, entrada), entrada)
    terceiros = _real(caderno, "capital de terceiros", _de_terceiros(caderno, entrada), entrada)
    wacc = caderno.passo(
        "WACC real",
        "parte própria × custo próprio + parte de terceiros × custo de terceiros",
        conta("{}% × {} + {}% × {}", 100 - divida * 100, proprio, divida * 100, terceiros),
        (1 - divida) * proprio + divida * terceiros,
        "%",
        CLAUSULA,
    )
    return Wacc(wacc_pct=caderno.arredondar("WACC", wacc, 4, "%"), memoria=caderno.fechar())


WACC = Metodo("wacc", "Custo de capital (WACC)", calcular_wacc, continua=False)
