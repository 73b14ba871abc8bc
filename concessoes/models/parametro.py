from datetime import date
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import models

from concessoes.calculo.parametros import PARAMETROS, conferir_parametro, opcoes_de_parametro
from concessoes.models.cadastro import Concessao
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Recusa
from portal.models.base import ComHistorico, DataBrasileira, DecimalExato


class Parametro(ComHistorico):
    """A figure of the contract. It holds from its date until the next one of the same name."""

    concessao = models.ForeignKey(Concessao, models.PROTECT, verbose_name="concessão", related_name="parametros")
    nome = models.CharField("parâmetro", max_length=40, choices=opcoes_de_parametro)
    qualificador = models.CharField(
        "categoria ou ano",
        max_length=20,
        blank=True,
        help_text="Só para os parâmetros que têm um valor por categoria ou por ano.",
    )
    valor = DecimalExato("valor")
    vigente_desde = DataBrasileira("vale desde")
    fonte = models.CharField("cláusula ou documento", max_length=200, blank=True)

    class Meta:
        verbose_name = "parâmetro do contrato"
        verbose_name_plural = "parâmetros do contrato"
        ordering = ["concessao", "nome", "qualificador", "-vigente_desde"]
        constraints = [
            models.UniqueConstraint(
                fields=["concessao", "nome", "qualificador", "vigente_desde"], name="parametro_unico"
            )
        ]

    def __str__(self) -> str:
        return f"{self.get_nome_display()} {self.qualificador}".strip() + f", desde {formatar_data(self.vigente_desde)}"

    def clean(self) -> None:
        if self.concessao_id and self.nome in PARAMETROS and self.valor is not None:
            try:
                conferir_parametro(self.nome, self.concessao.setor, self.qualificador, self.valor)
            except Recusa as recusa:
                raise ValidationError({p.local: p.mensagem for p in recusa.problemas}) from None


class Contrato:
    """The parameters of a concession on a date."""

    def __init__(self, concessao: Concessao, em: date) -> None:
        vigentes = Parametro.objects.filter(concessao=concessao, vigente_desde__lte=em).order_by("vigente_desde", "id")
        self._todos = {(parametro.nome, parametro.qualificador): parametro for parametro in vigentes}

    def parametro(self, nome: str) -> Parametro | None:
        return self._todos.get((nome, ""))

    def valores(self) -> dict[str, Decimal]:
        return {nome: parametro.valor for (nome, qualificador), parametro in self._todos.items() if not qualificador}

    def por_qualificador(self, nome: str) -> dict[str, Decimal]:
        return {qual: parametro.valor for (outro, qual), parametro in self._todos.items() if outro == nome}
