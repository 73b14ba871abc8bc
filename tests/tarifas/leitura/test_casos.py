"""Small files in the layouts of real agencies, each with its right reading (model-labelled)."""

import json
import re
from decimal import Decimal
from pathlib import Path

import pytest
from django.core.management import CommandError

from tests.apoio.leitura import comando

PASTA = Path(__file__).parent / "casos"
CASOS = json.loads((PASTA / "esperado.json").read_text())


def _confere(obtido, esperado):
    if isinstance(esperado, dict):
        return all(
            valor in obtido["titulo"] if nome == "titulo_contem" else _confere(obtido.get(nome), valor)
            for nome, valor in esperado.items()
        )
    if isinstance(esperado, list):
        return len(obtido or ()) == len(esperado) and all(map(_confere, obtido, esperado))
    if obtido is not None and re.fullmatch(r"\d+(\.\d+)?", esperado or ""):
        return Decimal(obtido) == Decimal(esperado)
    return obtido == esperado


def _lido_certo(saida, certo):
    if saida.get("problemas") and not certo.get("admite_problemas"):
        return False
    if certo.get("admite_outras_tabelas"):
        return all(any(_confere(tabela, certa) for tabela in saida["tabelas"]) for certa in certo["tabelas"])
    return any(nome in certo and _confere(saida.get(nome), certo[nome]) for nome in ("tabelas", "serie"))


@pytest.mark.parametrize("caso", CASOS, ids=lambda caso: caso["arquivo"])
def test_the_case_is_read_rightly_or_its_fault_is_named(caso, db):
    certo = caso["certo"]
    try:
        saida = comando(*(PASTA / caso["arquivo"] if parte == "ARQUIVO" else parte for parte in caso["comando"]))
    except CommandError as recusa:
        saida = {"problemas": [str(recusa)], "tabelas": []}
    ditos = json.dumps([saida.get("problemas"), saida.get("avisos")], ensure_ascii=False)
    padrao = certo.get("deve_citar") or certo.get("ou_deve_citar")
    assert _lido_certo(saida, certo) or (padrao and re.search(padrao, ditos, re.IGNORECASE)), saida
