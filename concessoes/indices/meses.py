"""Months and years as spreadsheets hold them."""

import re
from datetime import date, timedelta
from decimal import Decimal
from functools import lru_cache

from portal.calculo.colunas import Celula, como_texto
from portal.calculo.datas import formatar_data, ler_mes, numero_do_mes
from portal.calculo.erros import Recusa
from portal.calculo.texto import palavras

_TITULOS = {"mes", "meses", "data", "periodo", "competencia", "referencia", "ref", "date", "month", "anomes", "mesano"}
_DIA_ZERO = date(1899, 12, 30)


def como_mes(celula: Celula) -> str:
    """A spreadsheet turns Ipeadata's 1989.10 into the number 1989,1, and may show a date as its count of days."""
    if re.fullmatch(r"[2-6]\d{4}([.,]0+)?", texto := como_texto(celula)):
        return formatar_data(_DIA_ZERO + timedelta(int(texto[:5])))
    return f"{celula:.2f}" if isinstance(celula, Decimal) and celula % 1 else texto


@lru_cache(maxsize=4096)
def mes_de(celula: Celula) -> date | None:
    try:
        return ler_mes(como_mes(celula)) if celula else None
    except Recusa:
        return None


def mes_sem_ano(celula: Celula, *, em_numero: bool = False) -> int | None:
    texto = como_texto(celula)
    if em_numero and re.fullmatch(r"0?[1-9]|1[0-2]", texto):
        return int(texto)
    return numero_do_mes(texto)


def ano_de(celula: Celula) -> str:
    achado = re.fullmatch(r"(?:ano:? )?((?:19|20)\d\d)", como_texto(celula), re.IGNORECASE)
    return achado[1] if achado else ""


def ano_citado(texto: str) -> str:
    """The only year that a title names, its base apart."""
    anos = set(re.findall(r"\b(?:19|20)\d\d\b(?! ?= ?100)", texto))
    return anos.pop() if len(anos) == 1 else ""


def e_titulo_de_mes(celula: Celula) -> bool:
    termos = palavras(como_texto(celula))
    return 0 < len(termos) < 6 and (termos[0] in _TITULOS or termos[:2] in (["ano", "mes"], ["ano", "e"]))


def e_titulo_de_ano(celula: Celula) -> bool:
    return palavras(como_texto(celula)) in (["ano"], ["year"], ["exercicio"], ["ano", "de", "referencia"])
