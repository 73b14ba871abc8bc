import logging

from django.conf import settings
from django.contrib.auth.models import User
from django.db import models, transaction
from django.utils import timezone

from portal.models.gatilhos import Protecao

logger = logging.getLogger("portal.eventos")


class Evento(models.Model):
    """The append-only log of actions. The actor's name is copied, so renaming an account rewrites nothing."""

    instante = models.DateTimeField("quando", default=timezone.now)
    ator = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    quem = models.CharField("quem", max_length=320)
    acao = models.CharField("ação", max_length=100, db_index=True)
    alvo = models.CharField("registro", max_length=100, db_index=True)
    sobre = models.TextField("sobre")
    detalhe = models.TextField("detalhe", blank=True)

    protecao = Protecao()

    class Meta:
        verbose_name = "registro de auditoria"
        verbose_name_plural = "registros de auditoria"
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.acao}: {self.sobre}"


def nome_de(ator: User | None) -> str:
    return (ator.get_full_name() or ator.get_username()) if ator else "Sistema"


def alvo_de(registro: models.Model) -> str:
    return f"{registro._meta.label_lower}:{registro.pk}"


def registrar(ator: User | None, acao: str, registro: models.Model, detalhe: str = "") -> Evento:
    dados = {"acao": acao, "alvo": alvo_de(registro), "conta": ator and ator.pk}
    transaction.on_commit(lambda: logger.info("%(acao)s: %(alvo)s", dados, extra={"dados": dados}))
    return Evento.objects.create(
        ator=ator, quem=nome_de(ator), acao=acao, alvo=alvo_de(registro), sobre=str(registro), detalhe=detalhe
    )
