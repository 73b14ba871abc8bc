"""A file that goes with a version, such as its nota técnica."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.db import models

from portal import arquivos
from portal.models.base import ComHistorico
from portal.models.gatilhos import estender
from tarifas.calculo.ato import Documento
from tarifas.models.versao import PARTE_DA_VERSAO, Versao


class DocumentoAnexo(ComHistorico):
    versao = models.ForeignKey(Versao, models.PROTECT, verbose_name="versão", related_name="documentos")
    titulo = models.CharField("título", max_length=200)
    nome = models.CharField("nome do arquivo", max_length=200)
    sha256 = models.CharField("SHA-256", max_length=64, db_index=True)
    tamanho = models.PositiveIntegerField("tamanho")
    guardado = models.CharField("nome no armazenamento", max_length=200)

    protecao = PARTE_DA_VERSAO

    class Meta:
        verbose_name = "documento"
        default_permissions = ()
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["versao", "sha256"], name="documento_unico_na_versao")]

    def __str__(self) -> str:
        return self.titulo

    @property
    def documento(self) -> Documento:
        return Documento(titulo=self.titulo, nome=self.nome, sha256=self.sha256, tamanho=self.tamanho)

    def ler(self) -> bytes:
        return arquivos.ler(self.guardado, self.sha256)

    @staticmethod
    def citados(linha: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
        yield linha["guardado"], f"Documento “{linha['titulo']}”"


estender(PARTE_DA_VERSAO, DocumentoAnexo.historico.model)
