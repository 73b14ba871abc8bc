"""Who regulates, who is regulated, and under which contract."""

import re
from datetime import date
from typing import cast

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.urls import reverse

from concessoes.calculo.cnpj import formatar_cnpj, ler_cnpj
from concessoes.calculo.setores import opcoes_de_setor
from portal.cache.calendario import hoje_em
from portal.calculo.arredondamento import MODOS, Modo
from portal.calculo.datas import formatar_data
from portal.calculo.erros import NaoEncontrado, Recusa
from portal.calculo.texto import citar, enumerar, paragrafos
from portal.models.base import ComHistorico, DataBrasileira

UFS = "AC AL AM AP BA CE DF ES GO MA MG MS MT PA PB PE PI PR RJ RN RO RR RS SC SE SP TO"
FUSOS = {
    "America/Sao_Paulo": "Brasília (UTC−3)",
    "America/Manaus": "Amazonas, Rondônia e Roraima (UTC−4)",
    "America/Cuiaba": "Mato Grosso e Mato Grosso do Sul (UTC−4)",
    "America/Rio_Branco": "Acre (UTC−5)",
    "America/Fortaleza": "Norte e Nordeste, sem horário de verão (UTC−3)",
    "America/Noronha": "Fernando de Noronha (UTC−2)",
}
ENDERECO = RegexValidator(r"^[a-z0-9]+(-[a-z0-9]+)*\Z", "Use apenas letras minúsculas sem acento, algarismos e hífens.")


class Agencia(ComHistorico):
    sigla = models.CharField("sigla", max_length=20, unique=True, validators=[RegexValidator("[A-Za-z]")])
    nome = models.CharField("nome", max_length=200)
    ente = models.CharField("ente federativo", max_length=100, blank=True, help_text="Como “Estado de São Paulo”.")
    uf = models.CharField(
        "UF",
        max_length=2,
        blank=True,
        choices=[(uf, uf) for uf in UFS.split()],
        help_text="Define os feriados estaduais.",
    )
    fuso = models.CharField("fuso horário", max_length=40, choices=FUSOS, default="America/Sao_Paulo")
    numeracao_anual = models.BooleanField("a numeração dos atos recomeça a cada ano", default=False)

    class Meta:
        verbose_name = "agência"
        ordering = ["sigla"]

    def __str__(self) -> str:
        return self.sigla

    def hoje(self) -> date:
        return hoje_em(self.fuso)


class Concessionaria(ComHistorico):
    nome = models.CharField("razão social", max_length=200)
    nome_curto = models.CharField("nome curto", max_length=60, help_text="Como aparece nos títulos: “Necta”.")
    cnpj = models.CharField("CNPJ", max_length=18, blank=True, help_text="Numérico ou alfanumérico.")

    class Meta:
        verbose_name = "concessionária"
        ordering = ["nome"]
        constraints = [models.UniqueConstraint(fields=["cnpj"], condition=~models.Q(cnpj=""), name="cnpj_unico")]

    def __str__(self) -> str:
        return self.nome

    def clean(self) -> None:
        try:
            self.cnpj = self.cnpj and ler_cnpj(self.cnpj)
        except Recusa as recusa:
            raise ValidationError({"cnpj": recusa.problemas[0].mensagem}) from None
        if self.cnpj and (outra := Concessionaria.objects.filter(cnpj=self.cnpj).exclude(pk=self.pk).first()):
            raise ValidationError({"cnpj": f"Este CNPJ já é de {outra}."})

    @property
    def cnpj_formatado(self) -> str:
        return formatar_cnpj(self.cnpj)


