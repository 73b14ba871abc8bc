"""A block whose lines the CSV output repeats byte for byte, so that a second pass need not split them into cells."""

import numpy as np
import polars as pl

from portal.lote.blocos import Bloco, Plano
from portal.lote.quadro import Quadro
from portal.lote.saida import em_pedaco


def e_literal(bloco: Bloco, quadro: Quadro, *lidas: str) -> bool:
    """No cell needs escaping, no line is blank or short, and the cells and their separators are all of its bytes."""
    dados = quadro.dados
    if dados.height != bloco.linhas or dados[:, -1].has_nulls() or not quadro.inofensivo(*lidas):
        return False
    retornos = bloco.dados.count(b"\r\n") if b"\r" in bloco.dados else 0
    das_celulas = sum(int(coluna.str.len_bytes().sum()) for coluna in dados)
    return das_celulas + dados.height * dados.width + retornos == len(bloco.dados)


def ler_linhas(bloco: Bloco) -> Quadro:
    """With one column, which holds each whole line."""
    return Quadro(pl.read_lines(bloco.dados), np.arange(bloco.linha, bloco.linha + bloco.linhas))


def escrever_linhas(linhas: Quadro, plano: Plano, *novas: pl.Series) -> bytes:
    """What `em_pedaco` would give for the cells of these lines and the new columns."""
    vazio = Quadro(pl.DataFrame(schema=dict.fromkeys(plano.colunas, pl.String)), linhas.linhas[:0])
    return em_pedaco(linhas.aceitas(*novas), "csv", True, vazio.aceitas(*(nova.clear() for nova in novas)).columns)
