from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from typing import cast

from django.contrib.auth.models import User
from django.db import models
from django.urls import reverse

from concessoes.calculo.pesagens import Pesagem, somar_toneladas
from concessoes.calculo.posicao import Movimento, Titulo
from concessoes.models.acesso import Municipio, com_trocas, empresa_em, municipios_proprios, periodo_visivel
from concessoes.models.cadastro import Agencia
from portal.calculo.arredondamento import MODOS, Modo
from portal.calculo.datas import formatar_mes
from portal.calculo.erros import NaoEncontrado
from portal.models.base import ComHistorico, DataBrasileira, DecimalExato, MesDeReferencia
from portal.models.gatilhos import Protecao, centavos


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
    """What was or is to be invoiced. Adjustments come on top of it."""
    memoria = models.JSONField("memória de cálculo")
    prazo_de_envio = DataBrasileira("prazo de envio")
    enviada_em = DataBrasileira("enviada em")
    prazo_de_analise = DataBrasileira("prazo de análise")
    analisada_em = DataBrasileira("analisada em", null=True)
    fatura = models.CharField("número da fatura", max_length=60, blank=True)
    fatura_recebida_em = DataBrasileira("fatura recebida em", null=True)
    vencimento = DataBrasileira("vencimento", null=True)
    paga_em = DataBrasileira("paga em", null=True)
    rejeitadas = models.JSONField("pesagens rejeitadas", default=dict)
    """The reason, by the weighing's key."""
    insumos = models.JSONField("preços lidos", null=True)
    """None in a measurement stored before prices were recorded."""
    arredondamento = models.CharField("arredondamento", max_length=12, blank=True, default="")
    revisao = models.PositiveIntegerField("revisão", default=0)
    """Rises when the amount changes under a party that may be looking at it."""
    primeiro_envio_em = DataBrasileira("primeiro envio em", null=True)
    analise_ate = DataBrasileira("análise até", null=True)
    devolvida_em = DataBrasileira("fatura devolvida em", null=True)
    contestacao = models.TextField("contestação pendente", blank=True, default="")
    reabertura = models.TextField("motivo da reabertura", blank=True, default="")
    valor_da_fatura = DecimalExato("valor da fatura mantida", null=True)
    """Set only while an invoiced measurement is reopened."""
    diferenca_a_confirmar = DecimalExato("diferença a confirmar", null=True)

    protecao = Protecao(
        "{linha}.fase IN ('faturada', 'paga')",
        salvo=f"NEW.fase NOT IN ('faturada', 'paga') OR {centavos('NEW.valor')} = {centavos('OLD.valor')}",
    )

    class Meta:
        verbose_name = "medição de RPU"
        verbose_name_plural = "medições de RPU"
        ordering = ["-competencia", "municipio_id"]
        default_permissions = ("view", "change")
        constraints = [models.UniqueConstraint(fields=["municipio", "competencia"], name="medicao_unica")]

    def __str__(self) -> str:
        return f"Medição de {self.municipio}, {formatar_mes(self.competencia)}"

    def get_absolute_url(self) -> str:
        return reverse("medicao", args=[self.pk])

    def lidas(self) -> list[Pesagem]:
        return [Pesagem.ler(pesagem) for pesagem in self.pesagens]

    def aceitas(self) -> list[Pesagem]:
        return [pesagem for pesagem in self.lidas() if pesagem.chave not in self.rejeitadas]

    def pesagem(self, numero: int) -> Pesagem:
        if not 1 <= numero <= len(self.pesagens):
            raise NaoEncontrado("Esta pesagem não está na medição.")
        return Pesagem.ler(self.pesagens[numero - 1])

    @property
    def pesadas(self) -> Decimal:
        return somar_toneladas(self.lidas())

    @property
    def retificada(self) -> bool:
        return bool(self.rejeitadas or self.toneladas != self.pesadas)

    @property
    def faturada(self) -> bool:
        """Whether an invoice stands, paid or not."""
        return self.vencimento is not None

    @property
    def faturado(self) -> Decimal:
        return Decimal(self.valor if self.valor_da_fatura is None else self.valor_da_fatura)

    @property
    def ajustado(self) -> Decimal:
        return sum((a.valor for a in (self.ajustes.all() if self.pk else ()) if not a.incorporado), Decimal(0))

    @property
    def devido(self) -> Decimal:
        return Decimal(self.valor + self.ajustado)

    @property
    def modo(self) -> Modo:
        """The rounding first used. Where it was not recorded, the memória names it."""
        formula = self.memoria["passos"][-1]["formula"] if self.memoria else ""
        usados = (modo for modo, nome in MODOS.items() if modo == self.arredondamento or formula.endswith(f", {nome}"))
        return cast(Modo, next(usados, self.municipio.concessao.modo))

    @property
    def limite_da_analise(self) -> date:
        """`prazo_de_analise` is the contract's day; this is later when the municipality could only act later."""
        atraso = max(self.enviada_em - self.prazo_de_envio, timedelta(0))
        return cast(date, self.analise_ate or self.prazo_de_analise + atraso)

    @property
    def atrasos(self) -> list[str]:
        hoje: date = self.municipio.concessao.hoje()
        prazos = {
            "Envio fora do prazo": (self.primeiro_envio_em or self.enviada_em, self.prazo_de_envio),
            "Análise fora do prazo": (self.analisada_em, self.limite_da_analise),
            "Pagamento fora do prazo": (self.paga_em, self.vencimento),
        }
        return [aviso for aviso, (feito, prazo) in prazos.items() if prazo and (feito or hoje) > prazo]

    def titulos(self) -> list[Titulo]:
        """The invoice, or what is to be invoiced, and each adjustment that stands."""
        partes = str(self.municipio), str(empresa_em(self.municipio.concessao, self.competencia))

        def titulo(nome: str, cobranca: Movimento, vencimento: date | None, pago_em: date | None) -> Titulo:
            valor, (devedor, credor) = abs(cobranca.valor), partes[::-1] if cobranca.valor < 0 else partes
            movimentos = (
                replace(cobranca, valor=valor),
                *([Movimento("Pagamento", pago_em, -valor)] if pago_em else []),
            )
            pago, endereco = valor if pago_em else Decimal("0.00"), self.get_absolute_url()
            return Titulo(nome, endereco, devedor, credor, self.competencia, vencimento, valor, pago, movimentos)

        nome, dia = (
            (f"Fatura {self.fatura}", self.fatura_recebida_em) if self.faturada else ("Medição", self.enviada_em)
        )
        return [titulo(str(self), Movimento(nome, dia, self.faturado), self.vencimento, self.paga_em)] + [
            titulo(
                f"{self}: {str(ajuste).lower()}",
                Movimento(str(ajuste), ajuste.lancado_em, ajuste.valor, ajuste.causa),
                ajuste.vencimento,
                None if ajuste.pendente else ajuste.quitacao.dia,
            )
            for ajuste in self.ajustes.all()
            if not ajuste.incorporado
        ]


def medicoes_visiveis(conta: User) -> models.QuerySet[Medicao]:
    minhas = periodo_visivel(conta, "municipio__concessao", "competencia") | models.Q(
        municipio__in=municipios_proprios(conta)
    )
    medicoes = Medicao.objects.filter(minhas).select_related("municipio__concessao__agencia")
    return medicoes.prefetch_related("ajustes__quitacao", *com_trocas("municipio__concessao__"))
