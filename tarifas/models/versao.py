"""A version of an act while staff work on it. Once published, its rows are frozen."""

import hashlib
from typing import cast

from django.conf import settings
from django.db import models
from django.urls import reverse

from portal.calculo.arredondamento import MODOS
from portal.calculo.modelo import json_canonico
from portal.models.base import ComHistorico, DataBrasileira
from portal.models.gatilhos import Protecao, estender
from tarifas.calculo.ato import NATUREZAS, Ato, Calculo, Emissor, Gazeta, Natureza, Regulada
from tarifas.calculo.conjunto.compor import compor
from tarifas.calculo.dispositivos import separar
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.efeitos.efeito import Efeito
from tarifas.calculo.tabela import Tabela
from tarifas.models.deliberacao import Deliberacao

PARTE_DA_VERSAO = Protecao(
    "EXISTS (SELECT 1 FROM tarifas_versao v WHERE v.id = {linha}.versao_id AND v.estado = 'publicada')", fechado=True
)


class Estado(models.TextChoices):
    RASCUNHO = "rascunho", "Rascunho"
    EM_REVISAO = "em_revisao", "Em revisão"
    APROVADA = "aprovada", "Aprovada"
    PUBLICADA = "publicada", "Publicada"
    DESCARTADA = "descartada", "Descartada"


ABERTOS = (Estado.RASCUNHO, Estado.EM_REVISAO, Estado.APROVADA)
DA_REGULADA = ("arredondamento", "concessionaria")
"""What a republication may change of the concession as its act has it."""


