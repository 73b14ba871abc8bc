"""Where a cycle's index window starts, so that no month is skipped or counted twice."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from portal.calculo.datas import ler_mes, meses_entre, somar_meses
from tarifas.calculo.anualidade import bases_dos_ciclos
from tarifas.calculo.vigencia import Marco
from tarifas.models.ciclo import estado_de


class Inicio(NamedTuple):
    mes: date | None
    """None for a first window."""
    presumido_de: Marco | None = None
    """The act whose own window was not recorded, and is taken to have followed the rule."""
    revisao: Marco | None = None
    """One that it runs across, since it did not say which months its prices include."""


def inicio_da_janela(atos: Sequence[Marco], fim: date, referencia: date, data_base: date) -> Inicio:
    """`atos` are those in force so far, oldest first. The window ends in `fim`, for the base date `referencia`."""

    def depois_de(dia: date) -> date:
        return somar_meses(fim, 2 - len(meses_entre(dia, referencia)))

    revisao, bases = None, bases_dos_ciclos(atos, data_base)
    for marco in (marco for marco in reversed(atos) if marco.natureza in ("reajuste", "revisao")):
        estado = estado_de(marco)
        if ultimo := max(estado.get("indice_ate", ""), estado.get("revisao_precos_de", "")):
            return Inicio(somar_meses(ler_mes(ultimo), 1), None, revisao)
        if marco.natureza == "reajuste" or marco is atos[0]:
            return Inicio(depois_de(bases[marco]), marco, revisao)
        revisao = marco
    if revisao and (base := bases[revisao]) > atos[0].vigencia_inicio:
        return Inicio(depois_de(somar_meses(base, -12)), None, revisao)
    return Inicio(None)
