"""Doubts about an index's months, and a person's confirmation of those that wait for one."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.calculo.indice import MesDoIndice
from concessoes.calculo.plausibilidade import estranhezas
from concessoes.models.indice import Indice, ValorDeIndice
from portal.acoes.agendar import retomar
from portal.calculo.datas import formatar_mes
from portal.calculo.erros import Conflito
from portal.models.base import travar
from portal.models.evento import registrar
from portal.models.papeis import exigir

Propostos = Mapping[date, Mapping[str, Decimal | None]]
"""By month, the measures that would be stored. A month with none is judged as it stands."""


def duvidas(indice: Indice | None, propostos: Propostos) -> dict[date, str]:
    """What would be doubtful about these months, were they stored. A waiting month vouches for none."""
    guardados = list(indice.valores.all()) if indice else []
    medidas = {valor.mes: valor.medidas for valor in guardados}
    medidas |= {mes: {**medidas.get(mes, {}), **novas} for mes, novas in propostos.items()}
    serie = [MesDoIndice.ler({"mes": mes, **medidas[mes]}) for mes in sorted(medidas)]
    esperam = {valor.mes for valor in guardados if valor.a_confirmar}
    achadas = {mes: f"O valor de {formatar_mes(mes)} espera confirmação." for mes in esperam if not propostos.get(mes)}
    achadas |= estranhezas(serie, {*propostos, *esperam})
    return {mes: achadas[mes] for mes in sorted(propostos) if mes in achadas}


@transaction.atomic
def confirmar_valores(ator: User, valores: Sequence[ValorDeIndice], motivo: str) -> None:
    """`valores` are as the person saw them. Runs that waited for them resume."""
    exigir(ator, "concessoes.change_valordeindice", "confirmar valores de índices")
    travar("indices")
    for visto in valores:
        atual = ValorDeIndice.objects.filter(pk=visto.pk, a_confirmar=True).first()
        if not atual or atual.medidas != visto.medidas:
            raise Conflito(f"O {visto} mudou ou já foi confirmado. Confira-o de novo.")
        atual.a_confirmar = False
        atual.gravar(ator, motivo)
        registrar(ator, "Valor de índice confirmado", atual, motivo)
    retomar()
