"""Results as plain text, so that a case can state a whole memória, table or finding as its reader sees it."""

import dataclasses
import re
from collections.abc import Iterator, Mapping
from datetime import date, datetime
from decimal import Decimal
from textwrap import dedent

import pytest
from pydantic import BaseModel

from portal.calculo.erros import Recusa
from portal.calculo.memoria import Dado, Memoria, Passo, Quadro
from tarifas.calculo.tabela import Tabela

LARGURA = 100


def texto(escrito):
    """An indented block, in which a line that starts with `↳` continues the one before."""
    return re.sub(r"\n *↳", "", dedent(escrito)).strip("\n")


def recusa(acao):
    """What the user is told: each place and cause, after the kind of refusal if it has one."""
    with pytest.raises(Recusa) as erro:
        acao()
    return str(erro.value) if erro.type is Recusa else f"[{erro.type.__name__}] {erro.value}"


def _campos(valor):
    """Less those at their default, so that a new optional field changes no case."""
    if isinstance(valor, BaseModel):
        padroes = {nome: campo.default for nome, campo in type(valor).model_fields.items()}
    else:
        padroes = {
            c.name: c.default_factory() if callable(c.default_factory) else c.default for c in dataclasses.fields(valor)
        }
    return {nome: campo for nome, padrao in padroes.items() if (campo := getattr(valor, nome)) != padrao}


def _simples(valor):
    """As lists, dictionaries and text."""
    match valor:
        case Dado():
            return f"{valor.rotulo}: {valor.texto}"
        case Passo():
            fonte = "" if valor.arredondamento else f" [{valor.clausula}]"
            return f"{valor.descricao}: {valor.formula} = {valor.conta} = {valor.texto}{fonte}"
        case Quadro():
            linhas = [" | ".join(linha) for linha in (valor.colunas, *valor.linhas)]
            return {valor.titulo: [*linhas, *filter(None, [valor.explicacao])]}
        case Memoria():
            return {valor.titulo: _simples([*valor.entradas, *valor.passos, *valor.quadros, *valor.notas])}
        case Tabela():
            ficha = {nome: campo for nome, campo in _campos(valor).items() if nome not in ("chave", "linhas")}
            linhas = [" | ".join(celula or "–" for celula in linha.values()) for linha in valor.linhas]
            return {valor.chave: [_na_linha(_simples(ficha))[1:-1], *linhas]}
        case Mapping():
            return {_na_linha(_simples(chave)): _simples(item) for chave, item in valor.items()}
        case set() | frozenset():
            return sorted(map(_simples, valor), key=str)
        case list() | tuple() | Iterator() | range():
            return list(map(_simples, valor))
        case datetime():
            return valor.isoformat(" ")
        case date():
            return f"{valor:%d/%m/%Y}"
        case Decimal():
            return f"{valor:f}"
    if isinstance(valor, BaseModel) or dataclasses.is_dataclass(valor):
        return _simples(_campos(valor))
    return str(valor).replace("\n", "¶") if valor != "" else "''"


def _na_linha(valor):
    if isinstance(valor, dict):
        return "{" + ", ".join(f"{chave}: {_na_linha(item)}" for chave, item in valor.items()) + "}"
    return "[" + "; ".join(map(_na_linha, valor)) + "]" if isinstance(valor, list) else valor


def _linhas(valor):
    if isinstance(valor, str) or len(_na_linha(valor)) <= LARGURA:
        return [_na_linha(valor)]
    linhas = []
    for chave, item in valor.items() if isinstance(valor, dict) else (("", item) for item in valor):
        primeira, *outras = _linhas(item)
        if chave and outras:
            linhas += [f"{chave}:", *(f"  {linha}" for linha in (primeira, *outras))]
        else:
            linhas += [f"{chave}: {primeira}" if chave else f"- {primeira}", *(f"  {linha}" for linha in outras)]
    return linhas


def dito(valor):
    linhas = valor.split("\n") if isinstance(valor, str) else _linhas(_simples(valor))
    return "\n".join(linha.rstrip() for linha in linhas).strip("\n")
