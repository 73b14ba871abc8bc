"""A scenario's sets of tables, numbered as the rows call for them.

Their number does not grow with a file's dates, economias, factors or taxes. A bill's length in days counts only under a
table whose bands are by day or week.
"""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from portal.calculo.erros import Recusa
from tarifas.calculo.conta.composicao import Composicao, trechos_de
from tarifas.calculo.conta.pedido import DIAS_SEM_LEITURAS, Condicoes
from tarifas.calculo.conta.tributos import conferir_tributos
from tarifas.calculo.conta.vigencias import Vigencias
from tarifas.calculo.escala import classes_de
from tarifas.calculo.tabela import Tabela
from tarifas.lote.contas.poligonal import Poligonal, poligonal_de
from tarifas.lote.contas.vetor import MODOS, TarifadorDeContas

RECUSADA = 0
Aliquotas = tuple[Decimal | None, Decimal | None]


class Tipo(NamedTuple):
    tabela: str
    classe: str = ""
    tarifa_social: bool = False
    sem_esgoto: bool = False


@dataclass(frozen=True)
class Numerada:
    poligonal: Poligonal
    tabelas: tuple[Tabela, ...] = ()
    modo: int = 0
    moeda: str = ""

    def admite(self, aliquotas: Aliquotas) -> bool:
        try:
            conferir_tributos(self.tabelas, *aliquotas)
        except Recusa:
            return False
        return bool(self.tabelas)


class Escalas:
    """Not safe across threads: hold a lock."""

    def __init__(self, vigencias: Vigencias) -> None:
        self.vigencias, self.inicios = vigencias, [date.min, *vigencias.viradas]
        self.todas = [Numerada(Poligonal((), ((Fraction(0), Fraction(0)),)))]
        """The first stands in for rejected rows."""
        self.por_dias = any(t.tabela.periodo != "mes" for dia in self.inicios for t in vigencias.no_dia(dia))
        self._pedidas: dict[tuple[Tipo, int, int], int] = {}
        self._numeros: dict[tuple[object, ...], int] = {}
        self._tarifadores: dict[int, tuple[int, TarifadorDeContas]] = {}

    def _da_composicao(self, composicao: Composicao, tipo: Tipo, dias: int) -> int:
        tabelas, principal = tuple(tarifa.tabela for tarifa in composicao.tarifas), composicao.principal
        classe = tipo.classe if any(map(classes_de, tabelas)) else ""
        dias = dias if any(tabela.periodo != "mes" for tabela in tabelas) else DIAS_SEM_LEITURAS
        chave = (*map(id, tabelas), principal.modo, composicao.social, classe, tipo.sem_esgoto, dias)
        if chave not in self._numeros:
            poligonal = poligonal_de(composicao, classe, tipo.sem_esgoto, dias)
            self.todas.append(Numerada(poligonal, tabelas, MODOS.index(principal.modo), principal.tabela.moeda))
            self._numeros[chave] = len(self.todas) - 1
        return self._numeros[chave]

    def conferir(self, tipo: Tipo, leituras: dict[str, date], em: date, aliquotas: Aliquotas = (None, None)) -> int:
        """Refuse what `conta` refuses whatever the volume; or give the number of the last day's scale."""
        if not tipo.tabela:
            raise Recusa("Falta a chave da tabela.", "tabela")
        pedido = Condicoes.ler(leituras).model_copy(update=tipo._asdict())
        trechos = trechos_de(pedido, replace(self.vigencias, em=em))
        numeros = [self._da_composicao(trecho.composicao, tipo, pedido.dias) for trecho in trechos]
        conferir_tributos((tabela for n in numeros for tabela in self.todas[n].tabelas), *aliquotas)
        return numeros[-1]

    def numero(self, tipo: Tipo, periodo: int, dias: int = DIAS_SEM_LEITURAS) -> int:
        """The scale of a bill of `dias` days, on those of them that fall in `periodo`; or `RECUSADA`."""
        if (chave := (tipo, periodo, dias)) not in self._pedidas:
            pedido, vigencias = Condicoes().model_copy(update=tipo._asdict()), self.vigencias
            try:
                (trecho,) = trechos_de(pedido, replace(vigencias, em=self.inicios[periodo]))
                self._pedidas[chave] = self._da_composicao(trecho.composicao, tipo, dias) if tipo.tabela else RECUSADA
            except Recusa:
                return RECUSADA
        return self._pedidas[chave]

    def tarifador(self, casas: int) -> TarifadorDeContas:
        if casas not in self._tarifadores or self._tarifadores[casas][0] != len(self.todas):
            self._tarifadores[casas] = len(self.todas), TarifadorDeContas([n.poligonal for n in self.todas], casas)
        return self._tarifadores[casas][1]
