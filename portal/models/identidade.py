from django.db import models

from portal.calculo.cores import PADRAO
from portal.models.base import ComHistorico


class Identidade(ComHistorico):
    """The agency's name, colour and logo. There is one row, or none."""

    nome = models.CharField("nome da agência", max_length=120, blank=True, help_text="Aparece no topo das páginas.")
    cor = models.CharField("cor", max_length=7, default=PADRAO)
    logotipo = models.CharField("logotipo", max_length=200, blank=True)
    """Its name in the file store."""

    class Meta:
        verbose_name = verbose_name_plural = "identidade visual"
        default_permissions = ("view", "change")

    def __str__(self) -> str:
        return "Identidade visual"


def identidade() -> Identidade:
    return Identidade.objects.filter(pk=1).first() or Identidade(pk=1)
