"""An operation's examples as the viewer shows them: a `curl` command, and the answer."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from shlex import quote

from portal.api.openapi.acabamento import Objeto
from portal.api.openapi.exemplos import PEDIDOS


@dataclass(frozen=True)
class Amostra:
    titulo: str
    url: str
    opcoes: str
    """What follows the address in the command."""
    status: str
    resposta: str
    nota: str


def _escrever(valor: object) -> str:
    return json.dumps(valor, ensure_ascii=False, indent=2)


def _opcoes(metodo: str, operacao: Objeto, nome: str) -> Iterator[str]:
    conteudos = operacao.get("requestBody", {}).get("content", {})
    if metodo != ("POST" if conteudos else "GET"):
        yield f"-X {metodo}"
    if {} not in operacao.get("security", [{}]):
        yield '-H "Authorization: Bearer $TOKEN"'
    for formato, conteudo in conteudos.items():
        corpo = conteudo["examples"][nome]["value"]
        if formato == "application/json":
            yield from (f"-H 'Content-Type: {formato}'", f"-d {quote(_escrever(corpo))}")
        else:
            yield from (f"-F {quote(n + ('=@' if n == 'arquivo' else '=') + valor)}" for n, valor in corpo.items())


def amostras(metodo: str, operacao: Objeto) -> Iterator[Amostra]:
    for status, resposta in operacao["responses"].items():
        for nome, exemplo in resposta.get("content", {}).get("application/json", {}).get("examples", {}).items():
            opcoes = "".join(f" \\\n  {opcao}" for opcao in _opcoes(metodo, operacao, nome))
            valor, nota = _escrever(exemplo["value"]), exemplo.get("description", "")
            yield Amostra(exemplo["summary"], operacao[PEDIDOS][nome], opcoes, status, valor, nota)
