"""Worked cases and real files kept beside the checkout. They are not ours to distribute."""

import json
import os
from pathlib import Path

import pytest

RAIZ = Path(__file__).resolve().parents[2]
PASTA = RAIZ.parent / "shared"


def compartilhado(caminho):
    if not (PASTA / caminho).exists():
        (pytest.fail if os.environ.get("PORTAL_EXIGIR_CASOS") else pytest.skip)(f"../shared/{caminho} is absent")
    return PASTA / caminho


def caso(nome):
    return json.loads(compartilhado(f"cases/{nome}.json").read_text())


def contem(obtido, esperado):
    """`obtido` cut down to the fields of `esperado`, so that comparing the two gives a readable diff."""
    if isinstance(esperado, dict):
        return {chave: contem(obtido.get(chave), valor) for chave, valor in esperado.items()}
    if isinstance(esperado, list) and len(obtido) == len(esperado):
        return [contem(a, b) for a, b in zip(obtido, esperado, strict=True)]
    return obtido
