"""The daily refresh of the indices from their official services."""

from collections.abc import Callable
from functools import partial

from django.conf import settings
from django.db.models import Q
from django.utils import timezone

from concessoes.acoes.importar_indice import importar_indice
from concessoes.calculo.indice import MesDoIndice
from concessoes.indices import servicos
from concessoes.models import Indice
from portal.acoes.agendar import agendar
from portal.acoes.rodar import Corrida
from portal.calculo.datas import formatar_data, somar_meses
from portal.calculo.erros import Problema, Recusa

MESES_PEDIDOS_AO_SGS = 108


def agendar_atualizacoes() -> None:
    hoje = timezone.localdate()
    com_fonte = Indice.objects.filter(Q(codigo_sgs__isnull=False) | ~Q(consulta_sidra=""))
    for indice in com_fonte if settings.PORTAL_ATUALIZAR_INDICES else ():
        titulo = f"Atualização do {indice} em {formatar_data(hoje)}"
        agendar(None, "concessoes.atualizar_indice", f"indice:{indice.pk}:{hoje}", titulo, {"indice": indice.pk})


def atualizar_indice(corrida: Corrida) -> None:
    """One service being down does not keep the other's values out; the run still fails, and says which."""
    indice, hoje = Indice.objects.get(pk=corrida.entrada["indice"]), timezone.localdate()
    fontes: dict[str, Callable[[], list[MesDoIndice]]] = {}
    if indice.consulta_sidra:
        fontes["IBGE, SIDRA"] = partial(servicos.do_sidra, indice.nome, indice.consulta_sidra)
    if indice.codigo_sgs:
        desde = somar_meses(hoje, -MESES_PEDIDOS_AO_SGS).replace(day=1)
        fontes["Banco Central, SGS"] = partial(servicos.do_sgs, indice.nome, indice.codigo_sgs, desde, hoje)
    feitas: list[tuple[str, str]] = []
    problemas: list[Problema] = []
    for n, (fonte, consultar) in enumerate(fontes.items()):
        corrida.progredir(100 * n / len(fontes), f"Consultando: {fonte}")
        try:
            feitas.append((fonte, str(importar_indice(corrida.ator, indice.nome, consultar(), fonte))))
        except Recusa as recusa:
            problemas += recusa.problemas
    if problemas:
        raise Recusa([*problemas, *(Problema(*feita) for feita in feitas)])
    with corrida.conclusao() as resultado:
        resultado |= {"dados": feitas, "links": [("Ver os valores", indice.get_absolute_url())]}
