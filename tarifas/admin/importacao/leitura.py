"""The file of a preview, read under its marks. Each page carries its own marks, signed, so two tabs never mix."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Self

from django.core.files.storage import default_storage
from django.utils import timezone

from portal import arquivos
from portal.calculo.erros import Recusa
from portal.calculo.modelo import Modelo
from tarifas.leitura import ler
from tarifas.leitura.lido import Lido
from tarifas.leitura.marcacao import Marca, em_colunas, leitor_de

CELULAS_NA_PREVIA = 40_000
PASTA, VALIDADE = "previas", timedelta(days=3)


class Aplicada(Modelo):
    marca: Marca
    lembrada: int | None = None
    """The `Marcacao` that it came from."""
    alterada: bool = False


@dataclass(frozen=True)
class Leitura:
    conteudo: bytes
    marcas: list[Aplicada]
    lido: Lido

    @classmethod
    def de(cls, conteudo: bytes, marcas: list[Aplicada]) -> Self:
        lido = ler(conteudo, [leitor_de(aplicada.marca) for aplicada in marcas])
        if sum(len(tabela.linhas) * len(tabela.especie.colunas) for tabela in lido.tabelas) > CELULAS_NA_PREVIA:
            raise Recusa("As tabelas passam de 40.000 células. Divida o arquivo; o da ANEEL se importa como acervo.")
        return cls(conteudo, marcas, lido)

    @classmethod
    def enviada(cls, conteudo: bytes) -> Self:
        leitura = cls.de(conteudo, [])
        dividido = em_colunas(conteudo, leitura.lido)
        return leitura if dividido == conteudo else cls.de(dividido, [])

    @classmethod
    def retomada(cls, estado: dict[str, Any]) -> Self:
        return cls.de(arquivos.ler(*estado["arquivo"]), [Aplicada.ler(marca) for marca in estado["marcas"]])

    def com(self, marcas: list[Aplicada]) -> Self:
        return self if marcas == self.marcas else self.de(self.conteudo, marcas)

    @property
    def resumo(self) -> str:
        """Tells whether the file still reads as the page showed it."""
        return arquivos.sha256(repr([(lida.tabela.chave, lida.textos) for lida in self.lido.lidas]).encode())


def guardar(conteudo: bytes) -> list[str]:
    """Its name and hash. The files of old previews go now."""
    for nome in arquivos.listar(PASTA):
        with suppress(OSError, NotImplementedError):
            if default_storage.get_modified_time(nome) < timezone.now() - VALIDADE:
                default_storage.delete(nome)
    return [arquivos.guardar(PASTA, conteudo, "bin"), arquivos.sha256(conteudo)]
