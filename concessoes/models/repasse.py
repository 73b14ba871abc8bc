"""What is owed, the entries that make it up, and what was paid. Entries and payments are only ever added."""

from decimal import Decimal

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from concessoes.calculo.repasses import DA_AGENCIA, TIPOS
from concessoes.models.cadastro import Concessao
from portal.calculo.datas import formatar_mes
from portal.models.base import DataBrasileira, DecimalExato, MesDeReferencia
from portal.models.gatilhos import Protecao, centavos

SITUACOES = {
    "aberto": "A vencer",
    "parcial": "Pago em parte",
    "vencido": "Vencido",
    "pago": "Pago",
    "credito": "Pago a mais",
}


def _e_a_soma(campo: str, tabela: str) -> str:
    soma = f"SELECT COALESCE(SUM({centavos('p.valor')}), 0) FROM concessoes_{tabela} p WHERE p.repasse_id = NEW.id"
    return f"(NEW.{campo} = OLD.{campo} OR {centavos(f'NEW.{campo}')} = ({soma}))"


_SO_AS_SOMAS = (
    *(f"NEW.{campo} = OLD.{campo}" for campo in ("id", "concessao_id", "tipo", "competencia")),
    _e_a_soma("valor", "lancamento"),
    _e_a_soma("pago", "pagamento"),
    f"(NEW.em_aberto = OLD.em_aberto OR NEW.em_aberto = ({centavos('NEW.valor')} > {centavos('NEW.pago')}))",
)


class Repasse(models.Model):
    concessao = models.ForeignKey(Concessao, models.PROTECT, verbose_name="concessão", related_name="repasses")
    tipo = models.CharField("repasse", max_length=20, choices=TIPOS)
    competencia = MesDeReferencia("mês")
    """For the yearly taxa de regulação, that year's December."""
    vencimento = DataBrasileira("vencimento")
    # Sums of the entries and payments, made in Python under the concession's lock: SQL would add in floats.
    valor = DecimalExato("valor devido", default=Decimal("0.00"))
    pago = DecimalExato("valor pago", default=Decimal("0.00"))
    em_aberto = models.BooleanField("em aberto", default=False, db_index=True)
    duodecimo = models.BooleanField("é um duodécimo da taxa", default=False)
    insumos = models.JSONField("insumos da última apuração", null=True)
    """What its amount was last worked out from, so that the next adjustment can name its cause."""

    protecao = Protecao(
        "EXISTS (SELECT 1 FROM concessoes_lancamento l WHERE l.repasse_id = {linha}.id)",
        salvo=" AND ".join(_SO_AS_SOMAS),
    )

    class Meta:
        verbose_name = "repasse"
        ordering = ["-competencia", "concessao_id", "id"]
        default_permissions = ("view",)
        constraints = [models.UniqueConstraint(fields=["concessao", "tipo", "competencia"], name="repasse_unico")]

    def __str__(self) -> str:
        return f"{self.get_tipo_display()} de {self.periodo}"

    def get_absolute_url(self) -> str:
        return reverse("admin:concessoes_repasse_change", args=[self.pk])

    @property
    def periodo(self) -> str:
        anual = self.tipo == "taxa_regulacao" and not self.duodecimo
        return str(self.competencia.year) if anual else formatar_mes(self.competencia)

    @property
    def credor(self) -> str:
        return "Agência" if self.tipo in DA_AGENCIA else "Poder concedente"

    @property
    def saldo(self) -> Decimal:
        return Decimal(self.valor - self.pago)

    @property
    def situacao(self) -> str:
        if self.saldo <= 0:
            return "credito" if self.saldo else "pago"
        return "vencido" if self.vencimento < self.concessao.hoje() else "parcial" if self.pago else "aberto"

    @property
    def situacao_por_extenso(self) -> str:
        return SITUACOES[self.situacao]

    def somar(self) -> None:
        self.valor = sum((lancamento.valor for lancamento in self.lancamentos.all()), Decimal("0.00"))
        self.pago = sum((pagamento.valor for pagamento in self.pagamentos.all()), Decimal("0.00"))
        self.em_aberto = self.saldo > 0
        self.save()


class Lancamento(models.Model):
    """Number 1 is the amount first calculated; each later one is the difference that a correction made."""

    repasse = models.ForeignKey(Repasse, models.PROTECT, related_name="lancamentos")
    numero = models.PositiveSmallIntegerField()
    valor = DecimalExato()
    origem = models.TextField()
    memoria = models.JSONField()
    lancado_em = models.DateTimeField(default=timezone.now)

    protecao = Protecao()

    class Meta:
        ordering = ["numero"]
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["repasse", "numero"], name="lancamento_unico")]

    def __str__(self) -> str:
        return "Apuração" if self.numero == 1 else f"Ajuste {self.numero - 1}"


class Pagamento(models.Model):
    """A negative one reverses a payment entered by mistake, or records a refund."""

    repasse = models.ForeignKey(Repasse, models.PROTECT, related_name="pagamentos")
    valor = DecimalExato()
    pago_em = DataBrasileira()
    comprovante = models.CharField(max_length=200)
    registrado_por = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")

    protecao = Protecao()

    class Meta:
        ordering = ["pago_em", "id"]
        default_permissions = ("add",)

    def __str__(self) -> str:
        return "Pagamento" if self.valor > 0 else "Estorno"


def repasses() -> models.QuerySet[Repasse]:
    return Repasse.objects.select_related("concessao__agencia").defer("insumos")


def vencidos(todos: models.QuerySet[Repasse]) -> models.QuerySet[Repasse]:
    return todos.filter(em_aberto=True, vencimento__lt=timezone.localdate())
