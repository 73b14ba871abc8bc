from datetime import date

from django.contrib.auth.models import User
from django.db import models
from django.urls import reverse

from concessoes.models.acesso import Municipio, concessoes_visiveis, municipios_proprios
from concessoes.models.cadastro import Agencia
from portal.calculo.datas import formatar_mes
from portal.models.base import ComHistorico, DataBrasileira, DecimalExato, MesDeReferencia


class Feriado(ComHistorico):
    """Beyond the national and state ones, which the portal knows."""

    agencia = models.ForeignKey(Agencia, models.PROTECT, verbose_name="agência", related_name="feriados")
    dia = DataBrasileira("dia")
    nome = models.CharField("nome", max_length=100)

    class Meta:
        verbose_name = "feriado"
        ordering = ["-dia"]
        constraints = [models.UniqueConstraint(fields=["agencia", "dia"], name="feriado_unico")]

    def __str__(self) -> str:
        return self.nome


class Fase(models.TextChoices):
    ENVIADA = "enviada", "Aguarda o município"
    APROVADA = "aprovada", "Aprovada"
    RETIFICADA = "retificada", "Retificada"
    FATURADA = "faturada", "Fatura recebida"
    DEVOLVIDA = "devolvida", "Fatura devolvida"
    PAGA = "paga", "Paga"


class Medicao(ComHistorico):
    """One municipality's public waste in one month, from the weighings to the payment."""

    municipio = models.ForeignKey(Municipio, models.PROTECT, verbose_name="município", related_name="medicoes")
    competencia = MesDeReferencia("mês")
    fase = models.CharField("situação", max_length=12, choices=Fase, default=Fase.ENVIADA)
    pesagens = models.JSONField("pesagens")
    envio = models.PositiveSmallIntegerField("envio", default=0)
    toneladas = DecimalExato("toneladas")
    valor = DecimalExato("valor")
    memoria = models.JSONField("memória de cálculo")
    prazo_de_envio = DataBrasileira("prazo de envio")
    enviada_em = DataBrasileira("enviada em")
    prazo_de_analise = DataBrasileira("prazo de análise")
    analisada_em = DataBrasileira("analisada em", null=True)
    fatura = models.CharField("número da fatura", max_length=60, blank=True)
    fatura_recebida_em = DataBrasileira("fatura recebida em", null=True)
    vencimento = DataBrasileira("vencimento", null=True)
    paga_em = DataBrasileira("paga em", null=True)

    class Meta:
        verbose_name = "medição de RPU"
        verbose_name_plural = "medições de RPU"
        ordering = ["-competencia", "municipio_id"]
        default_permissions = ("view",)
        constraints = [models.UniqueConstraint(fields=["municipio", "competencia"], name="medicao_unica")]

    def __str__(self) -> str:
        return f"Medição de {self.municipio}, {formatar_mes(self.competencia)}"

    def get_absolute_url(self) -> str:
        return reverse("medicao", args=[self.pk])

    @property
    def atrasos(self) -> list[str]:
        hoje: date = self.municipio.concessao.hoje()
        prazos = {
            "Envio fora do prazo": (self.enviada_em, self.prazo_de_envio),
            "Análise fora do prazo": (self.analisada_em, self.prazo_de_analise),
            "Pagamento fora do prazo": (self.paga_em, self.vencimento),
        }
        return [aviso for aviso, (feito, prazo) in prazos.items() if prazo and (feito or hoje) > prazo]


def medicoes_visiveis(conta: User) -> models.QuerySet[Medicao]:
    minhas = models.Q(municipio__concessao__in=concessoes_visiveis(conta)) | models.Q(
        municipio__in=municipios_proprios(conta)
    )
    return Medicao.objects.filter(minhas).select_related("municipio__concessao__agencia")