class Versao(ComHistorico):
    deliberacao = models.ForeignKey(Deliberacao, models.PROTECT, verbose_name="ato", related_name="versoes")
    numero = models.PositiveSmallIntegerField("versão", default=1)
    estado = models.CharField("situação", max_length=12, choices=Estado, default=Estado.RASCUNHO, db_index=True)
    revisao = models.PositiveIntegerField("revisão do texto", default=1)
    principal = models.ForeignKey(
        "self", models.PROTECT, verbose_name="versão de que é parte", null=True, blank=True, related_name="partes"
    )
    """Set, this is one more concession's part of that version: edited here, but approved and published there."""

    natureza = models.CharField("natureza", max_length=12, choices=NATUREZAS, default="atualizacao")
    ementa = models.TextField("ementa")
    processo = models.CharField("processo", max_length=100, blank=True)
    preambulo = models.TextField("preâmbulo", blank=True)
    considerandos = models.JSONField("considerandos", default=list, blank=True)
    artigos = models.TextField("artigos", blank=True)
    anexos = models.JSONField("anexos", default=list, blank=True)
    signatario = models.CharField("signatário", max_length=200, blank=True)
    vigencia_inicio = DataBrasileira("início da vigência")
    vigencia_fim = DataBrasileira("fim declarado da vigência", null=True, blank=True)
    efeitos = models.JSONField("efeitos sobre outros atos", default=list, blank=True)
    calculo = models.JSONField("cálculo", null=True, blank=True)
    base = models.JSONField("atos de partida", null=True, blank=True)
    roteiro = models.JSONField("passos e insumos do cálculo", null=True, blank=True)
    """How to redo the calculation, and what it read. It is no part of the act, so it changes no hash."""
    ilustrativo = models.TextField("aviso de dados ilustrativos", blank=True)

    motivo_republicacao = models.TextField("motivo da republicação", blank=True)
    retificacao = models.BooleanField("retificação", default=False, db_default=False)
    efeitos_desde = DataBrasileira("efeitos da republicação desde", null=True, blank=True)
    # Blank, a republication has those of the version that it corrects, and a first version the concession's.
    arredondamento = models.CharField("arredondamento", max_length=12, choices=MODOS, blank=True)
    concessionaria = models.CharField("concessionária", max_length=200, blank=True)
    acervo_data = DataBrasileira("data da publicação no diário", null=True, blank=True)
    acervo_diario = models.CharField("referência do diário", max_length=300, blank=True)

    aprovada_por = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, verbose_name="aprovada por", null=True, blank=True, related_name="+"
    )
    resumo_aprovado = models.CharField("SHA-256 do conteúdo aprovado", max_length=64, blank=True)
    ressalvas = models.JSONField("avisos justificados, como estavam na aprovação", default=list, blank=True)
    editores = models.ManyToManyField(settings.AUTH_USER_MODEL, verbose_name="editores", related_name="+")

    protecao = Protecao("{linha}.estado = 'publicada'")

    class Meta:
        verbose_name = "deliberação"
        verbose_name_plural = "deliberações"
        default_permissions = ("view",)
        permissions = (
            ("redigir", "Redigir e enviar para revisão"),
            ("aprovar", "Aprovar e devolver"),
            ("publicar", "Publicar"),
            ("republicar", "Abrir republicação"),
            ("registrar_acervo", "Registrar atos do acervo com suas datas reais"),
        )
        constraints = [
            models.UniqueConstraint(
                fields=["deliberacao", "numero"], condition=~models.Q(estado="descartada"), name="versao_unica"
            )
        ]

    def __str__(self) -> str:
        nome = str(self.deliberacao) + (f" (versão {self.numero})" if self.numero > 1 else "")
        return f"{nome}, parte de {self.deliberacao.concessao.nome}" if self.principal_id else nome

    def get_absolute_url(self) -> str:
        return reverse("admin:tarifas_versao_change", args=[self.pk])

    @property
    def aberta(self) -> bool:
        return self.estado in ABERTOS

    @property
    def do_acervo(self) -> bool:
        return self.acervo_data is not None

    @property
    def titular(self) -> "Versao":
        """The version that is approved and published: itself, unless it is a part."""
        return self.principal or self

    def demais_partes(self) -> list["Versao"]:
        return list(versoes().filter(principal=self).order_by("pk"))

    def selo_de(self, parte: "Versao") -> str:
        """The rows of the two, which the act's joined text and renumbered annexes do not repeat as they are."""
        linhas = [
            (
                [v.deliberacao.concessao.slug, v.estado == Estado.DESCARTADA, v.arredondamento, v.concessionaria],
                [v.natureza, v.considerandos, v.artigos, v.anexos, v.calculo, v.ilustrativo],
                sorted(v.revogacoes.values_list("revogada__slug", flat=True)),
                dict(v.tabelas.values_list("chave", "dados")),
            )
            for v in (self, parte)
        ]
        return hashlib.sha256(json_canonico(linhas).encode()).hexdigest()

    def revogadas(self) -> list[Deliberacao]:
        revogacoes = Revogacao.objects.filter(versao=self).select_related("revogada__concessao__agencia")
        return [revogacao.revogada for revogacao in revogacoes.order_by("revogada__data", "revogada__numero")]

    def corrigida(self) -> Edicao | None:
        """The published edition that a republication corrects, and from which it inherits."""
        if self.numero == 1:
            return None
        edicao = self.titular.deliberacao.publicacoes.defer("conteudo").get(numero=self.numero - 1).edicao
        return edicao.de(self.deliberacao.concessao.slug) if self.principal_id else edicao

    def _regulada(self, corrigida: Edicao | None) -> Regulada:
        if corrigida:
            proprios = {nome: valor for nome in DA_REGULADA if (valor := getattr(self, nome))}
            return corrigida.concessao.com(**proprios)
        concessao = self.deliberacao.concessao
        return Regulada(
            slug=concessao.slug,
            nome=concessao.nome,
            setor=concessao.setor,
            concessionaria=concessao.concessionaria.nome,
            moeda=concessao.moeda,
            arredondamento=concessao.modo,
        )

    def regulada(self) -> Regulada:
        """The concession as this version has it. Only a first version reads today's records."""
        return self._regulada(self.corrigida())

    def ato(self) -> Ato:
        """The content as it stands now. For a published version, read its `Publicacao` instead."""
        proprio, partes = self.proprio(), [] if self.principal_id else self.demais_partes()
        return compor(proprio, [(parte.proprio(), self.selo_de(parte)) for parte in partes]) if partes else proprio

    def proprio(self) -> Ato:
        """What was drafted for its own concession, without the act's other parts."""
        deliberacao, corrigida = self.deliberacao, self.corrigida()
        agencia = deliberacao.concessao.agencia
        citadas = {referencia.slug: referencia for referencia in (corrigida.revoga if corrigida else ())}
        tabelas = (anexa.tabela for anexa in TabelaAnexa.objects.filter(versao=self))
        return Ato(
            slug=deliberacao.slug_do_ato,
            especie=deliberacao.especie,
            numero=deliberacao.numero,
            data=deliberacao.data,
            titulo=(corrigida or deliberacao).titulo,
            versao=self.numero,
            agencia=corrigida.agencia
            if corrigida
            else Emissor(sigla=agencia.sigla, nome=agencia.nome, ente=agencia.ente),
            concessao=self._regulada(corrigida),
            natureza=cast(Natureza, self.natureza),
            ementa=self.ementa,
            processo=self.processo,
            preambulo=self.preambulo,
            considerandos=self.considerandos,
            dispositivos=tuple(separar(self.artigos)[0]),  # checked when written, maybe by an earlier release
            signatario=self.signatario,
            vigencia_inicio=self.vigencia_inicio,
            revoga=tuple(citadas.get(revogada.slug) or revogada.referencia for revogada in self.revogadas()),
            anexos=self.anexos,
            tabelas=tuple(sorted(tabelas, key=lambda tabela: tabela.anexo)),
            calculo=Calculo.ler(self.calculo) if self.calculo else None,
            motivo_republicacao=self.motivo_republicacao,
            retificacao=self.retificacao,
            efeitos_desde=self.efeitos_desde,
            acervo=Gazeta(data=self.acervo_data, diario=self.acervo_diario) if self.acervo_data else None,
            ilustrativo=self.ilustrativo,
            documentos=tuple(anexo.documento for anexo in self.documentos.all()),
            vigencia_fim=self.vigencia_fim,
            efeitos=tuple(map(Efeito.ler, self.efeitos)),
        )


