"""A table read over an existing one keeps what the file does not state."""

from collections.abc import Collection
from typing import Any

from tarifas.calculo.tabela import DA_CONTA, Tabela
from tarifas.leitura import ficha
from tarifas.leitura.lido import Lida, Lido

HERDAVEIS = {
    "titulo": "título",
    "anexo": "anexo",
    "regra": "regra de faturamento",
    "moeda": "moeda",
    "mercado": "mercado",
    "inclui": "o que os valores incluem",
    "grupo": "grupo do custo do gás",
    "custo_gas": "custo do gás incluído",
    "acrescimo": "custo do gás a acrescer",
    "repassadas": "parcelas repassadas",
    "periodo": "limites das faixas",
    "volume_minimo": "volume mínimo",
    "esgoto_pct": "percentual de esgoto",
    "esgoto_de": "tabela de água com que é cobrada",
    "encargo": "encargo de todos os segmentos",
    "tarifa_social": "tarifa social",
    "rotulos": "nomes das classes",
    "notas": "notas",
}
CUSTOS = {"custo_gas", "acrescimo"}


def _vazio(nome: str, valor: object) -> bool:
    return valor in ((Tabela.model_fields[nome].default,) if nome in DA_CONTA else (None, "", (), {}))


def omitidos(lida: Lida, lido: Lido) -> list[str]:
    """The fields on which the file is silent. A whole act prints all its notes, so it is never silent on those."""
    ditos = {
        nome for nome in HERDAVEIS if not _vazio(nome, getattr(lida.tabela, nome))
    } - lida.presumidos | lida.expressos
    if ditos & CUSTOS:
        ditos |= CUSTOS
    if ficha.manda_acrescer(list(lida.tabela.notas)):
        ditos.add("custo_gas")
    if any(dispositivo.marca.startswith("Art") for dispositivo in lido.dispositivos):
        ditos.add("notas")
    return [nome for nome in HERDAVEIS if nome not in ditos]


def herdados(nova: Tabela, omitidos: Collection[str], antiga: Tabela | None) -> dict[str, Any]:
    """What `nova` takes from the table that it replaces."""
    if not antiga or antiga.tipo != nova.tipo:
        return {}
    campos = {nome: getattr(antiga, nome) for nome in omitidos}
    if "inclui" in campos:  # a new note may deny one of them
        citados = ficha.inclusoes(" ".join(nota for nota in nova.notas if "inclu" in nota.lower()))
        campos["inclui"] = tuple(item for item in antiga.inclui if item not in citados)
    if len(nova.especie.regras) < 2 or (antiga.regra == "por_classe") != (nova.regra == "por_classe"):
        campos.pop("regra", None)
    if nova.regra == "por_classe":
        campos.pop("periodo", None)
    if campos.get("moeda") == nova.moeda:
        del campos["moeda"]
    return {nome: valor for nome, valor in campos.items() if not _vazio(nome, valor)}
