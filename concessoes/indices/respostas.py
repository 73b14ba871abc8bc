"""The JSON replies of the SGS and of SIDRA."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from concessoes.indices.colunas import Coluna, e_numero
from portal.calculo.erros import Recusa
from portal.calculo.texto import dobrar

Valores = Iterator[tuple[int, str, str, Any]]
"""Item, month, title and value."""


class SerieVazia(Recusa):
    """The service has nothing in the window that was asked for."""


def _do_sgs(itens: list[dict[str, Any]]) -> Valores:
    for n, bruto in enumerate(itens, 1):
        item = {dobrar(chave): valor for chave, valor in bruto.items()}
        mes = item.pop("data" if "data" in item else "mes", None)
        if mes is None or not item:
            raise Recusa("Faltam os campos “data” e “valor”.", f"item {n}")
        yield from ((n, str(mes), chave, valor) for chave, valor in item.items())


def _do_sidra(itens: list[dict[str, Any]]) -> Valores:
    """Element 0 names the dimensions, whose order depends on the query."""
    dimensoes = {dobrar(str(nome)): chave for chave, nome in itens[0].items()}
    mes, variavel = dimensoes.get("mes (codigo)") or dimensoes.get("mes"), dimensoes.get("variavel")
    if not mes or not variavel:
        raise Recusa("A resposta do SIDRA não tem o cabeçalho com o mês e a variável.", "item 1")
    for n, item in enumerate(itens[1:], 2):
        yield n, str(item.get(mes, "")), str(item.get(variavel, "")), item.get("V")


def _erro(dito: Any) -> Recusa:
    erro = dito if isinstance(dito, dict) else {"detail": dito}
    vazia = not erro or erro.get("statusCode") == 404
    causa = "não há valores no período pedido" if vazia else str(erro.get("detail", "")).rpartition(": ")[2]
    return (SerieVazia if vazia else Recusa)(f"Isto é uma resposta de erro do Banco Central, e não uma série: {causa}.")


def colunas_do_json(dados: Any) -> list[Coluna]:
    if isinstance(dados, dict) and "erro" in dados:
        raise _erro(dados["erro"])
    itens = dados.get("serie") if isinstance(dados, dict) else dados
    if not isinstance(itens, list) or not all(isinstance(item, dict) for item in itens):
        raise Recusa("O JSON não é uma série do SGS nem do SIDRA.")
    colunas: dict[str, Coluna] = {}
    for n, mes, titulo, valor in (_do_sidra if itens and "V" in itens[0] else _do_sgs)(itens):
        celula = "" if valor is None else valor if isinstance(valor, Decimal) else str(valor)
        colunas.setdefault(titulo, Coluna(f"item {n}", titulo)).guardar(f"item {n}", mes, celula)
    achadas = [c for c in colunas.values() if any(c.titulo == "valor" or e_numero(x.valor) for x in c.celulas)]
    if not achadas:
        raise SerieVazia("A resposta não tem nenhum mês com variação mensal ou número-índice.")
    return achadas
