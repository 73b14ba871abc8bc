"""The invoice, its payment, and the settlement of adjustments."""

from datetime import date

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.acoes.medir.acertar import travada
from concessoes.acoes.medir.partes import concluir, exigir_parte
from concessoes.acoes.medir.passo import passo
from concessoes.acoes.medir.prazos import vencimento_desde
from concessoes.models import AjusteDeMedicao, Medicao, Quitacao
from concessoes.models.medicao import Fase
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Conflito, Recusa


def _entre(dia: date, desde: date | None, medicao: Medicao, campo: str) -> date:
    if desde and not desde <= dia <= medicao.municipio.concessao.hoje():
        raise Recusa(f"Deve estar entre {formatar_data(desde)} e hoje.", campo)
    return dia


def faturar(ator: User, medicao: Medicao, fatura: str, recebida_em: date) -> None:
    """After a returned invoice, the term starts over from the new one."""
    with passo(ator, medicao, "faturar", Fase.FATURADA.label, f"fatura {fatura}") as atual:
        desde = max(filter(None, (atual.analisada_em, atual.fatura_recebida_em, atual.devolvida_em)), default=None)
        atual.fatura, atual.fatura_recebida_em = fatura, _entre(recebida_em, desde, atual, "recebida_em")
        atual.fase, atual.vencimento = Fase.FATURADA, vencimento_desde(atual, recebida_em)


def devolver(ator: User, medicao: Medicao, motivo: str) -> None:
    """The adjustments not yet settled go into the next invoice."""
    with passo(ator, medicao, "devolver", Fase.DEVOLVIDA.label, motivo) as atual:
        hoje = atual.municipio.concessao.hoje()
        atual.fase, atual.vencimento, atual.devolvida_em = Fase.DEVOLVIDA, None, hoje
        for ajuste in atual.ajustes.filter(quitacao=None):
            Quitacao.objects.create(ajuste=ajuste, dia=hoje, incorporado=True, registrada_por=ator)
            atual.valor += ajuste.valor


def pagar(ator: User, medicao: Medicao, paga_em: date) -> None:
    """The invoice of a reopened measurement can still be paid."""
    with passo(ator, medicao, "pagar", Fase.PAGA.label) as atual:
        atual.paga_em = _entre(paga_em, atual.fatura_recebida_em, atual, "paga_em")
        if atual.fase == Fase.FATURADA:
            atual.fase = Fase.PAGA


@transaction.atomic
def quitar(ator: User, ajuste: AjusteDeMedicao, dia: date, comprovante: str) -> None:
    """Recorded by the party that owes it."""
    exigir_parte(ator, ajuste.medicao, ajuste.devedor)
    medicao = travada(ajuste.medicao_id, ajuste.medicao.municipio_id)
    if Quitacao.objects.filter(ajuste=ajuste).exists():
        raise Conflito("Este ajuste já foi quitado ou passou para a nova fatura.")
    dia = _entre(dia, ajuste.lancado_em, medicao, "dia")
    Quitacao.objects.create(ajuste=ajuste, dia=dia, comprovante=comprovante, registrada_por=ator)
    concluir(ator, medicao, "Ajuste quitado", f"{ajuste}, em {formatar_data(dia)}: {comprovante}", ajuste.devedor)
