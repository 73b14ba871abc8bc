"""A result that can become an act."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from pydantic import Field

from portal.calculo.erros import Recusa
from portal.calculo.memoria import Resultado
from portal.calculo.texto import citar, em_chave, repetidos
from tarifas.calculo.tabela import Tabela


class Proposta(Resultado):
    tabelas: tuple[Tabela, ...]
    artigos: tuple[str, ...] = Field((), description="Redação sugerida para os artigos próprios do ato.")
    estado: dict[str, Any] = Field({}, description="Os valores, sem arredondamento, de que parte o ciclo seguinte.")


def tabela_de(tipo: str, chave: str, titulo: str, linhas: Iterable[dict[str, Any]], **campos: Any) -> Tabela:
    return Tabela.ler({"tipo": tipo, "chave": chave, "titulo": titulo, "linhas": list(linhas), **campos})


def valores(chave: str, titulo: str, itens: Iterable[tuple[str, str, Decimal]], **campos: Any) -> Tabela:
    linhas = ({"item": item, "unidade": unidade, "valor": valor} for item, unidade, valor in itens)
    return tabela_de("valores", chave, titulo, linhas, **campos)


def exigir_distintos(nomes: Iterable[str], campo: str) -> None:
    por_chave = [(em_chave(nome), nome) for nome in nomes]
    if duplos := repetidos(chave for chave, _ in por_chave):
        raise Recusa(f"{citar(dict(por_chave)[duplos[0]])} aparece mais de uma vez.", campo)
