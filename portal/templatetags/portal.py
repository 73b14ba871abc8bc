"""Filters that every template has."""

import re
from datetime import date
from decimal import Decimal
from typing import Any

from django import template

from portal.calculo import datas, graficos, numeros
from portal.calculo.memoria import Memoria
from portal.calculo.memoria.legivel import para_leitura

register = template.Library()
_INQUEBRAVEL = re.compile(
    r" (?:(?<=\$ )(?=[-−+]?\d)|(?<=\d )(?=m³|kWh|MWh))"
    r"(?=[^<>]*(?:$|<(?!/textarea|/option)))"  # in text, not in a tag or in what a form sends back
)


@register.filter(is_safe=True)
def inquebravel(html: str) -> str:
    """No line of a page ends between a figure and its "R$" or unit."""
    return _INQUEBRAVEL.sub("\u00a0", html)


@register.filter
def numero(valor: Decimal | int | str | None, casas: int | None = None) -> str:
    return "–" if valor is None or valor == "" else numeros.formatar(valor, casas)


@register.filter
def dinheiro(valor: Decimal | str | None, moeda: str = "R$") -> str:
    return "–" if valor is None or valor == "" else numeros.dinheiro(valor, moeda).replace(" ", "\u00a0")


@register.filter
def variacao(pct: Decimal | None) -> str:
    return "–" if pct is None else numeros.com_sinal(pct, "%")


@register.filter
def mes(valor: date | None) -> str:
    return datas.formatar_mes(valor) if valor else "–"


@register.filter
def numerica(texto: Any) -> bool:
    """Whether a cell already written out should align as a number."""
    miolo = str(texto).strip("+-–…% ").replace(".", "").replace(",", "")
    return miolo.isdigit() or str(texto) == "–"


@register.filter
def com(primeira: Any, segunda: Any) -> Any:
    """Two sequences walked together."""
    return zip(primeira, segunda, strict=True)


@register.filter
def legivel(memoria: Memoria | dict[str, Any] | None) -> dict[str, Any]:
    """Its fields with long figures rounded, and the `aviso` that says so."""
    if not memoria:
        return {}
    arredondada, aviso = para_leitura(Memoria.model_validate(memoria))
    return {**dict(arredondada), "aviso": aviso}


@register.inclusion_tag("partes/barras.html")
def barras(titulo: str, itens: list[tuple[str, str]]) -> dict[str, Any]:
    return {"titulo": titulo, "barras": graficos.em_barras(itens)}
