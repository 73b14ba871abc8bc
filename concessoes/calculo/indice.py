"""An index accumulated over a window of months."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from math import prod

from pydantic import Field

from portal.calculo.arredondamento import guardar, taxa
from portal.calculo.datas import formatar_mes, meses_entre, somar_meses
from portal.calculo.erros import FaltamDados, Recusa
from portal.calculo.memoria import Caderno, Resultado, conta
from portal.calculo.modelo import Mes, Modelo, Nome, Numero, Positivo, Valor, Variacao
from portal.calculo.texto import enumerar

CLAUSULA = "Cláusula de reajuste do contrato"
MESES_CITADOS = 12


class MesDoIndice(Modelo):
    mes: Mes = Field(title="Mês")
    variacao_pct: Variacao | None = Field(None, title="Variação no mês (%)")
    numero_indice: Positivo | None = Field(None, title="Número-índice")


class EntradaIndice(Modelo):
    indice: Nome = Field(title="Índice", description="IPCA, IGP-M ou outra série cadastrada.")
    de: Mes = Field(title="Primeiro mês", description="mm/aaaa")
    ate: Mes = Field(title="Último mês", description="mm/aaaa")
    fator_x_pct: Numero = Field(Decimal(0), title="Fator X (%)")
    serie: tuple[MesDoIndice, ...] = Field(
        (), title="Série própria", description="Vazia, vale a série cadastrada.", max_length=4000
    )


class Acumulado(Resultado):
    acumulado_pct: Valor
    reajuste_pct: Valor
    criterio: str = Field(description="`numero_indice` ou `variacoes_mensais`.")
    fator: Valor | None = Field(None, description="1 + o acumulado, com cinco casas, como o IRT da ANTT.")


def citar_meses(meses: Sequence[date]) -> str:
    mais = f" (e mais {len(meses) - MESES_CITADOS})" if len(meses) > MESES_CITADOS else ""
    return enumerar(map(formatar_mes, meses[:MESES_CITADOS])) + mais


def _fatores(
    nome: str, serie: Sequence[MesDoIndice], meses: list[date]
) -> tuple[dict[date, Fraction], dict[date, Fraction]]:
    """The números-índice by month, and each month's factor."""
    numeros = {item.mes: Fraction(item.numero_indice) for item in serie if item.numero_indice}
    fatores = {item.mes: 1 + taxa(item.variacao_pct) for item in serie if item.variacao_pct is not None}
    faltam = []
    for mes in meses:
        anterior = somar_meses(mes, -1)
        if mes not in fatores and mes in numeros and anterior in numeros:
            fatores[mes] = numeros[mes] / numeros[anterior]
        elif mes not in fatores:
            faltam.append(anterior if mes in numeros else mes)
    if faltam:
        raise FaltamDados(f"Falta o {nome} de {citar_meses(sorted(set(faltam)))}.")
    return numeros, fatores


def acumular(caderno: Caderno, nome: str, serie: Sequence[MesDoIndice], de: date, ate: date) -> tuple[Fraction, str]:
    """The exact percentage over the inclusive window, and the criterion used. The memória keeps every value used."""
    meses, base = meses_entre(de, ate), somar_meses(de, -1)
    numeros, fatores = _fatores(nome, serie, meses)
    descricao = (
        f"{nome} de {formatar_mes(de)} a {formatar_mes(ate)} ({len(meses)} {'meses' if len(meses) > 1 else 'mês'})"
    )
    if base in numeros and ate in numeros:
        caderno.dado(f"{nome}: número-índice de {formatar_mes(base)}", numeros[base])
        caderno.dado(f"{nome}: número-índice de {formatar_mes(ate)}", numeros[ate])
        feita, valor = conta("{} ÷ {} − 1", numeros[ate], numeros[base]), (numeros[ate] / numeros[base] - 1) * 100
        return caderno.passo(
            descricao, "razão entre os números-índice − 1", feita, valor, "%", CLAUSULA
        ), "numero_indice"
    variacoes = ((formatar_mes(mes), guardar((fatores[mes] - 1) * 100, 10)) for mes in meses)
    caderno.quadro(f"{descricao}: variações", ("Mês", "Variação (%)"), variacoes)
    caderno.nota(
        f"Sem os números-índice do {nome}, compuseram-se as variações mensais; o acumulado oficial pode "
        f"diferir em 0,01 ponto."
    )
    feita, valor = (
        " × ".join(conta("{}", fatores[mes]) for mes in meses) + " − 1",
        (prod((fatores[mes] for mes in meses), start=Fraction(1)) - 1) * 100,
    )
    return caderno.passo(descricao, "Π (1 + variação mensal) − 1", feita, valor, "%", CLAUSULA), "variacoes_mensais"


def descontar_fator_x(caderno: Caderno, acumulado: Fraction, fator_x_pct: Decimal) -> Fraction:
    if not fator_x_pct:
        return acumulado
    if (reajuste := acumulado - Fraction(fator_x_pct)) <= -100:
        raise Recusa("O reajuste anularia a tarifa.", "fator_x_pct")
    return caderno.passo(
        "Reajuste", "índice − fator X", conta("{} − {}", acumulado, fator_x_pct), reajuste, "%", CLAUSULA
    )


def calcular_indice(entrada: EntradaIndice) -> Acumulado:
    if entrada.ate < entrada.de:
        raise Recusa("Não pode vir antes do primeiro mês.", "ate")
    caderno = Caderno(f"{entrada.indice} acumulado")
    try:
        acumulado, criterio = acumular(caderno, entrada.indice, entrada.serie, entrada.de, entrada.ate)
    except FaltamDados as falta:
        raise Recusa(str(falta), "ate" if any(item.mes < entrada.de for item in entrada.serie) else "de") from None
    reajuste = descontar_fator_x(caderno, acumulado, entrada.fator_x_pct)
    return Acumulado(
        acumulado_pct=caderno.arredondar("Acumulado divulgado", acumulado, 2, "%"),
        reajuste_pct=caderno.arredondar("Reajuste divulgado", reajuste, 2, "%"),
        criterio=criterio,
        fator=caderno.arredondar("Fator acumulado (1 + índice)", 1 + taxa(acumulado), 5, ""),
        memoria=caderno.fechar(),
    )
