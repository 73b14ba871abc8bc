from django.db import models
from django.urls import reverse

from concessoes.models import Concessao
from portal.calculo.datas import por_extenso
from portal.models.base import ComHistorico, DataBrasileira
from portal.models.gatilhos import Protecao, estender
from tarifas.calculo.ato import ESPECIES, JUDICIAL, Referencia, nome_do_ato


class Deliberacao(ComHistorico):
    """The identity of an act of any kind. What it says is in its versions; with none, it is known by reference only."""

    concessao = models.ForeignKey(Concessao, models.PROTECT, verbose_name="concessão", related_name="deliberacoes")
    especie = models.CharField("espécie", max_length=20, choices=ESPECIES, default="deliberacao")
    numero = models.PositiveIntegerField("número", db_index=True)
    data = DataBrasileira("data do ato")
    slug = models.CharField("identificador", max_length=120, unique=True)
    descartada = models.BooleanField("descartada", default=False)
    # A court's order is named by these two. Its `numero` only counts the orders recorded.
    juizo = models.CharField("juízo ou tribunal", max_length=100, blank=True)
    autos = models.CharField("número do processo judicial", max_length=60, blank=True)
    conjunto = models.ForeignKey(
        "self", models.PROTECT, verbose_name="ato de que é parte", null=True, blank=True, related_name="partes"
    )
    """Set, this row is no act: it holds one more concession's part of that act, whose number and date it repeats."""

    protecao = Protecao(
        "EXISTS (SELECT 1 FROM tarifas_versao v WHERE v.estado = 'publicada' AND v.deliberacao_id = {linha}.id) "
        "OR EXISTS (SELECT 1 FROM tarifas_revogacao r JOIN tarifas_versao v ON v.id = r.versao_id "
        "WHERE v.estado = 'publicada' AND r.revogada_id = {linha}.id)"
    )

    class Meta:
        verbose_name = "ato"
        ordering = ["-data", "-numero"]
        indexes = [
            models.Index(fields=["-data", "-numero", "-id"]),
            models.Index(fields=["concessao", "-data", "-numero", "-id"]),
        ]

    def __str__(self) -> str:
        if self.especie == JUDICIAL:
            return f"{ESPECIES[JUDICIAL]} no processo nº {self.autos} ({self.juizo})"
        return nome_do_ato(self.especie, self.concessao.agencia.sigla, self.numero)

    def get_absolute_url(self) -> str:
        return reverse("deliberacao", args=[self.slug_do_ato])

    @property
    def slug_do_ato(self) -> str:
        return (self.conjunto or self).slug

    @property
    def titulo(self) -> str:
        return f"{self}, de {por_extenso(self.data)}"

    @property
    def referencia(self) -> Referencia:
        return Referencia(slug=self.slug, titulo=self.titulo)


estender(Deliberacao.protecao, Deliberacao.historico.model)


def atos_de(concessao: Concessao | str) -> models.QuerySet[Deliberacao]:
    """A concession's acts, with those that it shares with others. It may be given by its slug."""
    sua = models.Q(concessao__slug=concessao) if isinstance(concessao, str) else models.Q(concessao=concessao)
    partilhados = Deliberacao.objects.filter(sua, conjunto__isnull=False).values("conjunto")
    return Deliberacao.objects.filter(sua | models.Q(pk__in=partilhados), conjunto=None)
