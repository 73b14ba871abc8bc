"""How a sector's methods get their inputs from the portal."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol

from portal.calculo.memoria import Caderno
from tarifas.calculo.tabela import Tabela


@dataclass
class Partida:
    """The inputs offered to one method, from the last cycle's state and the contract's parameters."""

    dados: dict[str, Any]
    campos: Collection[str]
    a_ler: Collection[str]
    """Those of the method's `campos` that staff did not type."""
    vigentes: Sequence[Tabela]
    por_qualificador: Callable[[str], dict[str, Decimal]]


class Coleta(Protocol):
    """What a yearly run may read. Every read goes into the draft's record."""

    vigencia: date
    caderno: Caderno
    digitado: dict[str, Any]

    @property
    def moeda(self) -> str: ...

    @property
    def estado(self) -> Mapping[str, Any]: ...

    @property
    def ultimo_ato(self) -> date:
        """When the tables in force last changed."""

    def indice(self, campo: str, *, com_fator_x: bool = True) -> Decimal | None:
        """The percentage for the method's input `campo`."""

    def vale_desde(self, parametro: str) -> date | None: ...

    def valor(self, parametro: str, padrao: Decimal) -> Decimal: ...

    def declaracoes(self, campos: Sequence[str]) -> dict[date, Any]:
        """For each month of the index window, its declaration or None."""

    def falta(self, mensagem: str) -> None:
        """The run will wait, saying this."""


@dataclass(frozen=True)
class Reajuste:
    metodo: str
    percentual: str = ""
    """The method's input that takes the index less the fator X."""
    outros: Callable[[Coleta], dict[str, Any]] = lambda _: {}
    """Gathers its other inputs."""
    pede: str = ""
    """What staff must type before it can run, if anything."""
    usa_indice: bool = True
    so_de_calculo: bool = False
    """Whether it can start only from tables that the portal calculated, for their unrounded state."""
    ao_mover: Callable[[Caderno, Tabela, Fraction], Tabela] = lambda _caderno, tabela, _fator: tabela
    """For a table whose prices were multiplied by a factor: moves what else in it the next cycle starts from."""
