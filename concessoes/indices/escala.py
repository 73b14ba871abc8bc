"""Doubts raised by the size of the figures, whatever their title says."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from itertools import groupby, pairwise
from statistics import median

from concessoes.indices.colunas import Coluna
from concessoes.indices.identidade import citados
from concessoes.indices.medidas import medida_expressa
from portal.calculo.colunas import como_texto
from portal.calculo.numeros import casas_de

Valores = Mapping[date, Decimal]
ESTABILIDADE = date(1995, 8, 1)
"""Since then no three months of the IPCA have had a median above 2,3%, nor of the IGP-M above 3,9%."""


def _crescem_no_ano(valores: Valores) -> bool:
    anos = [list(meses) for _, meses in groupby(sorted(valores), lambda mes: mes.year)]
    longos = [[valores[mes] for mes in meses] for meses in anos if meses[0].month == 1 and len(meses) > 3]
    passos = [b > a for ano in longos for a, b in pairwise(ano)]
    return bool(passos) and 5 * sum(passos) >= 4 * len(passos) and median(ano[-1] for ano in longos) > Decimal("1.7")


def _parecem_acumulados(nome: str, valores: Valores) -> bool:
    recentes = {mes: valor for mes, valor in valores.items() if mes >= ESTABILIDADE}
    ao_consumidor = citados(nome) & {"ipca", "ipca15", "inpc"}
    teto = Decimal("2.3" if ao_consumidor else "3.9" if len(recentes) < 12 else "3")
    return len(recentes) > 2 and (median(recentes.values()) > teto or _crescem_no_ano(recentes))


def _parecem_fracoes(valores: list[Decimal]) -> bool:
    modulos, casas = [abs(valor) for valor in valores], max(map(casas_de, valores))
    if len(valores) < 3:
        return max(modulos) < Decimal("0.1") and casas > 3
    return max(modulos) < 1 and median(modulos) < Decimal("0.03") and casas > 2


def _parecem_variacoes(valores: list[Decimal], expressa: bool) -> bool:
    caem = any(b < a * Decimal("0.8") for a, b in pairwise(valores))
    return max(valores) < 50 and (caem or not expressa)


def duvida_da_escala(nome: str, coluna: Coluna, valores: Valores) -> str:
    if not (serie := [valores[mes] for mes in sorted(valores)]):
        return ""
    expressa = medida_expressa(coluna.titulo) == coluna.medida
    com_sinal = any("%" in como_texto(celula.valor) for celula in coluna.celulas)
    if coluna.medida == "numero_indice":
        parecem = com_sinal or _parecem_variacoes(serie, expressa)
        return "Os valores parecem variações percentuais, e não números-índice." if parecem else ""
    if len(serie) > 2 and min(serie) > 90:
        return "Os valores parecem números-índice. Dê à coluna o nome “Número-índice”."
    if not com_sinal and _parecem_fracoes(serie):
        return "As variações parecem frações, como 0,0054. Escreva-as em pontos percentuais, como 0,54."
    if all(abs(valor - 1) < Decimal("0.03") for valor in serie) and max(map(casas_de, serie)) > 3 and not expressa:
        return "Os valores parecem fatores, como 1,0054. Escreva-os em pontos percentuais, como 0,54."
    if (citados(nome) or not expressa) and _parecem_acumulados(nome, valores):
        return "Os valores parecem acumulados, no ano ou em 12 meses, e não variações de um mês."
    return ""
