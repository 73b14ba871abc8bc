"""What an administrator does to deliveries."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from portal.calculo.erros import Conflito
from portal.models import Execucao
from portal.models.evento import registrar
from portal.models.execucao import ATIVAS
from tarifas.acoes.webhooks.cadastrar import exigir_administrador, travado
from tarifas.acoes.webhooks.enfileirar import enfileirar
from tarifas.models.webhook import EM_CURSO, PARADAS, Entrega, EstadoDaEntrega, Webhook, com_problema

_DESATIVADO = "O webhook está desativado. Reative-o antes de reenviar."


def execucao_ativa(entrega: Entrega) -> Execucao | None:
    em_envio = entrega.estado == EstadoDaEntrega.ENVIANDO
    return Execucao.objects.filter(chave=entrega.chave, estado__in=ATIVAS).first() if em_envio else None


@transaction.atomic
def testar(ator: User, webhook: Webhook) -> Entrega:
    """One attempt, with no retry. An inactive webhook takes it too, to be tried before it is turned on."""
    exigir_administrador(ator)
    entrega = Entrega.objects.create(webhook=travado(webhook), assunto="Teste")
    enfileirar(entrega)
    registrar(ator, "Teste de webhook pedido", webhook)
    return entrega


@transaction.atomic
def reenviar(ator: User, entrega: Entrega) -> None:
    """The same body and `webhook-id`, at once, and with the retries counted from the start."""
    exigir_administrador(ator)
    webhook = travado(entrega.webhook)
    entrega.refresh_from_db()
    if entrega.publicacao_id and not webhook.ativo:
        raise Conflito(_DESATIVADO)
    if execucao_ativa(entrega):
        raise Conflito("Esta entrega já está em envio.")
    Entrega.objects.filter(pk=entrega.pk).update(falhas=0)
    enfileirar(entrega)
    registrar(ator, "Entrega de webhook reenviada", webhook, entrega.assunto)


@transaction.atomic
def reenviar_as_que_faltam(ator: User, webhook: Webhook) -> int:
    """They become due, and the next sweep takes them in the order of their publications."""
    exigir_administrador(ator)
    if not travado(webhook).ativo:
        raise Conflito(_DESATIVADO)
    faltam = com_problema().filter(webhook=webhook).exclude(estado=EstadoDaEntrega.ENVIANDO)
    if quantas := faltam.update(estado=EstadoDaEntrega.AGUARDANDO, falhas=0, proxima=timezone.now()):
        registrar(ator, "Entregas de webhook reenviadas", webhook, f"Quantidade: {quantas}.")
    return quantas


@transaction.atomic
def desistir(ator: User, entrega: Entrega) -> None:
    exigir_administrador(ator)
    webhook = travado(entrega.webhook)
    if Entrega.objects.filter(pk=entrega.pk, estado__in=(*EM_CURSO, *PARADAS)).update(estado=EstadoDaEntrega.CANCELADA):
        registrar(ator, "Entrega de webhook cancelada", webhook, entrega.assunto)
