"""What stops a production process from starting. `check --deploy` reports the same."""

import logging
from collections.abc import Iterator
from typing import Any

from django.conf import settings
from django.core import checks
from django.core.exceptions import ImproperlyConfigured
from django.db import DatabaseError, connection

from portal.calculo.erros import Recusa
from portal.calculo.texto import enumerar


def _impedimentos() -> Iterator[str]:
    from portal.acoes.contas import contas_de_exemplo
    from portal.assinatura import assinante

    if "portal_evento" in connection.introspection.table_names() and (contas := contas_de_exemplo()):
        yield f"Há contas de exemplo ativas: {enumerar(map(str, contas))}. Rode “preparar --desativar-exemplos”."
    if settings.PORTAL_CERTIFICADO:
        try:
            assinante()
        except Recusa as recusa:
            # It stops publishing, and must not take the published tables off the air.
            logging.getLogger(__name__).error("%s", recusa)


def conferir(**_: Any) -> list[checks.CheckMessage]:
    try:
        return [checks.Error(texto, id="portal.E001") for texto in _impedimentos()] if settings.PORTAL_PRODUCAO else []
    except DatabaseError:
        return [checks.Error("O banco de dados não responde. Confira DATABASE_URL.", id="portal.E002")]
    finally:
        if not connection.in_atomic_block:
            connection.close()  # the server and the worker fork next


def exigir() -> None:
    if erros := conferir():
        raise ImproperlyConfigured(" ".join(erro.msg for erro in erros))
