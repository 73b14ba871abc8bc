from datetime import date
from decimal import Decimal

from django.conf import settings
from django.db import models
from django.urls import reverse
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
    alertas = models.JSONField(
        "alertas", default=list, blank=True, help_text="Os valores que destoavam do esperado quando foi enviada."
    )
    confirmada = models.BooleanField("alertas confirmados por quem declarou", default=False)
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

    @property
    def conferida(self) -> bool:
        return hasattr(self, "conferencia")

    @property
    def endereco_na_mesa(self) -> str:
        return reverse("admin:concessoes_declaracao_change", args=[self.pk])


class ConferenciaDeDeclaracao(models.Model):
    """An analyst's word that a declaration is right, in spite of its alerts."""

    declaracao = models.OneToOneField(Declaracao, models.PROTECT, verbose_name="declaração", related_name="conferencia")
    nota = models.TextField("como foi conferida")
    conferida_por = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, verbose_name="conferida por", related_name="+"
    )
    conferida_em = models.DateTimeField("conferida em", default=timezone.now)

    protecao = Protecao()

    class Meta:
        verbose_name = "conferência de declaração"
        verbose_name_plural = "conferências de declarações"
        default_permissions = ("add",)

    def __str__(self) -> str:
        return f"Conferência: {self.declaracao}"


def _tem_correcao() -> models.Exists:
    mesmo_mes = {campo: models.OuterRef(campo) for campo in ("concessao", "competencia")}
    return models.Exists(Declaracao.objects.filter(**mesmo_mes, numero__gt=models.OuterRef("numero")))


def com_substituicao() -> models.QuerySet[Declaracao]:
    return Declaracao.objects.annotate(corrigida=_tem_correcao())


def em_vigor() -> models.QuerySet[Declaracao]:
    return Declaracao.objects.filter(~_tem_correcao())


def a_conferir() -> models.QuerySet[Declaracao]:
    """Those with alerts that nobody has confirmed, checked or corrected."""
    return em_vigor().filter(alertas__0__isnull=False, confirmada=False, conferencia__isnull=True)


def declaracoes_validas(concessao: Concessao, de: date, ate: date) -> dict[date, Declaracao]:
    """Each month's latest."""
    todas = concessao.declaracoes.filter(competencia__range=(de, ate)).order_by("competencia", "numero")
    return {declaracao.competencia: declaracao for declaracao in todas}
