"""A delivery is a row written with its publication. A sweep hands each one that is due to a run."""

from collections.abc import Collection
from datetime import date
from functools import partial

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from concessoes.models import Concessao
from portal import fila
from portal.acoes.agendar import agendar
from portal.models.base import travar
from tarifas.calculo.vigencia import tabelas_vigentes, viradas
from tarifas.models import Publicacao
from tarifas.models.acervo import acervo
from tarifas.models.webhook import Entrega, EstadoDaEntrega, Webhook


def _mudou_de_hoje_em_diante(concessao: Concessao) -> bool:
    """Whether its last publication changed who sets a table, today or later."""
    marcos, hoje = acervo().da_concessao(concessao.slug), concessao.hoje()
    dias = {max(dia, hoje) for dia in viradas(marcos)}
    return any(tabelas_vigentes(marcos, dia, date.max) != tabelas_vigentes(marcos[:-1], dia, date.max) for dia in dias)


def avisar_webhooks(publicacao: Publicacao, concessoes: Collection[Concessao], *, do_acervo: bool = False) -> None:
    """In the publication's transaction. However many there are, one message wakes the sweep, and it may be lost."""
    travar("webhooks")  # one deleted meanwhile would fail the commit
    interessados = Webhook.objects.filter(Q(todas=True) | Q(concessoes__in=concessoes), ativo=True).distinct()
    if do_acervo and interessados.exists() and not any(map(_mudou_de_hoje_em_diante, concessoes)):
        interessados = interessados.filter(acervo=True)
    entregas = [Entrega(webhook=w, publicacao=publicacao, assunto=publicacao.manchete) for w in interessados]
    if Entrega.objects.bulk_create(entregas):
        transaction.on_commit(partial(fila.enviar, "tarifas.despachar_webhooks"))


def enfileirar(entrega: Entrega) -> None:
    """Under the lock. Every member of staff sees runs, so this one says nothing of the receiver."""
    Entrega.objects.filter(pk=entrega.pk).update(estado=EstadoDaEntrega.ENVIANDO)
    entrada = {"entrega": entrega.identificador}
    agendar(None, "tarifas.entregar_webhook", entrega.chave, f"Webhook: {entrega.assunto}", entrada, de_novo=True)


def despachar() -> None:
    vencidas = Entrega.objects.filter(estado=EstadoDaEntrega.AGUARDANDO, proxima__lte=timezone.now())
    for pk in list(vencidas.order_by("id").values_list("pk", flat=True)):
        with transaction.atomic():
            travar("webhooks")
            if entrega := vencidas.filter(pk=pk).first():
                enfileirar(entrega)
