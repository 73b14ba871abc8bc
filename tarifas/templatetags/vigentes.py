"""For pages of apps that may not import this one."""

from typing import Any

from django import template

from concessoes.models import Concessao
from tarifas.models.acervo import acervo
from tarifas.models.compilacao import anunciar
from tarifas.models.proxima import proxima_mudanca

register = template.Library()


@register.inclusion_tag("partes/tarifa_para_baixar.html")
def tarifa_para_baixar(concessao: Concessao) -> dict[str, Any]:
    """Which prices to load, and from when."""
    indice, hoje = acervo(), concessao.hoje()
    donos, virada = indice.donos(concessao.slug, hoje, hoje), proxima_mudanca(indice, concessao.slug, hoje, hoje)
    return {
        "concessao": concessao,
        "hoje": hoje,
        "desde": max((marco.vale_desde for marco in donos.values()), default=None),
        "virada": virada,
        "anuncio": anunciar(virada),
        "formatos": ("csv", "xlsx", "pdf"),
    }
