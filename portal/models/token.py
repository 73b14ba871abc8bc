from django.conf import settings
from django.db import models
from django.utils import timezone


class Token(models.Model):
    """An API credential. Only its SHA-256 is stored; being 256 random bits, it needs no slow hash."""

    conta = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, verbose_name="conta", related_name="tokens")
    nome = models.CharField("nome", max_length=100)
    inicio = models.CharField("começa por", max_length=12)
    resumo = models.CharField(max_length=64, unique=True)
    criado_em = models.DateTimeField("criado em", default=timezone.now)
    usado_em = models.DateTimeField("último uso", null=True)
    revogado_em = models.DateTimeField("revogado em", null=True)

    class Meta:
        verbose_name = "token da API"
        verbose_name_plural = "tokens da API"
        ordering = ["-id"]
        default_permissions = ("view",)

    def __str__(self) -> str:
        return f"Token “{self.nome}” de {self.conta}"
