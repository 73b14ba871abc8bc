"""How a draft was calculated, so that it can be calculated again.

Here are its steps and what they read. `digitado` tells typed inputs from those that the portal supplied, `redacao`
makes one act of the steps, `artigos` keeps the act's text in step with its figures, and `movimento` says what a
recalculation moved.
"""

from datetime import date
from typing import Any

from concessoes.calculo.insumos import Insumo
from portal.calculo.memoria import Quadro
from portal.calculo.modelo import Modelo, Valor
from tarifas.calculo.redacao import Redacao


class Oficial(Modelo):
    pct: Valor
    motivo: str


class Anual(Modelo):
    """What makes a step the yearly reajuste, which reads the index by itself."""

    referencia: date
    """The cycle's base date. A postponement leaves it, and so the window, as they are."""
    oficial: Oficial | None = None
    janela: tuple[date, date] | None = None


class Etapa(Modelo):
    metodo: str
    digitado: dict[str, Any] | None = None
    """The inputs that staff gave, in place of those that the portal would. None until they have been asked."""
    anual: Anual | None = None


class Roteiro(Modelo):
    etapas: tuple[Etapa, ...]
    insumos: tuple[Insumo, ...] = ()
    percentual: Valor | None = None
    """The reajuste, as its article states it."""
    da_base: Valor | None = None
    """That of the base tariffs, where it is another."""
    redacao: Redacao | None = None
    """None where the portal did not compose the text."""
    ementa: str = ""
    artigos: tuple[str, ...] = ()
    """As generated, to be found in the text and replaced."""
    movimento: tuple[Quadro, ...] = ()
    """What the last recalculation moved."""
