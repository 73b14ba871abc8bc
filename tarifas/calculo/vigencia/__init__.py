"""What was in force on a date, as known on a date. The end of vigência is derived here and stored nowhere.

marco    what the rule reads of a published version
quadro   where each act stands on one day: revoked, suspended, annulled, amended
atos     which acts count, and what became of one
tabelas  which act sets each table
troca    which tables one version replaces
aneis    the refusal of acts that undo one another
"""

from tarifas.calculo.vigencia.aneis import reciprocidade
from tarifas.calculo.vigencia.atos import (
    Suspensao,
    aplicaveis,
    atos_vigentes,
    feitos,
    fim_declarado,
    incidentes,
    revogacao,
    suspensoes,
)
from tarifas.calculo.vigencia.marco import Incidencia, Marco, viradas
from tarifas.calculo.vigencia.quadro import Atuante, Quadro
from tarifas.calculo.vigencia.tabelas import tabelas_vigentes

__all__ = [
    "Atuante",
    "Incidencia",
    "Marco",
    "Quadro",
    "Suspensao",
    "aplicaveis",
    "atos_vigentes",
    "feitos",
    "fim_declarado",
    "incidentes",
    "reciprocidade",
    "revogacao",
    "suspensoes",
    "tabelas_vigentes",
    "viradas",
]
