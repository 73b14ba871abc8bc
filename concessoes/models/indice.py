"""Price indices, and each concession's rule for applying one."""

from decimal import Decimal

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.urls import reverse

from concessoes.calculo.indice import MesDoIndice
from concessoes.models.cadastro import Concessao
from portal.calculo.datas import formatar_mes
from portal.calculo.erros import Recusa
from portal.calculo.texto import palavras
from portal.models.base import ComHistorico, DecimalExato, MesDeReferencia

MEDIDAS = {"variacao_pct": "variação no mês (%)", "numero_indice": "número-índice"}


def chave_de_indice(nome: str) -> str:
    return "".join(palavras(nome))


class Indice(ComHistorico):
    nome = models.CharField("nome", max_length=40, unique=True)
    codigo_sgs = models.PositiveIntegerField(
        "série no SGS", null=True, blank=True, help_text="Da variação mensal: 433 para o IPCA."
    )
    consulta_sidra = models.CharField(
        "consulta no SIDRA",
        max_length=100,
        blank=True,
        validators=[RegexValidator(r"^t/\d+(/[a-z0-9]+/[a-z0-9,]+)+\Z")],
        help_text="Como t/1737/n1/all/v/2266.",
    )

    class Meta:
        verbose_name = "índice"
        ordering = ["nome"]

    def __str__(self) -> str:
        return self.nome

    def get_absolute_url(self) -> str:
        return f"{reverse('admin:concessoes_valordeindice_changelist')}?indice__id__exact={self.pk}"

    def clean(self) -> None:
        if (outro := indice_chamado(self.nome)) and outro.pk != self.pk:
            raise ValidationError({"nome": f"Já existe o índice {outro}."})

    def serie(self) -> list[MesDoIndice]:
        """Without the months that wait for confirmation."""
        firmes = self.valores.filter(a_confirmar=False).order_by("mes")
        return [MesDoIndice.ler(valor) for valor in firmes.values("mes", *MEDIDAS)]


def indice_chamado(nome: str) -> Indice | None:
    """`igpm` finds IGP-M."""
    return next(
        (indice for indice in Indice.objects.all() if chave_de_indice(indice.nome) == chave_de_indice(nome)), None
    )


class ValorDeIndice(ComHistorico):
    indice = models.ForeignKey(Indice, models.PROTECT, verbose_name="índice", related_name="valores")
    mes = MesDeReferencia("mês")
    variacao_pct = DecimalExato(MEDIDAS["variacao_pct"], null=True, blank=True)
    numero_indice = DecimalExato(MEDIDAS["numero_indice"], null=True, blank=True)
    fonte = models.CharField("fonte", max_length=200)
    a_confirmar = models.BooleanField("a confirmar", default=False, editable=False)

    class Meta:
        verbose_name = "valor de índice"
        verbose_name_plural = "valores dos índices"
        ordering = ["-mes", "indice"]
        constraints = [models.UniqueConstraint(fields=["indice", "mes"], name="mes_unico_no_indice")]

    def __str__(self) -> str:
        return f"{self.indice} de {formatar_mes(self.mes)}"

    @property
    def medidas(self) -> dict[str, Decimal | None]:
        return {medida: getattr(self, medida) for medida in MEDIDAS}

    def clean(self) -> None:
        if self.variacao_pct is None and self.numero_indice is None:
            raise ValidationError("Informe a variação, o número-índice ou os dois.")
        try:
            MesDoIndice.ler({"mes": "2000-01", **self.medidas})
        except Recusa as recusa:
            raise ValidationError({p.local: p.mensagem for p in recusa.problemas}) from None


class Divergencia(ComHistorico):
    """A value read from a source that differs from the stored one. It waits for a person's decision."""

    valor = models.ForeignKey(ValorDeIndice, models.PROTECT, verbose_name="mês", related_name="divergencias")
    medida = models.CharField("medida", max_length=20, choices=MEDIDAS)
    guardado = DecimalExato("valor guardado")
    lido = DecimalExato("valor lido")
    fonte = models.CharField("fonte", max_length=200)
    decisao = models.CharField(
        "decisão",
        max_length=10,
        default="pendente",
        choices={"pendente": "Pendente", "aceita": "Aceito o lido", "mantida": "Mantido o guardado"},
    )

    class Meta:
        verbose_name = "divergência de índice"
        verbose_name_plural = "divergências de índices"
        ordering = ["-decisao", "-id"]
        default_permissions = ("view", "change")

    def __str__(self) -> str:
        return f"Divergência no {self.valor}"


class RegraDeReajuste(ComHistorico):
    concessao = models.OneToOneField(
        Concessao, models.PROTECT, verbose_name="concessão", related_name="regra_de_reajuste"
    )
    indice = models.ForeignKey(
        Indice,
        models.PROTECT,
        verbose_name="índice",
        null=True,
        blank=True,
        help_text="A água por atacado não usa índice. O fator X é um parâmetro do contrato.",
    )
    defasagem = models.PositiveSmallIntegerField(
        "defasagem (meses)",
        default=2,
        validators=[MinValueValidator(1), MaxValueValidator(12)],
        help_text="Com 2, um reajuste de maio usa o índice até março.",
    )
    ultimo_disponivel = models.BooleanField(
        "usar o último mês disponível",
        default=False,
        help_text="A janela avança além da defasagem, se houver meses mais novos.",
    )
    primeiro_mes = MesDeReferencia(
        "primeiro mês da primeira janela", null=True, blank=True, help_text="Em branco, a primeira janela tem 12 meses."
    )
    casas = models.PositiveSmallIntegerField(
        "casas decimais do percentual",
        null=True,
        blank=True,
        validators=[MaxValueValidator(10)],
        help_text="Em branco, não se arredonda.",
    )
    antecedencia = models.PositiveSmallIntegerField(
        "antecedência (dias)", default=30, validators=[MaxValueValidator(300)]
    )
    automatico = models.BooleanField("iniciar sozinho", default=True)

    class Meta:
        verbose_name = "regra de reajuste"
        verbose_name_plural = "regras de reajuste"
        ordering = ["concessao"]

    def __str__(self) -> str:
        return f"Reajuste de {self.concessao}"
