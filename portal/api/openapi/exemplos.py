"""Recorded requests and their answers, as OpenAPI examples. The parts of one example share a name."""

import re
from collections.abc import Iterable
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from portal.api.openapi.acabamento import Objeto, operacoes
from portal.calculo.texto import em_chave

PEDIDOS = "x-pedidos"
"""On an operation: each example's address, ready to be sent, by name."""
_LEITORES: dict[Any, Any] = {"integer": int, "boolean": lambda texto: texto == "true"}


def _nos_parametros(operacao: Objeto, valores: dict[str, str], nome: str, titulo: str) -> None:
    for parametro in operacao.get("parameters", ()):
        if (texto := valores.get(parametro["name"])) is not None:
            esquema = parametro["schema"]
            valor = _LEITORES.get(str(esquema.get("type")), str)(texto)
            parametro.setdefault("examples", {})[nome] = {"summary": titulo, "value": valor}
            esquema.setdefault("examples", [valor])


def _no_corpo(mensagem: Objeto, nome: str, titulo: str, valor: object, nota: str = "") -> None:
    for conteudo in mensagem["content"].values():
        conteudo.setdefault("examples", {})[nome] = {"summary": titulo, "value": valor}
        conteudo["examples"][nome] |= {"description": nota} if nota else {}


def _exemplificar(operacao: Objeto, exemplo: Objeto, do_caminho: dict[str, str]) -> None:
    nome, titulo = em_chave(exemplo["titulo"]), exemplo["titulo"]
    operacao.setdefault(PEDIDOS, {})[nome] = exemplo["url"]
    _nos_parametros(operacao, do_caminho | dict(parse_qsl(urlsplit(exemplo["url"]).query)), nome, titulo)
    if exemplo["corpo"] is not None:
        _no_corpo(operacao["requestBody"], nome, titulo, exemplo["corpo"])
    nota = "Das listas longas, só os primeiros itens." if exemplo["abreviada"] else ""
    _no_corpo(operacao["responses"][str(exemplo["status"])], nome, titulo, exemplo["resposta"], nota)


def exemplificar(documento: Objeto, exemplos: Iterable[Objeto]) -> None:
    """Each example has `titulo`, `metodo`, `url`, `corpo`, `status`, `resposta` and `abreviada`."""
    rotas = [(m, re.compile(re.sub(r"\{(\w+)\}", r"(?P<\1>[^/]+)", c)), o) for m, c, o in operacoes(documento)]
    for exemplo in exemplos:
        for metodo, molde, operacao in rotas:
            if metodo == exemplo["metodo"] and (achado := molde.fullmatch(urlsplit(exemplo["url"]).path)):
                _exemplificar(operacao, exemplo, achado.groupdict())
