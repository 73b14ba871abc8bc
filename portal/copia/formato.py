"""A backup is one ZIP that either database engine can read. docs/operations.md describes it."""

import json
from collections.abc import Iterator
from datetime import date, time
from decimal import Decimal
from typing import Any

from django.apps.registry import Apps
from django.db import models
from django.dispatch import Signal

FORMATO = 1
MANIFESTO = "manifesto.json"
PASTAS = ("publicacoes", "documentos", "cadeia", "dossies", "dispensas", "identidade")
"""Of the file store. Uploads are left out: they hold personal data and expire."""
restaurada = Signal()
"""Sent before a restore commits, with the backup's own `modelos`, to stop work that may have been done since."""
_PASSAGEIROS = ("sessions", "axes")


def modelos(registro: Apps) -> Iterator[type[models.Model]]:
    for modelo in registro.get_models(include_auto_created=True):
        if not modelo._meta.proxy and modelo._meta.app_label not in _PASSAGEIROS:
            yield modelo


def _simples(valor: object) -> str:
    if isinstance(valor, date | time):
        return valor.isoformat()  # Django's own encoder drops the microseconds, which the chain's links cover
    if isinstance(valor, Decimal):
        return f"{valor:f}"
    raise TypeError(type(valor))


def em_linha(valores: Any) -> bytes:
    return json.dumps(valores, default=_simples).encode() + b"\n"
