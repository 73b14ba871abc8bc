"""The tables that a bulk job prices under. It is fixed when the job starts, so every worker sees the same ones."""

from bisect import bisect_right
from datetime import date
from decimal import Decimal

from portal.calculo.arredondamento import Modo
from portal.calculo.modelo import Modelo, Numero
from tarifas.calculo.conta.vigencias import Tarifa, Vigencias
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.vigencia import Marco, tabelas_vigentes, viradas
from tarifas.models.acervo import acervo, com_tabelas


class Cenario(Modelo):
    rotulo: str
    concessao: str
    ate: int
    """The last publication that counts."""
    conhecido_em: date = date.max
    ato: str = ""
    versao: int = 0
    """With `ato`: as if that act had stopped at this version."""
    em: date | None = None
    """The tables of this day, whatever the row's own date."""
    tabelas: tuple[Tabela, ...] = ()
    """A draft's, in place of those in force."""
    arredondamento: Modo = "meio_acima"
    parametros: tuple[tuple[date, str, Numero], ...] = ()
    """The contract's figures, in the order of the dates from which they hold."""


class Tarifario:
    """A scenario's tables on any day. Days between two changes share one period."""

    def __init__(self, cenario: Cenario) -> None:
        self.cenario = cenario
        marcos = [m for m in acervo().da_concessao(cenario.concessao) if self._conta(m)]
        self.viradas = [] if cenario.em else viradas(marcos)
        self._donos = [
            tabelas_vigentes(marcos, cenario.em or dia, cenario.conhecido_em) for dia in [date.min, *self.viradas]
        ]
        # Read now, so that the threads that price need no database.
        self.periodos: list[dict[str, tuple[Tabela, Modo]]] = [
            {v.tabela.chave: (v.tabela, v.edicao.concessao.arredondamento) for v in com_tabelas(donos)}
            | {tabela.chave: (tabela, cenario.arredondamento) for tabela in cenario.tabelas}
            for donos in self._donos
        ]

    def _conta(self, marco: Marco) -> bool:
        return marco.sequencia <= self.cenario.ate and (
            marco.ato != self.cenario.ato or marco.versao <= self.cenario.versao
        )

    def periodo(self, dia: date) -> int:
        return bisect_right(self.viradas, dia)

    def _parametros(self, dia: date) -> dict[str, Decimal]:
        return {nome: valor for desde, nome, valor in self.cenario.parametros if desde <= (self.cenario.em or dia)}

    def vigencias(self) -> Vigencias:
        """The same tables, as a whole bill asks for them."""
        tarifas = [[Tarifa(*vigente) for vigente in periodo.values()] for periodo in self.periodos]
        datas = set() if self.cenario.em else {*self.viradas, *(desde for desde, _, _ in self.cenario.parametros)}
        return Vigencias(date.max, lambda dia: tarifas[self.periodo(dia)], sorted(datas), self._parametros)
