"""What a block gives: its piece of the output, its rejects, and sums that add up across blocks."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from portal.lote.quadro import CAUSA, LINHA, Quadro
from portal.lote.saida import em_pedaco
from portal.lote.valores import Inteiros, em_reais
from tarifas.lote.relatorio import REJEITADAS, Somas


@dataclass(frozen=True)
class Parcial:
    saida: bytes
    rejeitadas: bytes
    somas: Somas


def somar_por(
    grupos: NDArray[np.int64], nomes: list[str], medidas: dict[str, NDArray], validas: NDArray[np.bool_] | None
) -> Somas:
    if validas is not None:
        grupos, medidas = grupos[validas], {nome: valores[validas] for nome, valores in medidas.items()}
    colunas = {"linhas": np.bincount(grupos, minlength=len(nomes)).tolist()}
    for nome, valores in medidas.items():
        cabe = int(np.abs(valores).max(initial=0)) * len(valores) < 2**62
        soma = np.zeros(len(nomes), np.int64 if cabe else object)
        np.add.at(soma, grupos, valores.astype(soma.dtype, copy=False))
        colunas[nome] = soma.tolist()
    somas: Somas = {}
    for i, grupo in enumerate(nomes):
        if colunas["linhas"][i]:
            acumular(somas, {grupo: {medida: valores[i] for medida, valores in colunas.items()}})
    return somas


def comparar(antes: Inteiros, valor: Inteiros, medidas: dict[str, NDArray]) -> list[pl.Series]:
    """The columns of an impact. Its sums are added to `medidas`."""
    impacto = valor - antes
    medidas |= {
        "valor_anterior": antes,
        "impacto": impacto,
        "a_devolver": np.maximum(-impacto, 0),
        "a_cobrar": np.maximum(impacto, 0),
    }
    return [em_reais("valor_anterior", antes), em_reais("impacto", impacto)]


def acumular(total: Somas, parte: Somas) -> Somas:
    for grupo, medidas in parte.items():
        soma = Counter(total.get(grupo, {}))
        soma.update(medidas)
        total[grupo] = dict(soma)
    return total


def rejeitadas_de(quadro: Quadro) -> tuple[bytes, Somas]:
    if not quadro.causas:
        return b"", {}
    rejeitadas = quadro.rejeitadas().rename({"linha": "linha_original", "causa": "causa_original"}, strict=False)
    return em_pedaco(rejeitadas.rename({LINHA: "linha", CAUSA: "causa"}), "csv"), {
        REJEITADAS: {"linhas": len(quadro.causas)}
    }


def sim_ou_nao(nome: str, marcas: NDArray[np.bool_], vazias: NDArray[np.bool_]) -> pl.Series:
    return pl.Series(nome, ["não", "sim", None]).gather(np.where(vazias, 2, marcas))
