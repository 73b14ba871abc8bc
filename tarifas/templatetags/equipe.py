"""Filters of the staff's pages."""

from collections.abc import Sequence

from django import template

from tarifas.calculo.conferencia.revisao import Item

register = template.Library()
AVISOS_A_VISTA = 5


@register.filter
def achados_a_vista(itens: Sequence[Item]) -> tuple[list[Item], list[Item]]:
    """The findings to show, and those to fold. Only a long list is folded, and an error never is."""
    avisos = [item for item in itens if item.achado.gravidade != "erro"]
    if len(avisos) <= 2 * AVISOS_A_VISTA:
        return list(itens), []
    return [item for item in itens if item.achado.gravidade == "erro"] + avisos[:AVISOS_A_VISTA], avisos[
        AVISOS_A_VISTA:
    ]
