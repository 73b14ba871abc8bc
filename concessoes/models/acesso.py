"""Who may see what, outside the agency."""

from datetime import date
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.db import models
from django.db.models.lookups import In

from concessoes.models.cadastro import Concessao, Concessionaria
from concessoes.models.troca import TrocaDeConcessionaria, empresa_do_mes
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
    """An account that speaks for a concessionaire, a municipality or a poder concedente. Administrators grant it."""

    conta = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, verbose_name="conta", related_name="vinculos")
    concessionaria = models.ForeignKey(
        Concessionaria, models.PROTECT, verbose_name="concessionária", null=True, blank=True, related_name="vinculos"
    )
    municipio = models.ForeignKey(
        Municipio, models.PROTECT, verbose_name="município", null=True, blank=True, related_name="vinculos"
    )
    poder_concedente = models.ForeignKey(
        Concessao, models.PROTECT, verbose_name="poder concedente de", null=True, blank=True, related_name="vinculos"
    )
    recebe_avisos = models.BooleanField("recebe avisos por e-mail", default=True)

    class Meta:
        verbose_name = "vínculo de conta externa"
        verbose_name_plural = "vínculos de contas externas"
        default_permissions = ("view",)
        ordering = ["conta__username"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(concessionaria=None, poder_concedente=None, municipio__isnull=False)
                | models.Q(municipio=None, poder_concedente=None, concessionaria__isnull=False)
                | models.Q(concessionaria=None, municipio=None, poder_concedente__isnull=False),
                name="vinculo_com_uma_parte",
                violation_error_message="Escolha uma concessionária, um município ou um poder concedente, só um deles.",
            )
        ]

    def __str__(self) -> str:
        parte = self.concessionaria or self.municipio or f"Poder concedente de {self.poder_concedente}"
        return f"{self.conta} em {parte}"


def empresa_em(concessao: Concessao, dia: date) -> Concessionaria:
    """Who holds the concession on that day. For many rows, prefetch `com_trocas`."""
    trocas = list(concessao.trocas.all())
    feitas = [troca for troca in trocas if troca.desde <= dia]
    return feitas[-1].sucessora if feitas else trocas[0].anterior if trocas else concessao.concessionaria


def com_trocas(prefixo: str = "") -> list[str]:
    """What to prefetch for `empresa_em` to make no query. `prefixo` leads to the concession, as `concessao__`."""
    return [f"{prefixo}{caminho}" for caminho in ("concessionaria", "trocas__anterior", "trocas__sucessora")]


def _partes(conta: User, parte: str) -> models.QuerySet[Vinculo, Any]:
    return Vinculo.objects.filter(conta=conta).exclude(**{parte: None}).order_by().values(parte)


def empresas_proprias(conta: User) -> models.QuerySet[Concessionaria]:
    return Concessionaria.objects.filter(pk__in=_partes(conta, "concessionaria"))


def concessoes_proprias(conta: User) -> models.QuerySet[Concessao]:
    """Those that a company of the account holds or once held. Its months are told by `periodo_proprio`."""
    minhas = _partes(conta, "concessionaria")
    passadas = TrocaDeConcessionaria.objects.filter(anterior__in=minhas).values("concessao")
    return Concessao.objects.filter(models.Q(concessionaria__in=minhas) | models.Q(pk__in=passadas))


def concessoes_concedidas(conta: User) -> models.QuerySet[Concessao]:
    """Those for whose poder concedente the account speaks."""
    return Concessao.objects.filter(pk__in=_partes(conta, "poder_concedente"))


def municipios_proprios(conta: User) -> models.QuerySet[Municipio]:
    return Municipio.objects.filter(pk__in=_partes(conta, "municipio"))


def da_agencia(conta: User) -> bool:
    return conta.has_perm("concessoes.view_repasse")


def concessoes_visiveis(conta: User) -> models.QuerySet[Concessao]:
    """Those whose page the account may open. Which months it reads there is told by `periodo_visivel`."""
    visiveis = (
        Concessao.objects.all() if da_agencia(conta) else concessoes_proprias(conta) | concessoes_concedidas(conta)
    )
    return visiveis.select_related("agencia", "concessionaria")


def periodo_proprio(conta: User, campo_da_concessao: str, campo_do_mes: str) -> models.Q:
    """Rows whose month belongs to a company of the account: the one that holds the concession on its first day."""
    return models.Q(
        In(empresa_do_mes(campo_da_concessao, campo_do_mes), models.Subquery(_partes(conta, "concessionaria")))
    )


def periodo_visivel(conta: User, campo_da_concessao: str, campo_do_mes: str) -> models.Q:
    """Every month for staff and for the concession's poder concedente; for a company, its own."""
    inteiras = Concessao.objects.all() if da_agencia(conta) else concessoes_concedidas(conta)
    return models.Q(**{f"{campo_da_concessao}__in": inteiras}) | periodo_proprio(
        conta, campo_da_concessao, campo_do_mes
    )


def emails_de(**parte: Any) -> list[str]:
    vinculos = Vinculo.objects.filter(recebe_avisos=True, conta__is_active=True, **parte).exclude(conta__email="")
    return list(vinculos.values_list("conta__email", flat=True))
