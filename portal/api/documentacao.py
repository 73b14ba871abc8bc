"""The OpenAPI schema, and a viewer of it that is in Portuguese and needs no script."""

import json
import re
from collections import defaultdict
from functools import cache
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.html import format_html, format_html_join
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer

from portal.api.openapi.acabamento import operacoes
from portal.api.openapi.amostras import amostras
from portal.cache.politica import publica

_TIPOS = {"string": "texto", "integer": "inteiro", "number": "número", "boolean": "booleano", "null": "nulo"}
_FORMATOS = {"date": "data", "date-time": "data e hora", "binary": "arquivo", "uri": "endereço"}
_SECOES = {
    "concessoes": "Concessões e tabelas",
    "deliberacoes": "Atos publicados",
    "publicacoes": "Novidades e integridade",
    "cadeia": "Novidades e integridade",
    "calculos": "Cálculos",
    "declaracoes": "Declarações e repasses",
    "repasses": "Declarações e repasses",
    "medicoes": "Declarações e repasses",
    "execucoes": "Execuções",
    "minutas": "Redação e tramitação",
}


@cache
def _gerado() -> bytes:
    return bytes(OpenApiJsonRenderer().render(SchemaGenerator().get_schema(public=True), renderer_context={}))


def _tipo(esquema: dict[str, Any]) -> str:
    if nome := esquema.get("$ref", "").rpartition("/")[2]:
        return format_html('<a href="#{0}">{0}</a>', nome)
    if opcoes := esquema.get("anyOf") or esquema.get("oneOf") or esquema.get("allOf"):
        return format_html_join(" ou ", "{}", ((_tipo(opcao),) for opcao in opcoes))
    if esquema.get("nullable"):
        return _tipo({"anyOf": [esquema | {"nullable": False}, {"type": "null"}]})
    if "enum" in esquema:
        return format_html_join(", ", "<code>{}</code>", ((valor,) for valor in esquema["enum"]))
    if isinstance(tipo := esquema.get("type", ""), list):
        return _tipo({"anyOf": [{**esquema, "type": um} for um in tipo]})
    if tipo == "array":
        return format_html("lista de {}", _tipo(esquema.get("items", {})))
    if esquema.get("pattern", "").startswith("^[+-]"):
        return "decimal em texto"
    if esquema.get("pattern") and "maxLength" not in esquema and (exemplos := esquema.get("examples")):
        return format_html("texto, como <code>{}</code>", exemplos[0])
    return _FORMATOS.get(esquema.get("format", "") if tipo == "string" else "") or _TIPOS.get(tipo, "objeto")


def _texto(descricao: str) -> str:
    """With its `names` as code."""
    pares = re.findall(r"([^`]*)(?:`([^`]+)`)?", descricao)
    return format_html_join("", "{}{}", ((t, format_html("<code>{}</code>", c) if c else "") for t, c in pares))


def _campos(esquema: dict[str, Any]) -> list[tuple[str, str, bool, str]]:
    return [
        (nome, _tipo(campo), nome in esquema.get("required", ()), _texto(campo.get("description", "")))
        for nome, campo in esquema.get("properties", {}).items()
    ]


def _corpo(parte: dict[str, Any]) -> str:
    return next((_tipo(conteudo["schema"]) for conteudo in parte.get("content", {}).values()), "")


def _operacao(metodo: str, caminho: str, operacao: dict[str, Any]) -> dict[str, Any]:
    parametros = sorted(operacao.get("parameters", ()), key=lambda p: (not p.get("required"), "examples" not in p))
    return {
        "id": operacao["operationId"],
        "titulo": operacao["summary"],
        "descricao": _texto(operacao.get("description", "")),
        "rota": f"{metodo} {caminho}",
        "publica": {} in operacao.get("security", [{}]),
        "campos": [(p["name"], _tipo(p["schema"]), p.get("required"), _texto(p["description"])) for p in parametros],
        "corpo": _corpo(operacao.get("requestBody", {})),
        "resposta": next(_corpo(r) for status, r in operacao["responses"].items() if status.startswith("2")),
        "amostras": list(amostras(metodo, operacao)),
    }


@cache
def _paginas() -> dict[str, Any]:
    todo = json.loads(_gerado())
    secoes: defaultdict[str, list[dict[str, Any]]] = defaultdict(list, {titulo: [] for titulo in _SECOES.values()})
    for metodo, caminho, operacao in operacoes(todo):
        secoes[_SECOES[operacao["tags"][0]]].append(_operacao(metodo, caminho, operacao))
    tipos = [
        (nome, _texto(tipo.get("description", "")), _campos(tipo), "" if "properties" in tipo else _tipo(tipo))
        for nome, tipo in sorted(todo["components"]["schemas"].items())
    ]
    return {"descricao": todo["info"]["description"], "secoes": dict(secoes), "tipos": tipos}


@publica
@require_safe
def esquema(request: HttpRequest) -> HttpResponse:
    return HttpResponse(_gerado(), "application/json")


@publica
@require_safe
def visualizador(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html", _paginas() | {"origem": request.build_absolute_uri("/").rstrip("/")})
