"""Who may see what, outside the agency."""

from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.db import models

from concessoes.models.cadastro import Concessao, Concessionaria
from portal.models.base import ComHistorico


class Municipio(ComHistorico):
    nome = models.CharField("nome", max_length=100)
    concessao = models.ForeignKey(Concessao, models.PROTECT, verbose_name="concessão", related_name="municipios")

    class Meta:
        verbose_name = "município"
        ordering = ["nome"]
        constraints = [models.UniqueConstraint(fields=["concessao", "nome"], name="municipio_unico")]

    def __str__(self) -> str:
        return self.nome


class Vinculo(ComHistorico):
    """An account that speaks for a concessionaire or for a municipality. Only administrators grant one."""

    conta = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, verbose_name="conta", related_name="vinculos")
    concessionaria = models.ForeignKey(
        Concessionaria, models.PROTECT, verbose_name="concessionária", null=True, blank=True, related_name="vinculos"
    )
    municipio = models.ForeignKey(
        Municipio, models.PROTECT, verbose_name="município", null=True, blank=True, related_name="vinculos"
    )
    recebe_avisos = models.BooleanField("recebe avisos por e-mail", default=True)

    class Meta:
        verbose_name = "vínculo de conta externa"
        verbose_name_plural = "vínculos de contas externas"
        default_permissions = ("view",)
        ordering = ["conta__username"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(concessionaria=None, municipio__isnull=False)
                | models.Q(municipio=None, concessionaria__isnull=False),
                name="vinculo_com_uma_parte",
                violation_error_message="Escolha uma concessionária ou um município, só um dos dois.",
            )
        ]

    def __str__(self) -> str:
        return f"{self.conta} em {self.concessionaria or self.municipio}"


def concessoes_proprias(conta: User) -> models.QuerySet[Concessao]:
    return Concessao.objects.filter(concessionaria__in=Vinculo.objects.filter(conta=conta).values("concessionaria"))


def municipios_proprios(conta: User) -> models.QuerySet[Municipio]:
    return Municipio.objects.filter(pk__in=Vinculo.objects.filter(conta=conta).values("municipio"))


def concessoes_visiveis(conta: User) -> models.QuerySet[Concessao]:
    """Those whose declarations, repasses and runs the account may read."""
    visiveis = Concessao.objects.all() if conta.has_perm("concessoes.view_repasse") else concessoes_proprias(conta)
    return visiveis.select_related("agencia", "concessionaria")


def emails_de(**parte: Any) -> list[str]:
    vinculos = Vinculo.objects.filter(recebe_avisos=True, conta__is_active=True, **parte).exclude(conta__email="")
    return list(vinculos.values_list("conta__email", flat=True))
