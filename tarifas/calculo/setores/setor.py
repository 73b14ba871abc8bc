"""Everything that the portal knows of a sector."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal

from concessoes.calculo.setores import SetorDoContrato
from portal.calculo.metodo import Metodo
from portal.calculo.numeros import formatar
from tarifas.calculo.conferencia.base import Exame
from tarifas.calculo.conta.base import Cobranca
from tarifas.calculo.redacao.fatos import DoSetor
from tarifas.calculo.setores.procura import Lugar
from tarifas.calculo.setores.reajuste import Partida, Reajuste
from tarifas.calculo.setores.simulador import Simulador
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import TipoDeTabela

if TYPE_CHECKING:
    from tarifas.leitura.lido import Lido


@dataclass(frozen=True)
class Tipico:
    """A typical consumer."""

    rotulo: str
    pedido: Mapping[str, Any]
    """The request of the sector's `conta`."""

    @classmethod
    def por_volume(cls, nome: str, chave: str, volume: int | Decimal, classe: str | None = None) -> "Tipico":
        pedido = {"tabela": chave, "volume": volume} | ({"classe": classe} if classe else {})
        return cls(f"{nome}, {formatar(volume)} m³", pedido)


@dataclass(frozen=True)
class Antecedencia:
    """How long before it applies a reajuste or revisão must be published."""

    dias: int
    fundamento: str


DA_LEI_11445 = Antecedencia(30, "Lei 11.445/2007, art. 39")


@dataclass(frozen=True, kw_only=True)
class Setor(SetorDoContrato):
    tipos: tuple[TipoDeTabela, ...]
    reajuste: Reajuste
    simulador: type[Simulador]
    conta: Cobranca | None = None
    tipicos: Callable[[Sequence[Tabela]], Sequence[Tipico]] = lambda _: ()
    """From the tables in force."""
    palavras: tuple[str, ...] = ()
    """What people call the service and its bill, for the search. Plurals and accents need no entry."""
    lugares: Callable[[Sequence[Tabela]], Sequence[Lugar]] | None = None
    """The places that its tables price, for the search."""
    metodos: tuple[Metodo, ...] = ()
    regras: tuple[Exame, ...] = ()
    """Its own checks, beyond those of any table."""
    lote: Literal["faturas", "passagens", ""] = "faturas"
    """The kind of file that its audits price."""
    campos_da_tabela: tuple[str, ...] = ()
    """The optional fields of a table of bands that its forms offer. With `casas`, prices keep the places typed."""
    primeiro_calculo: str = ""
    """The method that gives a new concession its first tables."""
    partida: Callable[[Partida], None] = lambda _: None
    """Completes the inputs that the portal offers to its methods."""
    ao_ler: Callable[["Lido"], None] = lambda _: None
    """Completes the tables read from a file with what the rest of it says."""
    redacao: Callable[[Sequence[Tabela], Mapping[str, Any]], DoSetor | None] = lambda *_: None
    """The article that its acts always have, from the new tables and the calculation's parameters and state."""
    antecedencia: Antecedencia | None = None
    acervo_da_aneel: bool = False
    preco_por_tonelada: Callable[[Tabela], Decimal | None] = lambda _: None
    """For measurements: the price that a table sets, if it is the one that does."""
