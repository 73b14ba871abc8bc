"""When a reajuste falls due, and over which months."""

from collections.abc import Callable, Iterable
from datetime import date

from concessoes.calculo.calendario import proximo_aniversario
from portal.calculo.datas import formatar_data, somar_meses
from tarifas.calculo.vigencia import Marco, feitos

_CONTAM = ("reajuste", "revisao")


def aniversario_ate(data_base: date, dia: date) -> date:
    """The last anniversary on or before `dia`; `dia` itself where there has been none."""
    aniversarios = (somar_meses(data_base, 12 * (dia.year - data_base.year - n)) for n in (0, 1))
    return next((aniversario for aniversario in aniversarios if data_base <= aniversario <= dia), dia)


def base_presumida(inicio: date, data_base: date) -> date:
    """The anniversary that a start follows. One shortly before the next is early, not late, and is its own base."""
    aniversario = aniversario_ate(data_base, inicio)
    return inicio if somar_meses(inicio, 1) >= somar_meses(aniversario, 12) else aniversario


def bases_dos_ciclos(atos: Iterable[Marco], data_base: date | None) -> dict[Marco, date]:
    """Each cycle's base date, as its run recorded it or as presumed. No reajuste is taken for a cycle already made."""
    bases: dict[Marco, date] = {}
    for marco in (marco for marco in atos if marco.natureza != "atualizacao"):
        base = base_presumida(marco.vigencia_inicio, data_base) if data_base else marco.vigencia_inicio
        ja_feito = marco.natureza == "reajuste" and any(outra >= base for outra in bases.values())
        bases[marco] = marco.data_base or (marco.vigencia_inicio if ja_feito or marco.natureza == "fixacao" else base)
    return bases


def _vizinho(marcos: Iterable[Marco], dia: date, dia_de: Callable[[Marco], date]) -> str:
    """A cycle less than 12 months from `dia`, as a sentence would cite it."""
    for marco in reversed(feitos(marcos)):
        desde = dia_de(marco)
        perto = desde <= dia < somar_meses(desde, 12) or (
            marco.natureza == "reajuste" and dia < desde < somar_meses(dia, 12)
        )
        if marco.natureza in _CONTAM and perto:
            qual = "o reajuste" if marco.natureza == "reajuste" else "a revisão"
            return f"{qual} de {formatar_data(desde)} ({marco.titulo})"
    return ""


def impedimento(marcos: Iterable[Marco], vigencia: date, data_base: date | None = None) -> str:
    """Why no cycle may have the base date `vigencia` (Lei 10.192/2001, art. 2º). `data_base` is the contract's."""
    bases = bases_dos_ciclos(feitos(marcos := list(marcos)), data_base)
    if not (vizinho := _vizinho(marcos, vigencia, lambda marco: bases.get(marco, marco.vigencia_inicio))):
        return ""
    return (
        f"Haveria menos de 12 meses entre as datas-base deste reajuste e d{vizinho}, "
        "o que a Lei 10.192/2001, art. 2º, proíbe."
    )


def intervalo_curto(marcos: Iterable[Marco], inicio: date) -> str:
    """What to say of a start less than 12 months from another cycle's."""
    if not (vizinho := _vizinho(marcos, inicio, lambda marco: marco.vigencia_inicio)):
        return ""
    return (
        f"Há menos de 12 meses entre o início deste reajuste e {vizinho}. A Lei 10.192/2001, art. 2º, só o admite "
        "se houver 12 meses entre as datas-base."
    )


def proximo_reajuste(marcos: Iterable[Marco], data_base: date) -> date | None:
    """The next cycle's base date. A late start does not move it."""
    if not (atos := feitos(marcos)):
        return None
    ciclos = [marco for marco in atos if marco.natureza != "atualizacao"] or atos[:1]
    bases = bases_dos_ciclos(atos, data_base)
    carencias = [somar_meses(base, 12) for marco, base in bases.items() if marco.natureza in _CONTAM]
    return max([proximo_aniversario(data_base, ciclos[-1].data_base or ciclos[-1].vigencia_inicio), *carencias])


def janela(vigencia: date, defasagem: int, inicio: date | None, ultimo_disponivel: date | None) -> tuple[date, date]:
    """The inclusive window. `inicio` follows the last window, so no month is skipped or counted twice."""
    mes = vigencia.replace(day=1)
    fim = somar_meses(mes, -defasagem)
    if ultimo_disponivel:
        fim = max(fim, min(ultimo_disponivel, somar_meses(mes, -1)))
    return inicio or somar_meses(fim, -11), fim
