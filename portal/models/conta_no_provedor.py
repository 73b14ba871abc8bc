from django.conf import settings
from django.db import models
from django.utils import timezone


class ContaNoProvedor(models.Model):
    """Who an account is in a directory. Nothing else, and no e-mail, lets a directory's user into an account."""

    conta = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, verbose_name="conta", related_name="no_provedor"
    )
    emissor = models.CharField("provedor", max_length=255)
    sujeito = models.CharField(
        "identificador no provedor", max_length=255, help_text="O atributo “sub”. No gov.br, é o CPF, sem pontuação."
    )
    papeis = models.JSONField("papéis dados pelo provedor", default=list, editable=False)
    """Those that it may take back. A role that an administrator gave is not among them."""
    criada_em = models.DateTimeField("vinculada em", default=timezone.now, editable=False)
    usada_em = models.DateTimeField("última entrada", null=True, editable=False)

    class Meta:
        verbose_name = "conta no provedor"
        verbose_name_plural = "contas no provedor de identidade"
        ordering = ["id"]
        default_permissions = ()
        constraints = [
            models.UniqueConstraint(fields=["emissor", "sujeito"], name="conta_no_provedor_unica"),
            models.UniqueConstraint(fields=["conta", "emissor"], name="uma_conta_por_provedor"),
        ]

    def __str__(self) -> str:
        return f"{self.sujeito} em {self.emissor}"
