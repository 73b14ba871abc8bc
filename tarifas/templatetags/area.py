"""The audits on a concession's page in `/area/`, whose view may not import `tarifas`."""

from typing import Any

from django import template
from django.contrib.auth.models import User

from concessoes.models import Concessao
from tarifas.acoes.autoauditar import auditorias_visiveis, comparacoes, empresa_que_audita
from tarifas.calculo.setores import SETORES
from tarifas.models.acervo import acervo

register = template.Library()
RECENTES = 3


@register.inclusion_tag("area/auditoria/secao.html")
def auditorias(conta: User, concessao: Concessao) -> dict[str, Any]:
    audita = empresa_que_audita(conta, concessao)
    recentes = list(auditorias_visiveis(conta).filter(escopo=concessao.slug)[: RECENTES + 1])
    return {
        "concessao": concessao,
        "tipo": SETORES[concessao.setor].lote if audita else "",
        "erratas": comparacoes(acervo(), concessao) if audita else (),
        "auditorias": recentes[:RECENTES],
        "mais": len(recentes) > RECENTES,
    }
