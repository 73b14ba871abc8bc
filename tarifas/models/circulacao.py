"""Where the gazette printed a published version, said afterwards. The version itself does not change."""

from collections.abc import Iterable

from django.db import models

from portal.calculo.datas import formatar_data
from portal.models.gatilhos import Protecao
from tarifas.calculo.ato import Gazeta


class Circulacao(models.Model):
    """Only appended: a correction is a new row, and the last one counts."""

    publicacao = models.ForeignKey("tarifas.Publicacao", models.PROTECT, related_name="circulacoes")
    data = models.DateField("data do diário")
    diario = models.CharField("referência do diário", max_length=300)
    motivo = models.TextField("motivo da correção", blank=True)

    protecao = Protecao()

    class Meta:
        verbose_name = "referência do diário"
        default_permissions = ()
        ordering = ["id"]

    def __str__(self) -> str:
        """As the log has it, against which `verificar` checks the row."""
        return f"{self.diario}, em {formatar_data(self.data)}" + (f". Motivo: {self.motivo}" if self.motivo else "")

    @property
    def gazeta(self) -> Gazeta:
        return Gazeta(data=self.data, diario=self.diario)


def gazetas_informadas(sequencias: Iterable[int]) -> dict[str, Gazeta]:
    """The last reference given to each of these publications that has one, by its SHA-256."""
    linhas = Circulacao.objects.filter(publicacao__in=sequencias).values_list("publicacao__sha256", "data", "diario")
    return {resumo: Gazeta(data=data, diario=diario) for resumo, data, diario in linhas}
