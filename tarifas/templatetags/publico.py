"""Tags of the public site."""

from collections.abc import Sequence
from typing import Any

from django import template

from tarifas.calculo.apresentacao.impressa import imprimir
from tarifas.calculo.apresentacao.tela import na_tela
from tarifas.calculo.tabela import Tabela

register = template.Library()


@register.inclusion_tag("partes/tabela_publica.html")
def tabela_publica(tabela: Tabela, vizinhas: Sequence[Tabela] = ()) -> dict[str, Any]:
    """`vizinhas` are the tables that it may cite by title."""
    return {"tabela": imprimir(tabela, vizinhas), "quadriculas": na_tela(tabela)}
