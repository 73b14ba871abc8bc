"""The way back: the concessionaire contests, and the agency decides."""

from decimal import Decimal

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.acoes.medir.acertar import acertar, causa_do_acerto, por_em_dia, travada
from concessoes.acoes.medir.partes import exigir_parte
from concessoes.acoes.medir.passo import MUDOU, exigir_motivo, passo
from concessoes.acoes.medir.prazos import abrir_analise
from concessoes.acoes.medir.valor import precos_de, valorar
from concessoes.models import Medicao
from concessoes.models.medicao import Fase
from portal.calculo.erros import Conflito


def contestar(ator: User, medicao: Medicao, motivo: str) -> None:
    """It suspends nothing: what the municipality accepted can be invoiced meanwhile."""
    with passo(ator, medicao, "contestar", "Retificação contestada", motivo) as atual:
        atual.contestacao = exigir_motivo(motivo)


def indeferir(ator: User, medicao: Medicao, motivo: str) -> None:
    with passo(ator, medicao, "indeferir", "Contestação indeferida", exigir_motivo(motivo)) as atual:
        atual.contestacao = ""


def reabrir(ator: User, medicao: Medicao, motivo: str) -> None:
    """Back to the municipality, at the tonnes weighed. An invoice or a payment stands."""
    with passo(ator, medicao, "reabrir", "Reaberta", exigir_motivo(motivo)) as atual:
        por_em_dia(atual)
        atual.valor_da_fatura = atual.valor if atual.faturada else None
        atual.fase, atual.contestacao, atual.reabertura = Fase.ENVIADA, "", motivo.strip()
        atual.revisao += 1
        valorar(atual)
        abrir_analise(atual)


def confirmar_diferenca(ator: User, medicao: Medicao, diferenca: Decimal) -> None:
    """Enter the `diferenca` that staff saw on a measurement with no record of its prices."""
    exigir_parte(ator, medicao, "agencia")
    with transaction.atomic():
        atual, preco_em = travada(medicao.pk, medicao.municipio_id), precos_de(medicao.municipio.concessao)
        if (causa := causa_do_acerto(atual, preco_em)) and atual.diferenca_a_confirmar == diferenca:
            acertar(atual, causa, preco_em, ator)
            return
    raise Conflito(MUDOU)
