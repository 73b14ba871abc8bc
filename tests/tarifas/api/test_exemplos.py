"""The schema's examples are what the example installation answers. `GRAVAR_EXEMPLOS=1` records them again."""

import json
import os
import re

from tarifas.api.esquema import EXEMPLOS
from tests.tarifas.api.exemplos.calculos import calcular
from tests.tarifas.api.exemplos.consultas import consultar
from tests.tarifas.api.exemplos.gravador import Gravador
from tests.tarifas.api.exemplos.tramitacao import tramitar

REGRAVAR = "If the new answers are right, record them: GRAVAR_EXEMPLOS=1 pytest tests/tarifas/api/test_exemplos.py"
VARIAM = {
    *("id", "sequencia", "count"),  # by the order of loading
    *("sha256", "codigo", "elo", "anterior", "resumos", "resumo", "visto"),  # hashes
    *("registrada_em", "declarada_em", "lancado_em", "criada_em", "enviada_em"),  # instants
}
"""The fields whose values differ from one installation to another. Only their types are compared."""


def _estavel(valor, nome=""):
    if isinstance(valor, dict):
        return {n: _estavel(filho, nome if nome in VARIAM else n) for n, filho in valor.items()}
    if isinstance(valor, list):
        return [_estavel(item, nome) for item in valor]
    if nome == "url":
        return re.sub(r"^(/api/v1/\w+/)\d+", r"\1ID", valor)
    return type(valor).__name__ if nome in VARIAM else valor


def _diferencas(antes, agora, onde):
    if isinstance(antes, dict) and isinstance(agora, dict):
        for nome in antes | agora:
            yield from _diferencas(antes.get(nome, "(absent)"), agora.get(nome, "(absent)"), f"{onde}.{nome}")
    elif isinstance(antes, list) and isinstance(agora, list) and len(antes) == len(agora):
        for i, par in enumerate(zip(antes, agora, strict=True)):
            yield from _diferencas(*par, f"{onde}[{i}]")
    elif antes != agora:
        yield f"{onde}: {antes!r:.150} is now {agora!r:.150}"


def test_every_example_is_true(db):
    pedir = Gravador()
    for roteiro in (consultar, calcular, tramitar):
        roteiro(pedir)
    if os.environ.get("GRAVAR_EXEMPLOS"):
        EXEMPLOS.write_text("".join(json.dumps(e, ensure_ascii=False) + "\n" for e in pedir.exemplos), "utf-8")
    antes, agora = (
        {e["titulo"]: _estavel(e) for e in exemplos}
        for exemplos in (map(json.loads, EXEMPLOS.read_text("utf-8").splitlines()), pedir.exemplos)
    )
    assert len(agora) == len(pedir.exemplos), "two examples share a title"
    diferencas = list(_diferencas(antes, agora, ""))
    assert not diferencas, "\n".join([*diferencas[:30], REGRAVAR])
