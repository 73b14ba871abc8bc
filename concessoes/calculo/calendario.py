"""Contract years and business days."""

from collections.abc import Collection
from datetime import date, timedelta

from portal.calculo.datas import somar_meses


def aniversarios(data_base: date, depois_de: date, ate: date) -> list[date]:
    todos = (somar_meses(data_base, 12 * anos) for anos in range(1, ate.year - data_base.year + 1))
    return [dia for dia in todos if depois_de < dia <= ate]


def proximo_aniversario(data_base: date, depois_de: date) -> date:
    return aniversarios(data_base, depois_de, somar_meses(max(depois_de, data_base), 13))[0]


def posicao_no_contrato(inicio: date, competencia: date) -> tuple[int, int]:
    """Contract year and month. A month belongs to the year in which it starts; a first, broken month is month 0."""
    decorridos = (competencia.year - inicio.year) * 12 + competencia.month - inicio.month - (inicio.day > 1)
    return (1, 0) if decorridos < 0 else (decorridos // 12 + 1, decorridos % 12 + 1)


def dia_util(mes: date, ordem: int, uf: str = "", feriados: Collection[date] = ()) -> date:
    """The `ordem`-th business day counted from the first of `mes`."""
    return somar_dias_uteis(mes.replace(day=1) - timedelta(1), ordem, uf, feriados)


def somar_dias_uteis(dia: date, ordem: int, uf: str = "", feriados: Collection[date] = ()) -> date:
    import holidays  # slow to import, and every command loads this module

    oficiais = holidays.country_holidays("BR", subdiv=uf or None)
    while ordem:
        dia += timedelta(1)
        ordem -= dia.weekday() < 5 and dia not in oficiais and dia not in feriados
    return dia
