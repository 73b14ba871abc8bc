"""What a contract's formula is made of: weighted parcels, named terms, and the values given for each cycle."""

from datetime import date, timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from concessoes.models.cadastro import Concessao
from concessoes.models.indice import Indice
from portal.calculo.datas import ANO_MAXIMO, ANO_MINIMO, formatar_data, somar_meses
from portal.models.base import ComHistorico, DataBrasileira, DecimalExato


def _pontos(rotulo: str, maximo: int | None = None, **outros: Any) -> DecimalExato:
    limites = [MinValueValidator(-100), *([MaxValueValidator(maximo)] if maximo else [])]
    return DecimalExato(rotulo, validators=limites, **outros)


class ParteDaFormula(ComHistorico):
    """It counts in the cycles whose base date falls within its dates."""

    vigente_desde = DataBrasileira("vale desde")
    vigente_ate = DataBrasileira("vale até", null=True, blank=True)

    class Meta:
        abstract = True

    @property
    def fim(self) -> date | None:
        return self.vigente_ate

    def vale_em(self, data_base: date) -> bool:
        return self.vigente_desde <= data_base <= (self.fim or date.max)

    def clean(self) -> None:
        if self.vigente_desde and self.vigente_ate and self.vigente_ate < self.vigente_desde:
            raise ValidationError({"vigente_ate": "Não pode vir antes do início."})


class ParcelaDaFormula(ParteDaFormula):
    concessao = models.ForeignKey(
        Concessao, models.PROTECT, verbose_name="concessão", related_name="parcelas_da_formula"
    )
    indice = models.ForeignKey(Indice, models.PROTECT, verbose_name="índice", null=True, blank=True)
    nome = models.CharField("nome", max_length=80, blank=True)
    peso_pct = DecimalExato("peso (%)")

    class Meta:
        verbose_name = "parcela da fórmula"
        verbose_name_plural = "parcelas da fórmula"
        ordering = ["concessao", "vigente_desde", "id"]

    def __str__(self) -> str:
        return self.nome or str(self.indice or "Parcela")

    @property
    def anual(self) -> bool:
        """Whether staff give its variation for each cycle."""
        return self.indice_id is None

    def clean(self) -> None:
        super().clean()
        if self.anual and not self.nome:
            raise ValidationError({"indice": "Escolha o índice, ou dê um nome à parcela informada a cada ano."})
        if self.peso_pct is not None and not 0 < self.peso_pct <= 100:
            raise ValidationError({"peso_pct": "Deve ser maior que 0 e no máximo 100."})


class TermoDaFormula(ParteDaFormula):
    concessao = models.ForeignKey(Concessao, models.PROTECT, verbose_name="concessão", related_name="termos_da_formula")
    nome = models.CharField("nome", max_length=80)
    pct = _pontos("pontos percentuais", 100, null=True, blank=True)
    anual = models.BooleanField("informado a cada ano", default=False)
    financeiro = models.BooleanField("financeiro", default=False)

    class Meta:
        verbose_name = "termo da fórmula"
        verbose_name_plural = "termos da fórmula"
        ordering = ["concessao", "vigente_desde", "id"]

    def __str__(self) -> str:
        return self.nome

    @property
    def fim(self) -> date | None:
        """A financial term with a value of its own holds for one cycle, so for 12 months at most."""
        if self.anual or not self.financeiro:
            return self.vigente_ate
        return min(self.vigente_ate or date.max, somar_meses(self.vigente_desde, 12) - timedelta(1))

    def clean(self) -> None:
        super().clean()
        if self.anual == (self.pct is not None):
            raise ValidationError({"pct": "Informe os pontos ou marque “informado a cada ano”: só um dos dois."})
        if self.vigente_desde and self.vigente_ate and self.fim and self.fim < self.vigente_ate:
            limite = f"Um termo financeiro vale por um ciclo: no máximo até {formatar_data(self.fim)}."
            raise ValidationError({"vigente_ate": f"{limite} Se ele se repete, marque “informado a cada ano”."})


class ValorDoCiclo(ComHistorico):
    """The value, for one cycle alone, of the parcel or term of that name."""

    concessao = models.ForeignKey(Concessao, models.PROTECT, verbose_name="concessão", related_name="valores_do_ciclo")
    nome = models.CharField("parcela ou termo", max_length=80)
    ano = models.PositiveSmallIntegerField(
        "ano da data-base", validators=[MinValueValidator(ANO_MINIMO), MaxValueValidator(ANO_MAXIMO)]
    )
    pct = _pontos("valor (%)")
    fonte = models.CharField("documento", max_length=200, blank=True)

    class Meta:
        verbose_name = "valor do ano"
        verbose_name_plural = "valores de cada ano"
        ordering = ["concessao", "ano", "nome"]

    def __str__(self) -> str:
        return f"{self.nome} de {self.ano}"
