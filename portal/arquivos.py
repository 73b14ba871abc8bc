"""The file store, through Django's storages. A kept file is named after its SHA-256, so none is ever overwritten."""

import gzip
import hashlib
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from portal.calculo.erros import Recusa


class FalhaDeArmazenamento(Recusa):
    """The store did not take, or did not give back, a whole file."""


class ArmazemForaDoAr(FalhaDeArmazenamento):
    """The store did not answer, which says nothing about the file."""


@contextmanager
def armazenando() -> Iterator[None]:
    """Each kind of store fails with its own exceptions."""
    try:
        yield
    except ArmazemForaDoAr:
        raise
    except Exception as erro:
        raise FalhaDeArmazenamento("O armazenamento de arquivos falhou e nada foi gravado.") from erro


def sha256(conteudo: bytes) -> str:
    return hashlib.sha256(conteudo).hexdigest()


def guardar(pasta: str, conteudo: bytes, extensao: str) -> str:
    """Store and read back. If a crash left half a file under this name, the store picks another."""
    with armazenando():
        nome = default_storage.save(f"{pasta}/{sha256(conteudo)}.{extensao}", ContentFile(conteudo))
        _levar_ao_disco(nome)
    ler(nome, sha256(conteudo))
    return nome


def pousar(nome: str, conteudo: bytes) -> None:
    """Store under this very name, in the place of whatever has it. The caller knows that to be damaged or void."""
    with armazenando():
        default_storage.delete(nome)
        default_storage.save(nome, ContentFile(conteudo))
        _levar_ao_disco(nome)
    ler(nome, sha256(conteudo))


def _levar_ao_disco(nome: str) -> None:
    """The database's commit survives a power cut, and so must the file that it names. A remote store sees to that."""
    with suppress(NotImplementedError):
        arquivo = Path(default_storage.path(nome))
        for caminho in (arquivo, arquivo.parent):
            descritor = os.open(caminho, os.O_RDONLY)
            try:
                os.fsync(descritor)
            finally:
                os.close(descritor)


def listar(pasta: str) -> list[str]:
    with armazenando(), suppress(FileNotFoundError):
        return [f"{pasta}/{nome}" for nome in sorted(default_storage.listdir(pasta)[1])]
    return []


def abrir(nome: str) -> bytes | None:
    """Unchecked. None if there is no such file; a store that does not answer is a failure."""
    with armazenando(), suppress(FileNotFoundError), default_storage.open(nome) as arquivo:
        conteudo: bytes = arquivo.read()
        return conteudo
    return None


def integro(nome: str, conteudo: bytes | None) -> bool:
    """By the hash in its name, or else by gzip's own checksum. A file with neither says all in its name."""
    if conteudo is None:
        return False
    if resumo := re.match("[0-9a-f]{64}", nome.rpartition("/")[2]):
        return sha256(conteudo) == resumo[0]
    try:
        return not nome.endswith(".gz") or bool(gzip.decompress(conteudo))
    except (OSError, EOFError, zlib.error):
        return False


def ler(nome: str, resumo: str) -> bytes:
    try:
        with default_storage.open(nome) as arquivo:
            conteudo: bytes = arquivo.read()
    except ArmazemForaDoAr:
        raise
    except Exception as erro:
        raise FalhaDeArmazenamento(f"O arquivo {nome} está ausente ou inacessível.") from erro
    if sha256(conteudo) != resumo:
        raise FalhaDeArmazenamento(f"O arquivo {nome} foi alterado: seu SHA-256 não confere.")
    return conteudo
