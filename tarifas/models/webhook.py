"""Webhooks: who is told of publications, each message owed to them, and each attempt to deliver it."""

import base64
import secrets
from collections.abc import Iterable
from datetime import datetime
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from concessoes.models import Concessao
from tarifas.models.publicacao import Publicacao

GERIR = "tarifas.gerir_webhooks"
"""No such permission is stored, so none can be granted: only an administrator holds it."""


def novo_segredo() -> str:
    return f"whsec_{base64.b64encode(secrets.token_bytes(32)).decode()}"


def novo_identificador() -> str:
    return f"msg_{secrets.token_hex(16)}"


class Webhook(models.Model):
    """Its changes go to the event log and not to a history table, which would copy the secret."""

    nome = models.CharField("nome", max_length=100)
    url = models.CharField("endereço", max_length=2000)
    """It may hold the receiver's own token, so it too stays out of events, runs and logs."""
    todas = models.BooleanField("todas as concessões", default=True)
    concessoes = models.ManyToManyField(Concessao, verbose_name="concessões", blank=True, related_name="+")
    acervo = models.BooleanField("atos do acervo", default=False)
    ativo = models.BooleanField("ativo", default=True)
    segredo = models.CharField(max_length=60, default=novo_segredo, editable=False)
    segredo_em = models.DateTimeField(default=timezone.now, editable=False)
    segredo_anterior = models.CharField(max_length=60, blank=True, editable=False)
    anterior_ate = models.DateTimeField(null=True, editable=False)

    class Meta:
        verbose_name = "webhook"
        verbose_name_plural = "webhooks"
        ordering = ["nome", "id"]
        default_permissions = ()

    def __str__(self) -> str:
        return f"Webhook “{self.nome}”"

    def get_absolute_url(self) -> str:
        return reverse("admin:webhook", args=[self.pk])

    def segredos(self, agora: datetime) -> list[str]:
        """Those that sign: the current one, and for a while the one that it replaced."""
        em_troca = self.anterior_ate and agora < self.anterior_ate
        return [self.segredo, self.segredo_anterior] if em_troca else [self.segredo]


class EstadoDaEntrega(models.TextChoices):
    AGUARDANDO = "aguardando", "A enviar"
    ENVIANDO = "executando", "Em envio"
    ENTREGUE = "concluida", "Entregue"
    FALHOU = "falhou", "Não entregue"
    RETIDA = "suspensa", "Retida na restauração"
    CANCELADA = "cancelada", "Cancelada"


EM_CURSO = (EstadoDaEntrega.AGUARDANDO, EstadoDaEntrega.ENVIANDO)
PARADAS = (EstadoDaEntrega.FALHOU, EstadoDaEntrega.RETIDA)


class Entrega(models.Model):
    """One message to one webhook. Without a publication it is a test."""

    webhook = models.ForeignKey(Webhook, models.CASCADE, related_name="entregas")
    publicacao = models.ForeignKey(Publicacao, models.PROTECT, null=True, related_name="+")
    assunto = models.TextField("assunto")
    identificador = models.CharField("webhook-id", max_length=40, unique=True, default=novo_identificador)
    corpo = models.TextField("corpo", blank=True)
    """Written before the first attempt; every other sends the same bytes."""
    estado = models.CharField("situação", max_length=12, choices=EstadoDaEntrega, default=EstadoDaEntrega.AGUARDANDO)
    proxima = models.DateTimeField("próxima tentativa", default=timezone.now)
    falhas = models.PositiveSmallIntegerField("falhas seguidas", default=0)
    causa = models.TextField("causa da última falha", blank=True)
    criada_em = models.DateTimeField("criada em", default=timezone.now)

    class Meta:
        verbose_name = "entrega"
        ordering = ["-id"]
        default_permissions = ()
        indexes = [models.Index(fields=["estado", "proxima"], name="entregas_a_enviar")]
        constraints = [models.UniqueConstraint(fields=["webhook", "publicacao"], name="entrega_unica")]

    def __str__(self) -> str:
        return f"Entrega nº {self.pk} de webhook"

    def get_absolute_url(self) -> str:
        return reverse("admin:webhook_entrega", args=[self.pk])

    @property
    def chave(self) -> str:
        """Of the run that makes its attempts."""
        return f"webhook:{self.identificador}"

    @property
    def pendente(self) -> bool:
        return self.estado in (*EM_CURSO, *PARADAS)


class Tentativa(models.Model):
    entrega = models.ForeignKey(Entrega, models.CASCADE, related_name="tentativas")
    instante = models.DateTimeField("quando")
    milissegundos = models.PositiveIntegerField("duração")
    status = models.PositiveSmallIntegerField("status HTTP", null=True)
    causa = models.TextField("causa da falha", blank=True)
    """Blank where the receiver accepted it."""

    class Meta:
        verbose_name = "tentativa"
        ordering = ["-id"]
        default_permissions = ()

    def __str__(self) -> str:
        return self.causa or "O destino aceitou o aviso."


def com_problema() -> models.QuerySet[Entrega]:
    """Publications that failed to arrive, or may have, and that nobody has given up on."""
    tentando = models.Q(estado__in=EM_CURSO) & ~models.Q(causa="")
    return Entrega.objects.exclude(publicacao=None).filter(tentando | models.Q(estado__in=PARADAS))


def reter_restauradas(modelos: Iterable[type[models.Model]], **_: Any) -> None:
    """What a backup shows as on its way may have arrived since, so an administrator decides. Its run finds no work."""
    for modelo in modelos:
        if modelo._meta.label == Entrega._meta.label:
            modelo._base_manager.filter(estado__in=EM_CURSO).update(
                estado=EstadoDaEntrega.RETIDA,
                causa="Estava por enviar na cópia de segurança que foi restaurada, e pode ter chegado depois dela.",
            )
