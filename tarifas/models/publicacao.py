from collections.abc import Iterator, Mapping
from datetime import date
from functools import lru_cache
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from portal import arquivos
from portal.calculo.erros import Recusa
from portal.models.gatilhos import Protecao
from tarifas.calculo.ato import Gazeta
from tarifas.calculo.cadeia import calcular_elo, codigo_de
from tarifas.calculo.edicao import Edicao, montar_edicao
from tarifas.models.deliberacao import Deliberacao
from tarifas.models.versao import Estado, Versao

FORMATOS = ("pdf", "xlsx", "csv", "json")


class Publicacao(models.Model):
    """A published version, frozen whole: its canonical JSON, that JSON's SHA-256, and the files made from it."""

    sequencia = models.PositiveIntegerField("sequência", primary_key=True)
    versao = models.OneToOneField(Versao, models.PROTECT, related_name="publicacao")
    deliberacao = models.ForeignKey(Deliberacao, models.PROTECT, related_name="publicacoes")
    numero = models.PositiveSmallIntegerField("versão")
    publicada_em = models.DateField("publicada em")
    registrada_em = models.DateTimeField("registrada em", default=timezone.now, db_index=True)
    conteudo = models.TextField("conteúdo")
    sha256 = models.CharField("SHA-256", max_length=64, unique=True)
    arquivos = models.JSONField("arquivos")
    """For each format, its `nome` in the store, its `sha256` and its `tamanho`."""
    marco = models.JSONField("dados de vigência")
    """Copied from the content, so that finding what is in force never parses whole acts."""
    ementa = models.TextField("ementa")
    anterior = models.CharField("elo anterior", max_length=64, unique=True)
    """Unique, so the chain cannot fork."""
    elo = models.CharField("elo", max_length=64, unique=True)

    protecao = Protecao()

    class Meta:
        verbose_name = "publicação"
        verbose_name_plural = "publicações"
        default_permissions = ()
        ordering = ["sequencia"]
        constraints = [models.UniqueConstraint(fields=["deliberacao", "numero"], name="publicacao_unica")]

    def __str__(self) -> str:
        return f"{self.marco['titulo']} (versão {self.numero})"

    def get_absolute_url(self) -> str:
        return reverse("versao", args=[self.marco["ato"], self.numero])

    @property
    def edicao(self) -> Edicao:
        return edicao_de(self.sha256)

    @property
    def gazeta(self) -> Gazeta:
        """The gazette as best known: what staff said last, or else what was frozen."""
        if informadas := list(self.circulacoes.all()):
            return informadas[-1].gazeta
        assert self.edicao.publicacao
        return self.edicao.publicacao

    def para_citar(self) -> Edicao:
        """The edition as its republication refers to it."""
        return self.edicao.model_copy(update={"publicacao": self.gazeta})

    @property
    def concessoes(self) -> list[str]:
        return [parte["concessao"] for parte in (self.marco, *self.marco.get("partes", ()))]

    @property
    def vale_desde(self) -> date:
        inicio = self.marco["vigencia_inicio"]
        return date.fromisoformat(max(inicio, self.marco["efeitos_desde"] or inicio))

    @property
    def codigo(self) -> str:
        return codigo_de(self.sha256)

    @property
    def forma(self) -> str:
        return "Retificação" if self.marco.get("retificacao") else "Republicação" if self.numero > 1 else "Publicação"

    @property
    def participio(self) -> str:
        return "retificado" if self.marco.get("retificacao") else "republicado" if self.numero > 1 else "publicado"

    @property
    def manchete(self) -> str:
        marca = " (dados ilustrativos)" if self.marco["ilustrativo"] else ""
        return f"{self.forma}: {self.marco['titulo']}{marca}"

    @property
    def resumos(self) -> dict[str, str]:
        return {formato: arquivo["sha256"] for formato, arquivo in self.arquivos.items()}

    def elo_calculado(self) -> str:
        return calcular_elo(self.sequencia, self.anterior, self.registrada_em, self.resumos)

    @property
    def docx(self) -> str:
        """Its address. It is made from the frozen content on request, and is no part of the chain."""
        return reverse("ato-docx", args=[self.marco["ato"], self.numero])

    @staticmethod
    def citados(linha: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
        """The files that a backup of this row must hold, and what each is. It refuses a row that is itself damaged."""
        nome, resumos = f"Publicação {linha['sequencia']}", {f: a["sha256"] for f, a in linha["arquivos"].items()}
        elo = calcular_elo(linha["sequencia"], linha["anterior"], linha["registrada_em"], resumos)
        nome += f" ({linha['marco'].get('ato')}, versão {linha['numero']})"
        yield from ((arquivo["nome"], f"{nome}, {formato.upper()}") for formato, arquivo in linha["arquivos"].items())
        if (elo, arquivos.sha256(linha["conteudo"].encode())) != (linha["elo"], resumos["json"]):
            raise Recusa("Foi alterada no banco de dados: seu elo ou seu SHA-256 não confere.", nome)

    def enderecos(self) -> dict[str, str]:
        return {formato: reverse("arquivo", args=[self.marco["ato"], self.numero, formato]) for formato in FORMATOS}


@lru_cache(maxsize=128)
def edicao_de(sha256: str) -> Edicao:
    """Keyed by the content's own hash, so an entry can never go stale. Content that lost its hash is never served."""
    conteudo = Publicacao.objects.values_list("conteudo", flat=True).get(sha256=sha256)
    if arquivos.sha256(conteudo.encode()) != sha256:
        raise arquivos.FalhaDeArmazenamento(
            f"O conteúdo da publicação {codigo_de(sha256)} não confere com seu SHA-256."
        )
    return Edicao.model_validate_json(conteudo)


@lru_cache(maxsize=256)
def _vista(sha256: str, concessao: str) -> Edicao:
    return edicao_de(sha256).de(concessao)


def edicao_para(sha256: str, concessao: str) -> Edicao:
    """The edition as a concession sees it. Whatever prices, or starts a cycle, reads this one."""
    edicao = edicao_de(sha256)
    return _vista(sha256, concessao) if edicao.partes else edicao.de(concessao)


def _da_concessao(edicao: Edicao) -> dict[str, object]:
    return {
        "concessao": edicao.concessao.slug,
        "natureza": edicao.natureza,
        "chaves": [tabela.chave for tabela in edicao.tabelas],
        **({"data_base": edicao.data_base.isoformat()} if edicao.data_base else {}),
    }


def marco_de(edicao: Edicao) -> dict[str, object]:
    dados = edicao.model_dump(
        mode="json",
        include={"titulo", "data", "numero", "vigencia_inicio", "efeitos_desde", "vigencia_fim"},
    )
    efeitos = [efeito.model_dump(mode="json", exclude={"dispositivos"}) for efeito in edicao.efeitos]
    return {
        **dados,
        "ato": edicao.slug,
        **_da_concessao(edicao),
        **({"partes": [_da_concessao(parte) for parte in edicao.por_concessao()[1:]]} if edicao.partes else {}),
        "revoga": [revogado.slug for revogado in edicao.revoga],
        "ilustrativo": bool(edicao.ilustrativo),
        **({"retificacao": True} if edicao.retificacao else {}),
        **({"sem_diario": True} if edicao.publicacao and not edicao.publicacao.diario else {}),
        **({"efeitos": efeitos} if efeitos else {}),
    }


def publicacoes() -> models.QuerySet[Publicacao]:
    return Publicacao.objects.defer("conteudo")


def anterior_a(versao: Versao) -> Publicacao | None:
    if versao.numero == 1:
        return None
    return publicacoes().get(deliberacao_id=versao.titular.deliberacao_id, numero=versao.numero - 1)


def edicao_anterior(versao: Versao) -> Edicao | None:
    return versao.corrigida()


def edicao_atual(versao: Versao) -> Edicao:
    """The frozen content of a published version, or a preview of any other. A part has no errata of its own."""
    if versao.principal and versao.estado == Estado.PUBLICADA:
        return edicao_atual(versao.principal).de(versao.deliberacao.concessao.slug)
    if versao.principal:
        return montar_edicao(versao.ato(), None)
    if versao.estado == Estado.PUBLICADA:
        return publicacoes().get(versao=versao).edicao
    anterior = anterior_a(versao)
    return montar_edicao(versao.ato(), anterior.para_citar() if anterior else None)
