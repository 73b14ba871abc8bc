from datetime import date
from decimal import Decimal

from django.conf import settings
from django.db import models
from django.utils import timezone

from concessoes.models.cadastro import Concessao
from portal.calculo.datas import formatar_mes
from portal.models.base import DecimalExato, MesDeReferencia
from portal.models.gatilhos import Protecao


class Declaracao(models.Model):
    """A month's figures. A correction is a new row with the next number."""

    concessao = models.ForeignKey(Concessao, models.PROTECT, verbose_name="concessão", related_name="declaracoes")
    competencia = MesDeReferencia("mês")
    numero = models.PositiveSmallIntegerField("versão")
    faturamento = DecimalExato("faturamento tarifário")
    tributos = DecimalExato("tributos")
    arrecadado_rdo = DecimalExato("arrecadação tarifária")
    arrecadado_rpu = DecimalExato("arrecadação de RPU")
    volume_faturado = DecimalExato("volume faturado (m³)")
    receitas_acessorias = DecimalExato("receitas acessórias")
    em_branco = models.JSONField(
        "valores deixados em branco",
        default=list,
        blank=True,
        help_text="Os valores opcionais que não foram informados. Constam como 0.00.",
    )
    motivo = models.TextField("motivo da correção", blank=True)
    declarada_por = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, verbose_name="declarada por", related_name="+"
    )
    declarada_em = models.DateTimeField("declarada em", default=timezone.now)

    protecao = Protecao()

    class Meta:
        verbose_name = "declaração"
        verbose_name_plural = "declarações"
        ordering = ["-competencia", "-numero", "-id"]
        default_permissions = ("view", "add")
        constraints = [models.UniqueConstraint(fields=["concessao", "competencia", "numero"], name="declaracao_unica")]

    def __str__(self) -> str:
        return f"Declaração de {formatar_mes(self.competencia)}, versão {self.numero}"

    @property
    def informados(self) -> dict[str, Decimal]:
        """The amounts that were stated. A blank is stored as zero, and is not among them."""
        nomes = [campo.name for campo in self._meta.fields if isinstance(campo, DecimalExato)]
        return {nome: getattr(self, nome) for nome in nomes if nome not in self.em_branco}


def declaracoes_validas(concessao: Concessao, de: date, ate: date) -> dict[date, Declaracao]:
    """Each month's latest."""
    todas = concessao.declaracoes.filter(competencia__range=(de, ate)).order_by("competencia", "numero")
    return {declaracao.competencia: declaracao for declaracao in todas}