def versoes() -> models.QuerySet[Versao]:
    return Versao.objects.select_related("deliberacao__concessao__agencia", "deliberacao__concessao__concessionaria")


class TabelaAnexa(ComHistorico):
    versao = models.ForeignKey(Versao, models.PROTECT, verbose_name="versão", related_name="tabelas")
    chave = models.CharField("chave", max_length=80)
    ordem = models.PositiveIntegerField("posição")
    revisao = models.PositiveIntegerField("revisão", default=1)
    dados = models.JSONField("conteúdo")

    protecao = PARTE_DA_VERSAO

    class Meta:
        verbose_name = "tabela"
        default_permissions = ()
        ordering = ["ordem", "id"]
        constraints = [models.UniqueConstraint(fields=["versao", "chave"], name="chave_unica_na_versao")]

    def __str__(self) -> str:
        return self.dados["titulo"] or self.chave

    @property
    def tabela(self) -> Tabela:
        return Tabela.ler(self.dados)


class Revogacao(ComHistorico):
    versao = models.ForeignKey(Versao, models.PROTECT, verbose_name="versão", related_name="revogacoes")
    revogada = models.ForeignKey(Deliberacao, models.PROTECT, verbose_name="ato revogado", related_name="revogacoes")

    protecao = PARTE_DA_VERSAO

    class Meta:
        verbose_name = "revogação"
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["versao", "revogada"], name="revogacao_unica")]

    def __str__(self) -> str:
        return f"Revogação: {self.revogada}"


class Justificativa(ComHistorico):
    """Why an aviso of the conferência may stand. `achado` is that finding's id."""

    versao = models.ForeignKey(Versao, models.PROTECT, verbose_name="versão", related_name="justificativas")
    achado = models.CharField("achado", max_length=16)
    texto = models.TextField("justificativa")

    protecao = PARTE_DA_VERSAO

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["versao", "achado"], name="justificativa_unica")]

    def __str__(self) -> str:
        return self.texto


estender(
    PARTE_DA_VERSAO, Versao.editores.through, *(m.historico.model for m in (TabelaAnexa, Revogacao, Justificativa))
)
# By its own last line, which is written after the version is marked as published.
_HISTORIA_PUBLICADA = (
    "EXISTS (SELECT 1 FROM tarifas_historicalversao h WHERE h.id = {linha}.id AND h.estado = 'publicada')"
)
estender(Protecao(_HISTORIA_PUBLICADA, fechado=True), Versao.historico.model)
