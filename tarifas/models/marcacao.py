"""The marks that staff made in a concession's files, kept for its next file in the same layout."""

from django.db import models
from django.utils import timezone

from concessoes.models import Concessao


class Marcacao(models.Model):
    concessao = models.ForeignKey(Concessao, models.CASCADE, related_name="+")
    assinatura = models.CharField(max_length=64)
    lembranca = models.JSONField()
    """A `tarifas.leitura.marcacao.Lembranca`."""
    nome = models.TextField()
    quem = models.CharField(max_length=320)
    instante = models.DateTimeField(default=timezone.now)

    class Meta:
        verbose_name = "marcação"
        verbose_name_plural = "marcações"
        default_permissions = ()
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["concessao", "assinatura"], name="marcacao_unica")]

    def __str__(self) -> str:
        return self.nome
