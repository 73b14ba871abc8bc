"""What changes in a measurement after its invoice. Both records are append-only."""

from django.conf import settings
from django.db import models

from portal.models.base import DataBrasileira, DecimalExato
from portal.models.gatilhos import Protecao


class AjusteDeMedicao(models.Model):
    """The municipality owes a positive one; the concessionaire gives back a negative one."""

    medicao = models.ForeignKey("concessoes.Medicao", models.PROTECT, related_name="ajustes")
    numero = models.PositiveSmallIntegerField()
    valor = DecimalExato()
    causa = models.TextField()
    memoria = models.JSONField()
    lancado_em = DataBrasileira()
    vencimento = DataBrasileira()

    protecao = Protecao()

    class Meta:
        ordering = ["numero"]
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["medicao", "numero"], name="ajuste_de_medicao_unico")]

    def __str__(self) -> str:
        return f"Ajuste {self.numero}"

    @property
    def devedor(self) -> str:
        return "municipio" if self.valor > 0 else "concessionaria"

    @property
    def pendente(self) -> bool:
        return not hasattr(self, "quitacao")

    @property
    def incorporado(self) -> bool:
        return not self.pendente and self.quitacao.incorporado

    @property
    def vencido(self) -> bool:
        return self.pendente and bool(self.vencimento < self.medicao.municipio.concessao.hoje())


class Quitacao(models.Model):
    ajuste = models.OneToOneField(AjusteDeMedicao, models.PROTECT, related_name="quitacao")
    dia = DataBrasileira()
    comprovante = models.CharField(max_length=200, blank=True)
    incorporado = models.BooleanField(default=False)
    """Nothing was paid: the invoice was returned, and the next one includes the amount."""
    registrada_por = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")

    protecao = Protecao()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Quitação: {self.ajuste}"