class Concessao(ComHistorico):
    nome = models.CharField("nome", max_length=200)
    slug = models.CharField(
        "identificador", max_length=50, unique=True, validators=[ENDERECO], help_text="Entra nos endereços e não muda."
    )
    agencia = models.ForeignKey(Agencia, models.PROTECT, verbose_name="agência", related_name="concessoes")
    concessionaria = models.ForeignKey(
        Concessionaria, models.PROTECT, verbose_name="concessionária", related_name="concessoes"
    )
    setor = models.CharField("setor", max_length=20, choices=opcoes_de_setor)
    contrato = models.CharField("contrato", max_length=200)
    inicio = DataBrasileira("início do contrato")
    data_base = DataBrasileira("data-base", help_text="Os reajustes caem em seus aniversários.")
    moeda = models.CharField(
        "moeda", max_length=5, default="R$", validators=[RegexValidator(r"^[A-Za-z]+\$\Z", "Escreva como R$ ou Cr$.")]
    )
    arredondamento = models.CharField("arredondamento", max_length=12, choices=MODOS, default="meio_acima")
    indice_de_mora = models.ForeignKey(
        "Indice",
        models.PROTECT,
        verbose_name="índice que corrige repasses atrasados",
        null=True,
        blank=True,
        related_name="+",
        help_text="Em branco, não há correção. A multa e os juros são parâmetros do contrato.",
    )
    revisao_pendente_desde = DataBrasileira(
        "revisão tarifária pendente desde",
        null=True,
        blank=True,
        help_text="Marcada quando um repasse muda; sai quando uma revisão é publicada.",
    )
    completa_ate = DataBrasileira(
        "dados completos até",
        null=True,
        blank=True,
        help_text="Só para um acervo que não chega até hoje. As páginas públicas avisam que pode haver atos "
        "posteriores, e o portal não cobra os reajustes, as declarações nem as parcelas fixas de depois desta data.",
    )
    municipios_atendidos = models.TextField(
        "municípios atendidos",
        blank=True,
        default="",
        max_length=30_000,
        help_text="Um por linha, ou separados por vírgula. A busca do portal acha a concessão por esses nomes. Não é "
        "preciso repetir os que estão nas tabelas ou no cadastro de municípios.",
    )
    ilustrativa = models.BooleanField("contém dados ilustrativos", default=False)

    class Meta:
        verbose_name = "concessão"
        verbose_name_plural = "concessões"
        ordering = ["nome"]

    def __str__(self) -> str:
        return self.nome

    def get_absolute_url(self) -> str:
        return reverse("concessao", args=[self.slug])

    @property
    def modo(self) -> Modo:
        return cast(Modo, self.arredondamento)

    def hoje(self) -> date:
        return self.agencia.hoje()

    def clean(self) -> None:
        if self.completa_ate and self.inicio and self.completa_ate < self.inicio:
            raise ValidationError({"completa_ate": "Não pode ser anterior ao início do contrato."})
        if self.completa_ate and self.agencia_id and self.completa_ate > self.hoje():
            raise ValidationError({"completa_ate": "Não pode ser uma data futura. Se está em dia, deixe em branco."})

    def nomes_dos_municipios(self) -> list[str]:
        """Those that staff listed, then those registered for measurements."""
        listados = paragrafos(re.sub("[,;\t]", "\n", self.municipios_atendidos))
        return [*listados, *(municipio.nome for municipio in self.municipios.all())]

    def acompanha(self, dia: date) -> bool:
        """Whether the portal should hold what happened on that day. Past an archive's end, nothing is missing."""
        return not self.completa_ate or dia <= self.completa_ate

    @property
    def aviso_de_acervo(self) -> str:
        if not self.completa_ate:
            return ""
        return (
            f"Dados completos até {formatar_data(self.completa_ate)}. "
            "Depois dessa data, as tarifas podem ter mudado por atos que não estão neste portal."
        )


def concessao_chamada(slug: str) -> Concessao:
    if concessao := Concessao.objects.select_related("agencia", "concessionaria").filter(slug=slug).first():
        return concessao
    outras = enumerar(Concessao.objects.values_list("slug", flat=True)[:30]) or "nenhuma"
    raise NaoEncontrado(f"A concessão {citar(slug)} não existe. Cadastradas: {outras}.", "concessao")
