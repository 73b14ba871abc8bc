"""The file store, through Django's storages. A kept file is named after its SHA-256, so none is ever overwritten."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from portal.calculo.erros import Recusa


class FalhaDeArmazenamento(Recusa):
    """The store did not take, or did not give back, a whole file."""


@contextmanager
def armazenando() -> Iterator[None]:
    """Each kind of store fails with its own exceptions."""
    try:
        yield
    except Exception as erro:
        raise FalhaDeArmazenamento("O armazenamento de arquivos falhou e nada foi gravado.") from erro


def sha256(conteudo: bytes) -> str:
    return hashlib.sha256(conteudo).hexdigest()


def guardar(pasta: str, conteudo: bytes, extensao: str) -> str:
    """Store and read back. If a crash left half a file under this name, the store picks another."""
    with armazenando():
        nome = default_storage.save(f"{pasta}/{sha256(conteudo)}.{extensao}", ContentFile(conteudo))
    ler(nome, sha256(conteudo))
    return nome


def ler(nome: str, resumo: str) -> bytes:
    try:
        with default_storage.open(nome) as arquivo:
            conteudo: bytes = arquivo.read()
    except Exception as erro:
        raise FalhaDeArmazenamento(f"O arquivo {nome} está ausente ou inacessível.") from erro
    if sha256(conteudo) != resumo:
        raise FalhaDeArmazenamento(f"O arquivo {nome} foi alterado: seu SHA-256 não confere.")
    return conteudo
