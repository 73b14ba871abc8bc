"""A table as cells, whether it is ruled or not."""

from dataclasses import dataclass, field
from itertools import pairwise

from tarifas.leitura.pdf.letras import PRECO, Objeto


@dataclass(eq=False)
class Caixa:
    """A cell. A merged one is the same object in each place that it covers."""

    texto: str = ""
    sem_teto: bool = False
    sem_chao: bool = False
    x0: float = 0
    x1: float = 0
    letras: list[Objeto] = field(default_factory=list)


@dataclass
class Quadro:
    linhas: list[list[Caixa]]
    topo: float
    larguras: list[float] = field(default_factory=list)
    """Of the columns, where they are ruled."""


def sem_preco(linha: list[Caixa]) -> bool:
    return not any(PRECO.fullmatch(caixa.texto) for caixa in linha)


def sem_linhas_vazias(linhas: list[list[Caixa]]) -> list[list[Caixa]]:
    """Less the rows that say nothing that a neighbour does not."""
    mantidas: list[list[Caixa]] = []
    for linha, seguinte in pairwise([*linhas, []]):
        ditas = {caixa for caixa in linha if caixa.texto}
        if not (ditas <= set(seguinte) or (mantidas and ditas <= set(mantidas[-1]))):
            mantidas.append(linha)
    return mantidas
