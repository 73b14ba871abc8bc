"""An agency's standard texts."""

from django.db import models

from concessoes.models import Agencia
from portal.models.base import ComHistorico


class RedacaoPadrao(ComHistorico):
    agencia = models.OneToOneField(Agencia, models.CASCADE, verbose_name="agência", related_name="+")
    textos = models.JSONField("textos", default=dict, blank=True)
    """Those that differ from the portal's, by the names in `tarifas.calculo.redacao.padrao`."""

    class Meta:
        verbose_name = "redação padrão"
        verbose_name_plural = "redações padrão"
        default_permissions = ()

    def __str__(self) -> str:
        return f"Redação padrão: {self.agencia}"


def padrao_de(agencia: Agencia) -> dict[str, str]:
    return RedacaoPadrao.objects.filter(agencia=agencia).values_list("textos", flat=True).first() or {}
