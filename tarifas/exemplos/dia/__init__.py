"""A day's work for each role, dated from the day on which it is loaded. All of it is invented.

`antigos` ends the record of the examples that have fixed dates, `indice` makes a series that reaches last month,
`atos` leaves an act at each step of the workflow, and `coleta` has recent repasses and a measurement.
"""

from django.db import transaction

from concessoes.models import Concessao
from portal.models.base import travar
from tarifas.exemplos.base import Equipe, exigir_uso_local
from tarifas.exemplos.dia import antigos, atos, coleta, indice

CONCESSOES = {
    "rodovia-do-vale": atos.a_publicar,
    "agua-do-litoral": atos.a_revisar,
    "agua-da-serra": atos.a_reajustar,
    "coleta-do-planalto": coleta.carregar,
}


@transaction.atomic
def carregar() -> list[str]:
    """Once, after the fixed examples. It gives the concessions that it made."""
    exigir_uso_local()
    travar("exemplos")
    if Concessao.objects.filter(slug__in=CONCESSOES).exists():
        return []
    equipe = Equipe.de_exemplo()
    antigos.encerrar(equipe)
    indice.carregar(equipe)
    for slug, criar in CONCESSOES.items():
        criar(equipe, slug)
    atos.a_concluir(equipe)
    return list(CONCESSOES)
