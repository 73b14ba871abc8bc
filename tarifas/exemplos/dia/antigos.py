"""The examples with fixed dates become archives, so that the years since are not taken for delays."""

from datetime import date

from django.contrib.auth.models import User

from concessoes.acoes import medir
from concessoes.acoes.pagar import registrar_pagamento
from concessoes.models import Concessao, Medicao
from concessoes.models.medicao import Fase
from tarifas.exemplos.base import MOTIVO, Equipe
from tarifas.exemplos.residuos import ANO

FINS = {"noroeste": date(2024, 4, 30), "atacado": date(2025, 12, 31), "residuos": date(ANO, 12, 31)}
"""The eve of each one's first reajuste."""


def _quitar(equipe: Equipe, concessao: Concessao) -> None:
    for repasse in concessao.repasses.filter(em_aberto=True, competencia__year=ANO):
        registrar_pagamento(equipe.analista, repasse, repasse.saldo, repasse.vencimento, "Quitação ilustrativa")
    empresa, municipio = (User.objects.get(username=nome) for nome in ("concessionaria", "municipio"))
    for medicao in Medicao.objects.filter(municipio__concessao=concessao, competencia__year=ANO, fase=Fase.ENVIADA):
        medir.aprovar(municipio, medicao)
        medicao.refresh_from_db()
        medir.faturar(empresa, medicao, "1 (ilustrativa)", concessao.hoje())
        medicao.refresh_from_db()
        medir.pagar(municipio, medicao, concessao.hoje())


def encerrar(equipe: Equipe) -> None:
    """One that has gained an act is in use, and is left alone."""
    for concessao in Concessao.objects.filter(slug__in=FINS, ilustrativa=True, completa_ate=None):
        if concessao.deliberacoes.count() == 1:
            concessao.completa_ate = FINS[concessao.slug]
            concessao.gravar(equipe.analista, MOTIVO)
            _quitar(equipe, concessao)
