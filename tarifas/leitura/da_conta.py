"""What a file says of how a table enters a whole bill, in the words that the portal prints or as plain values."""

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any

from portal.calculo.erros import Recusa, em
from portal.calculo.numeros import ler_numero
from portal.calculo.texto import citar, dobrar, em_chave, enumerar
from tarifas.calculo.reajuste.repassadas import ler_repassadas
from tarifas.calculo.tabela import ENCARGOS

_PERIODOS = {"dia": r"\bdia\b|\bdiari[oa]", "semana": r"\bsemana", "mes": r"\bmes\b|\bmensa"}


def periodo_dito(texto: str) -> str | None:
    ditos = [periodo for periodo, padrao in _PERIODOS.items() if re.search(padrao, dobrar(texto))]
    return ditos[0] if len(ditos) == 1 else None


def _numero(texto: str) -> Decimal:
    return ler_numero(re.sub(r"\s*(m[³3]|%).*", "", texto), "virgula" if re.search("m[³3]|%", texto) else None)


def _uma_de(opcoes: Mapping[str, Any]) -> Callable[[str], Any]:
    def ler(texto: str) -> Any:
        aceitas = {em_chave(nome): valor for nome, valor in opcoes.items()}
        if em_chave(texto) not in aceitas:
            raise Recusa(f"{citar(texto)} não vale aqui; use {enumerar(opcoes, 'ou')}.")
        return aceitas[em_chave(texto)]

    return ler


_LEITORES: dict[str, Callable[[str], Any]] = {
    "periodo": lambda texto: periodo_dito(texto) or texto,
    "volume_minimo": _numero,
    "esgoto_pct": _numero,
    "casas": lambda texto: {c: list(map(int, ns.split())) for c, ns in re.findall(r"(\w+):((?: \d\d?)+)", texto)},
    "repassadas": ler_repassadas,
    "esgoto_de": em_chave,
    "encargo": _uma_de({texto: nome for nome, rotulo in ENCARGOS.items() for texto in (nome, rotulo)}),
    "tarifa_social": _uma_de({"sim": True, "não": False}),
}


def campos_da_conta(ficha: Mapping[str, str]) -> dict[str, Any]:
    campos = {}
    for nome in ficha.keys() & _LEITORES:
        with em(nome):
            campos[nome] = _LEITORES[nome](ficha[nome])
    return campos
