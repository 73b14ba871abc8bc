"""Which company held a concession, and when."""

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Coalesce

from concessoes.models.cadastro import Concessao, Concessionaria
from portal.calculo.datas import formatar_data
from portal.models.base import ComHistorico, DataBrasileira


class TrocaDeConcessionaria(ComHistorico):
    """A concession's changes form a chain: each one's `anterior` is the `sucessora` of the one before."""

    concessao = models.ForeignKey(Concessao, models.PROTECT, verbose_name="concessão", related_name="trocas")
    anterior = models.ForeignKey(
        Concessionaria, models.PROTECT, verbose_name="concessionária anterior", related_name="+", editable=False
    )
    sucessora = models.ForeignKey(Concessionaria, models.PROTECT, verbose_name="nova concessionária", related_name="+")
    desde = DataBrasileira(
        "a partir de",
        help_text="Pode ser passada ou futura. Cada mês é da empresa que detém a concessão no dia 1º, com suas "
        "declarações, repasses e medições.",
    )
    fundamento = models.CharField("motivo da troca", max_length=500, help_text="Como o termo aditivo que a autoriza.")

    class Meta:
        verbose_name = "troca de concessionária"
        verbose_name_plural = "trocas de concessionária"
        default_permissions = ("view",)
        ordering = ["concessao_id", "desde"]
        constraints = [models.UniqueConstraint(fields=["concessao", "desde"], name="uma_troca_por_dia")]

    def __str__(self) -> str:
        return f"{self.concessao}: {self.sucessora} a partir de {formatar_data(self.desde)}"

    def clean(self) -> None:
        if not (self.concessao_id and self.sucessora_id and self.desde):
            return
        if self.desde < (primeiro := self.concessao.inicio.replace(day=1)):
            raise ValidationError({"desde": f"O primeiro mês do contrato começa em {formatar_data(primeiro)}."})
        todas = list(self.concessao.trocas.all())
        outras = [troca for troca in todas if troca.pk != self.pk]
        if any(troca.desde == self.desde for troca in outras):
            raise ValidationError({"desde": "Esta concessão já tem uma troca neste dia. Corrija aquela."})
        antes = [troca.sucessora for troca in outras if troca.desde < self.desde]
        if self.sucessora == (antes[-1] if antes else todas[0].anterior if todas else self.concessao.concessionaria):
            raise ValidationError({"sucessora": "Esta empresa já é a concessionária nessa data."})


def empresa_do_mes(campo_da_concessao: str, campo_do_mes: str) -> Coalesce:
    """`empresa_em` in SQL: the id of the company that a row's month belongs to."""
    trocas = TrocaDeConcessionaria.objects.filter(concessao=models.OuterRef(campo_da_concessao))
    return Coalesce(
        models.Subquery(
            trocas.filter(desde__lte=models.OuterRef(campo_do_mes)).order_by("-desde").values("sucessora")[:1]
        ),
        models.Subquery(trocas.order_by("desde").values("anterior")[:1]),
        models.F(f"{campo_da_concessao}__concessionaria"),
        output_field=models.BigIntegerField(),
    )
