"""The last pass over the document: plain names, true `required`, described parameters, and `avisos`."""

import json
import re
from collections.abc import Iterator
from typing import Any

from portal.api.openapi.modelos import OMISSIVEIS, PREFIXO

Objeto = dict[str, Any]
LANCADA = "x-lancada"
"""Marks an operation of release 1.0. It is removed here."""
_AVISOS = {
    "type": "array",
    "items": {"type": "string"},
    "description": "Só vem se a requisição tem um parâmetro desconhecido ou repetido. A resposta não o levou em conta.",
}
_PARAMETROS = {
    "agencia__sigla": "Sigla da agência.",
    "ate": "Último mês, como 2025-12.",
    "concessao": "Identificador da concessão.",
    "de": "Primeiro mês, como 2025-01.",
    "escopo": "Identificador da concessão.",
    "id": "O `id` que vem na lista.",
    "numero": "Número da versão; a original é 1.",
    "setor": "O setor da concessão.",
    "sha256": "O `sha256` do documento.",
    "slug": "O `slug` que vem na lista.",
    "tarefa": "Nome da tarefa.",
    "vencido": "Só os vencidos, ou só os demais.",
}


def operacoes(documento: Objeto) -> Iterator[tuple[str, str, Objeto]]:
    for caminho, metodos in documento["paths"].items():
        for metodo, operacao in metodos.items():
            yield metodo.upper(), caminho, operacao


def _citados(parte: object) -> set[str]:
    return set(re.findall(rf'"{PREFIXO}([^"]+)"', json.dumps(parte, default=str)))


def _de_entrada(documento: Objeto) -> set[str]:
    """The components that a request may hold."""
    achados: set[str] = set()
    novos = _citados([operacao.get("requestBody") for *_, operacao in operacoes(documento)])
    while novos:
        achados |= novos
        novos = _citados([documento["components"]["schemas"][nome] for nome in novos]) - achados
    return achados


def _sem_titulo(nome: str, campo: Objeto, descricao: str) -> str:
    """Generators make class names of titles, so a field's label moves into its description."""
    titulo = str(campo.pop("title", ""))
    if titulo.lower().split() == nome.lower().replace("_", " ").split() or titulo in descricao:
        return descricao
    return f"{titulo.rstrip('.')}. {descricao}".strip()


def _acabar_componente(componente: Objeto, so_sai: bool) -> None:
    omissiveis, campos = componente.pop(OMISSIVEIS, ()), componente.get("properties", {})
    for nome, campo in campos.items():
        campo.pop("example", None)  # DRF's, of another site's pages
        if descricao := _sem_titulo(nome, campo, str(campo.get("description", ""))):
            campo["description"] = descricao
    if so_sai and campos:
        componente["required"] = [nome for nome in campos if nome not in omissiveis]


def _acabar_operacao(operacao: Objeto, componentes: Objeto) -> None:
    for parametro in operacao.get("parameters", ()):
        nome = parametro["name"]
        descricao = _sem_titulo(nome, parametro["schema"], str(parametro.get("description", "")))
        parametro["description"] = descricao or _PARAMETROS.get(nome, "")
    if "requestBody" in operacao:
        operacao["requestBody"]["required"] = True
    if operacao.pop(LANCADA, False):
        for nome in _citados([resposta for status, resposta in operacao["responses"].items() if status < "300"]):
            componentes[nome]["properties"].setdefault("avisos", dict(_AVISOS))


def acabar(result: Objeto, **contexto: Any) -> Objeto:
    componentes, de_entrada = result["components"]["schemas"], _de_entrada(result)
    for nome, componente in componentes.items():
        _acabar_componente(componente, nome not in de_entrada)
    for *_, operacao in operacoes(result):
        _acabar_operacao(operacao, componentes)
    return result
