"""A mark of each link in the file store. With it, cutting the chain's end takes more than access to the database."""

import logging
import re

from django.core.files.storage import default_storage

from portal import arquivos
from tarifas.models import Publicacao

PASTA = "cadeia"
logger = logging.getLogger(__name__)


def nome_da_marca(sequencia: int, elo: str, pasta: str = PASTA) -> str:
    return f"{pasta}/{sequencia:08}-{elo}"


def ancorar(publicacao: Publicacao | None) -> None:
    """Runs after the commit, so it must not fail the publication. The hourly sweep marks the head if this could not."""
    if not publicacao:
        return
    nome = nome_da_marca(publicacao.sequencia, publicacao.elo)
    try:
        with arquivos.armazenando():
            if not default_storage.exists(nome):
                arquivos.pousar(nome, f"{publicacao}\n".encode())
    except arquivos.FalhaDeArmazenamento:
        logger.warning("O elo %s não foi marcado no armazenamento.", publicacao.sequencia)


def ancoras(pasta: str = PASTA) -> list[tuple[int, str]]:
    achadas = map(re.compile(r"\w+/([0-9]+)-([0-9a-f]{64})").match, arquivos.listar(pasta))
    return sorted({(int(achada[1]), achada[2]) for achada in achadas if achada})
