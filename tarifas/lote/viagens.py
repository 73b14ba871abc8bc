"""Putting passages in order, so that each vehicle's trips through a lane can be numbered."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from portal.lote.valores import Inteiros

_MISTURA = np.uint64(0x9E3779B97F4A7C15)


def _ordenar(chaves: NDArray[np.uint64], bits: int) -> tuple[Inteiros, NDArray[np.uint64]]:
    """The stable order by all but the last `bits` of each key, and those keys in order.

    Each key carries its position in those bits, since sorting numbers is several times faster than sorting indices.
    """
    juntas = (chaves >> bits << bits) | np.arange(len(chaves), dtype=np.uint64)
    juntas.sort()
    return (juntas & (2**bits - 1)).view(np.int64), np.right_shift(juntas, bits)


def _depressa(placas: Inteiros, pistas: Inteiros, instantes: Inteiros) -> Inteiros | None:
    """By time, then by a hash of plate and lane. None if the bits given up in either sort turn out to matter."""
    bits, decorridos = len(placas).bit_length(), (instantes - instantes.min()).view(np.uint64)
    no_tempo, _ = _ordenar(decorridos << min(63, 64 - int(decorridos.max()).bit_length()), bits)
    misturas = (placas.view(np.uint64) * _MISTURA ^ pistas.view(np.uint64)) * _MISTURA
    por_grupo, grupos = _ordenar(misturas.take(no_tempo), bits)
    ordem = no_tempo.take(por_grupo)
    placa, pista, instante = (np.diff(coluna.take(ordem)) for coluna in (placas, pistas, instantes))
    return None if ((np.diff(grupos) == 0) & ((placa != 0) | (pista != 0) | (instante < 0))).any() else ordem


def em_ordem(placas: Inteiros, pistas: Inteiros, instantes: Inteiros) -> NDArray:
    """Indices that bring each plate and lane together, by time. Ties stay as they came."""
    if (ordem := _depressa(placas, pistas, instantes)) is not None:
        return ordem
    colunas = pl.DataFrame([placas, pistas, instantes], orient="col")
    return colunas.select(pl.arg_sort_by(colunas.columns, maintain_order=True)).to_series().to_numpy()
