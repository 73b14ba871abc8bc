"""Tags of the public site."""

from collections.abc import Sequence
from typing import Any

from django import template

from tarifas.calculo.apresentacao.impressa import imprimir
from tarifas.calculo.apresentacao.tela import na_tela
from tarifas.calculo.setores.setor import Tipico
from tarifas.calculo.tabela import Tabela

register = template.Library()


@register.inclusion_tag("partes/tabela_publica.html")
def tabela_publica(tabela: Tabela, vizinhas: Sequence[Tabela] = (), tipico: Tipico | None = None) -> dict[str, Any]:
    """`vizinhas` are the tables that it may cite by title. In a long list, the rows of `tipico` come first."""
    usuais = list(tipico.pedido.values()) if tipico else []
    return {"tabela": imprimir(tabela, vizinhas), "quadriculas": na_tela(tabela, usuais)}
