"""The registry of sectors. Everything outside a sector's own package asks here.

`setor` is what a sector declares, `reajuste` what its yearly run needs, and `simulador` how its public form is made.
`procura` matches a visitor's words with a concession's names and places.
`termos` tells which values of its parameters are in use.
"""

from collections.abc import Mapping
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from portal.calculo.tardio import Tardio

if TYPE_CHECKING:
    from tarifas.calculo.setores.setor import Setor

PACOTES = ("gas", "pedagio", "residuos", "atacado", "energia", "saneamento")
"""Under `tarifas.calculo`, in the order of the home page. Each has a `setor.py` with a `SETOR`."""


def _do_pacote(pacote: str) -> dict[str, "Setor"]:
    return {pacote: import_module(f"tarifas.calculo.{pacote}.setor").SETOR}


SETORES: Mapping[str, "Setor"] = Tardio(*(partial(_do_pacote, pacote) for pacote in PACOTES))
