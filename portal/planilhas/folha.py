"""A sheet of cells, whatever the file that it came from."""

from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any, TypeVar

from portal.calculo.colunas import Celula
from portal.planilhas import limites
from portal.planilhas.escrita import INICIO_DE_FORMULA


@dataclass(frozen=True)
class Folha:
    nome: str
    linhas: list[list[Celula]]
    mescladas: tuple[tuple[int, int, int, int], ...] = field(default=(), kw_only=True)
    """First row, first column, last row and last column of each merge. Only its first cell holds the value."""
    casas: dict[tuple[int, int], int] = field(default_factory=dict, kw_only=True)
    """By row and column, the places that a number's format shows, where it fixes them."""
    oculta: bool = field(default=False, kw_only=True)
    linhas_ocultas: frozenset[int] = field(default=frozenset(), kw_only=True)
    colunas_ocultas: frozenset[int] = field(default=frozenset(), kw_only=True)

    def local(self, indice: int) -> str:
        return f"{self.nome}, linha {indice + 1}" if self.nome else f"linha {indice + 1}"


@dataclass(frozen=True)
class Documento(Folha):
    """A sheet whose rows know their place."""

    locais: list[str]

    def local(self, indice: int) -> str:
        return self.locais[indice]


F = TypeVar("F", bound=Folha)


def limitada(folha: F) -> F:
    limites.limitar(len(folha.linhas), limites.LINHAS, "linhas", folha.nome)
    limites.limitar(max(map(len, folha.linhas), default=0), limites.COLUNAS, "colunas", folha.nome)
    limites.limitar(sum(map(len, folha.linhas)), limites.CELULAS, "células", folha.nome)
    return folha


def celula_de(valor: Any) -> Celula:
    """A float becomes the decimal that the spreadsheet shows: Excel itself keeps 15 digits."""
    match valor:
        case str() if valor[:1] != "'":
            return valor
        case bool():
            return "sim" if valor else "não"
        case float() | int():
            return Decimal(f"{valor:.15g}") if abs(valor) < 1e100 else str(valor)
        case datetime() if valor.time() != time():
            return f"{valor + timedelta(microseconds=500_000):%Y-%m-%d %H:%M:%S}"
        case datetime():
            return valor.date()
        case date():
            return valor
    texto = str(valor)
    return texto[1:] if texto.startswith("'") and texto.lstrip("'").startswith(INICIO_DE_FORMULA) else texto
