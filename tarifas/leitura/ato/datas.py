"""Dates inside a sentence."""

import re
from contextlib import suppress
from datetime import date

from portal.calculo.datas import ler_data
from portal.calculo.erros import Recusa
from portal.calculo.texto import dobrar
from tarifas.leitura.ato.formas import DATA


def primeira_data(texto: str) -> date | None:
    """None also for a day that does not exist."""
    if achada := re.search(rf"(?<!\d){DATA}", dobrar(texto)):
        escrita = re.sub(r" \(.*\)|(?<=\d) ?\.?[o°]|(?<= \d)\.(?=\d{3})", "", achada[0])
        with suppress(Recusa):
            return ler_data(escrita.replace("primeiro", "1"))
    return None
