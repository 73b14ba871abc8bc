"""What a bill is priced under: the tables and the contract's figures of each day."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise

from portal.calculo.arredondamento import Modo
from portal.calculo.datas import formatar_data
from portal.calculo.erros import NaoEncontrado
from portal.calculo.texto import citar, enumerar
from tarifas.calculo.tabela import Tabela


@dataclass(frozen=True)
class Tarifa:
    """A table in force, with the act that set it where one is known."""

    tabela: Tabela
    modo: Modo = "meio_acima"
    deliberacao: str = ""
    versao: int | None = None
    ilustrativo: str = ""
    ato: str = ""
    """The act's name, for the memória."""


@dataclass(frozen=True)
class Vigencias:
    em: date
    """The bill's date, where the request gives no other."""
    no_dia: Callable[[date], list[Tarifa]]
    viradas: Sequence[date] = ()
    """Every date on which the tables or the parameters may change."""
    parametros: Callable[[date], Mapping[str, Decimal]] = lambda _: {}

    @classmethod
    def fixas(
        cls, tabelas: Sequence[Tabela], modo: Modo = "meio_acima", parametros: Mapping[str, Decimal] | None = None
    ) -> "Vigencias":
        """The same tables on every day."""
        return cls(date.max, lambda _: [Tarifa(tabela, modo) for tabela in tabelas], (), lambda _: parametros or {})

    def trechos(self, primeiro: date, ultimo: date) -> list[tuple[date, int]]:
        """The days from `primeiro` to `ultimo`, cut at each change: every stretch's first day and length."""
        inicios = [primeiro, *sorted({dia for dia in self.viradas if primeiro < dia <= ultimo})]
        fins = [*(seguinte - timedelta(1) for _, seguinte in pairwise(inicios)), ultimo]
        return [(inicio, (fim - inicio).days + 1) for inicio, fim in zip(inicios, fins, strict=True)]

    def tarifa(self, chave: str, dia: date) -> Tarifa:
        vigentes = self.no_dia(dia)
        if achada := next((tarifa for tarifa in vigentes if tarifa.tabela.chave == chave), None):
            return achada
        outras = f" Estão em vigor: {enumerar(t.tabela.chave for t in vigentes)}." if vigentes else ""
        raise NaoEncontrado(f"{citar(chave)} não está em vigor em {formatar_data(dia)}.{outras}", "tabela")
