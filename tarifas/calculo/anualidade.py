"""When a reajuste falls due, and over which months."""

from collections.abc import Iterable
from datetime import date

from concessoes.calculo.calendario import proximo_aniversario
from portal.calculo.datas import formatar_data, somar_meses
from tarifas.calculo.vigencia import Marco, aplicaveis

_CONTAM = ("reajuste", "revisao")


def impedimento(marcos: Iterable[Marco], vigencia: date) -> str:
    """Why a reajuste may not start on this date, if it may not (Lei 10.192/2001, art. 2º)."""
    for marco in reversed(aplicaveis(marcos, date.max, date.max)):
        desde = marco.vigencia_inicio
        perto = desde <= vigencia < somar_meses(desde, 12) or (
            marco.natureza == "reajuste" and vigencia < desde < somar_meses(vigencia, 12)
        )
        if marco.natureza in _CONTAM and perto:
            qual = "o reajuste" if marco.natureza == "reajuste" else "a revisão"
            return (
                f"Haveria menos de 12 meses entre este reajuste e {qual} de {formatar_data(desde)} ({marco.titulo}), "
                "o que a Lei 10.192/2001, art. 2º, proíbe."
            )
    return ""


def proximo_reajuste(marcos: Iterable[Marco], data_base: date) -> date | None:
    """The base date's first anniversary after the last cycle, or 12 months after that cycle if that is later."""
    if not (atos := aplicaveis(marcos, date.max, date.max)):
        return None
    ciclos = [marco for marco in atos if marco.natureza != "atualizacao"] or atos[:1]
    carencias = [somar_meses(marco.vigencia_inicio, 12) for marco in ciclos if marco.natureza in _CONTAM]
    return max([proximo_aniversario(data_base, ciclos[-1].vigencia_inicio), *carencias])


def janela(vigencia: date, defasagem: int, inicio: date | None, ultimo_disponivel: date | None) -> tuple[date, date]:
    """The inclusive window. `inicio` follows the last window, so no month is skipped or counted twice."""
    mes = vigencia.replace(day=1)
    fim = somar_meses(mes, -defasagem)
    if ultimo_disponivel:
        fim = max(fim, min(ultimo_disponivel, somar_meses(mes, -1)))
    return inicio or somar_meses(fim, -11), fim
