"""What the schema owes to the sectors and the example data: each kind of table's rows, and the recorded examples."""

import json
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from portal.api.openapi.acabamento import Objeto
from portal.api.openapi.exemplos import exemplificar
from portal.api.openapi.modelos import PREFIXO
from portal.calculo.modelo import Valor
from tarifas.calculo.tipos import TIPOS, Coluna, TipoDeTabela

EXEMPLOS = Path(__file__).with_name("exemplos.jsonl")
"""Written by `tests/tarifas/api/test_exemplos.py`, which also proves it true."""
_LIVRE = {
    "type": "object",
    "description": "Só em requisições: uma linha com parte das colunas de seu `tipo`. A coluna omitida vale `null`.",
    "additionalProperties": {"anyOf": [{"type": "string"}, {"type": "null"}]},
}


def _coluna(coluna: Coluna) -> Objeto:
    forma = {"type": "string"} if coluna.papel == "chave" else TypeAdapter(Valor).json_schema()
    nota = " O limite superior da faixa; nulo na última." if coluna.papel == "limite" else ""
    return {"anyOf": [forma, {"type": "null"}], "description": f"{coluna.cabecalho()}.{nota}"}


def _linha(tipo: TipoDeTabela) -> Objeto:
    """A table leaves out an optional column that no row fills, and the limits if it goes by class."""
    return {
        "type": "object",
        "description": f"Uma linha de uma tabela cujo `tipo` é `{tipo.nome}`. {tipo.rotulo}.",
        "properties": {coluna.nome: _coluna(coluna) for coluna in tipo.colunas},
        "required": [coluna.nome for coluna in tipo.colunas if not coluna.opcional and coluna.papel != "limite"],
        "additionalProperties": False,
    }


def _tipar_linhas(componentes: Objeto) -> None:
    linhas = {f"LinhaDe{nome.title().replace('-', '').replace('_', '')}": _linha(tipo) for nome, tipo in TIPOS.items()}
    formas = [{"$ref": PREFIXO + nome} for nome in linhas]
    componentes |= linhas | {"LinhaParcial": dict(_LIVRE)}
    parcial = {"$ref": f"{PREFIXO}LinhaParcial"}
    for nome, itens in {"TabelaVigente": {"oneOf": formas}, "Tabela": {"anyOf": [*formas, parcial]}}.items():
        campos = componentes[nome]["properties"]
        campos["linhas"]["items"] = itens
        campos["tipo"]["description"] = f"Dá a forma das linhas: {', '.join(f'`{tipo}`' for tipo in TIPOS)}."


def completar(result: Objeto, **_: Any) -> Objeto:
    _tipar_linhas(result["components"]["schemas"])
    exemplificar(result, map(json.loads, EXEMPLOS.read_text(encoding="utf-8").splitlines()))
    return result
