from django import template

from concessoes.calculo.saldos import Item
from concessoes.models import Repasse
from concessoes.models.partes import itens_de_repasses

register = template.Library()


@register.filter
def como_item(repasse: Repasse) -> Item:
    """With its debtor and today's fine and interest, for the page that the area and the admin share."""
    return itens_de_repasses([repasse])[0]
