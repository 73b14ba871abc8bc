"""What a late payment costs."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction

from pydantic import Field

from portal.calculo.arredondamento import Modo, taxa
from portal.calculo.datas import formatar_data
from portal.calculo.descricao import modo_de_arredondar
from portal.calculo.memoria import Caderno, Resultado, conta, parcelas
from portal.calculo.modelo import Data, Dinheiro, Modelo, Nome, Percentual, Valor, Variacao

_CLAUSULA = "Cláusula de mora do contrato"
ZERO = Decimal("0.00")


class EntradaMora(Modelo):
    valor: Dinheiro = Field(title="Valor devido")
    vencimento: Data = Field(title="Vencimento")
    pagamento: Data = Field(title="Data do pagamento")
    multa_pct: Percentual = Field(Decimal(0), title="Multa (%)")
    juros_mes_pct: Percentual = Field(Decimal(0), title="Juros simples ao mês (%)")
    correcao_pct: Variacao = Field(
        Decimal(0), title="Correção monetária do período (%)", description="Uma deflação não reduz a dívida."
    )
    moeda: Nome = Field("R$", title="Moeda")
    arredondamento: Modo = modo_de_arredondar()


class Mora(Resultado):
    dias: int
    correcao: Valor
    multa: Valor
    juros: Valor
    total: Valor


def calcular_mora(entrada: EntradaMora) -> Mora:
    """The fine and the interest fall on the corrected amount, and each is rounded by itself."""
    caderno, moeda, dias = (
        Caderno("Mora", entrada.arredondamento),
        entrada.moeda,
        (entrada.pagamento - entrada.vencimento).days,
    )
    caderno.dado("Valor devido", entrada.valor, moeda)
    caderno.dado("Vencimento e pagamento", f"{formatar_data(entrada.vencimento)} e {formatar_data(entrada.pagamento)}")
    caderno.dado("Dias de atraso", dias := max(dias, 0))

    def encargo(nome: str, formula: str, feita: str, exato: Fraction) -> Decimal:
        if not (dias and exato > 0):
            return ZERO
        return caderno.arredondar(
            f"{nome} a pagar", caderno.passo(nome, formula, feita, exato, moeda, _CLAUSULA), 2, moeda
        )

    feita = conta("{} × {}%", entrada.valor, Fraction(entrada.correcao_pct))
    correcao = encargo("Correção", "valor × índice", feita, Fraction(entrada.valor) * taxa(entrada.correcao_pct))
    base = Fraction(entrada.valor + correcao)
    multa = encargo(
        "Multa", "valor × multa", conta("{} × {}%", base, entrada.multa_pct), base * taxa(entrada.multa_pct)
    )
    feita = conta("{} × {}% ÷ 30 × {}", base, entrada.juros_mes_pct, dias)
    juros = encargo("Juros", "valor × juros ao mês ÷ 30 × dias", feita, base * taxa(entrada.juros_mes_pct) * dias / 30)
    total = sum(partes := [entrada.valor, correcao, multa, juros], ZERO)
    caderno.passo("Total", "valor + correção + multa + juros", parcelas(partes), total, moeda, _CLAUSULA)
    return Mora(dias=dias, correcao=correcao, multa=multa, juros=juros, total=total, memoria=caderno.fechar())


def quitacoes(devido: Decimal, pagamentos: Sequence[tuple[date, Decimal]]) -> list[tuple[date, Decimal]]:
    """The part of each payment that settled the debt, oldest first.

    A reversal cancels a payment of the same amount or, failing that, the latest ones. What was paid over the debt
    settled nothing.
    """
    validos = sorted((dia, valor) for dia, valor in pagamentos if valor > 0)
    for dia_do_estorno, estorno in sorted((dia, -valor) for dia, valor in pagamentos if valor < 0):
        iguais = [(dia, valor) for dia, valor in validos if valor == estorno and dia <= dia_do_estorno]
        if iguais:
            validos.remove(iguais[-1])
        else:
            devido = min(devido, sum((valor for _, valor in pagamentos), ZERO))
    partes = []
    for dia, valor in validos:
        if (parte := min(valor, devido)) > 0:
            partes.append((dia, parte))
            devido -= parte
    return partes
