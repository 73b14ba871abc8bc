"""Cells that no parser of a single value would see through: errors, stray bytes, percentages, month-first dates."""

from collections.abc import Iterator, Mapping
from typing import Any

import polars as pl
from numpy.typing import NDArray

from portal.calculo.colunas import ERRO, ILEGIVEL, defeito_de, fora_de_percentual
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar

SINAIS = (b"#", b"%", b"Err", ILEGIVEL.encode())
"""A block of text with none of these has no such cell."""
_DEFEITO = rf"^\s*(?:{ERRO})\s*$|{ILEGIVEL}"
_MES_PRIMEIRO = r"^\s*(?:0?[1-9]|1[0-2])[/.-](?:1[3-9]|2[0-9]|3[01])[/.-][0-9]{4}"


def defeitos(dados: pl.DataFrame, tipos: Mapping[str, str]) -> Iterator[tuple[int, str]]:
    """Row index and cause."""
    for nome, tipo in tipos.items():
        coluna = dados[nome]
        indices = coluna.str.contains(_DEFEITO + "|%" * (tipo in ("numero", "inteiro"))).arg_true()
        for i, texto in zip(indices, coluna.gather(indices), strict=True):
            yield i, f"{nome}: {defeito_de(texto) or fora_de_percentual(texto)}"


def _pode_ter_mes_primeiro(coluna: pl.Series) -> bool:
    """Two quick ways to rule it out: every cell starts with the year, or the few distinct days show none."""
    if all(str(ponta()).startswith("20") for ponta in (coluna.first, coluna.min, coluna.max)):
        return False
    com_hora = len(str(coluna.first())) > len("25/09/2025")
    return com_hora or coluna.unique().str.contains(_MES_PRIMEIRO).any()


def conferir_ordem_das_datas(dados: pl.DataFrame, linhas: NDArray[Any], tipos: Mapping[str, str]) -> None:
    """One 09/25/2025 puts every 10/09/2025 of its column in doubt, so it stops the file and not just its row."""
    for nome in (nome for nome, tipo in tipos.items() if tipo == "data" and _pode_ter_mes_primeiro(dados[nome])):
        if len(indices := dados[nome].str.contains(_MES_PRIMEIRO).arg_true()):
            raise Recusa(
                f"{citar(dados[nome][indices[0]])} tem o mês antes do dia, e as outras datas da coluna também podem "
                "ter. Escreva todas como 25/09/2025 ou 2025-09-25.",
                f"linha {linhas[indices[0]]}, {nome}",
            )
