"""Choosing the laws, and one of them for each column of each table."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from tarifas.calculo.mudanca.leis import PARADO, Lei, amostra, apurar, candidatas
from tarifas.calculo.mudanca.series import Par, Serie, leituras, parear_tabelas, series_de
from tarifas.calculo.mudanca.sozinhas import lei_da_sozinha
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import VALORES

PARTE_EXPLICADA = 0.75
LEIS_MAXIMAS = 8
CURTA = 2
"""A column of so few prices cannot show a law of its own and a slip as well."""
Acertos = dict[Lei, dict[Serie, int]]


@dataclass
class Mudanca:
    tabelas: list[tuple[Tabela, Tabela]]
    """Each with the one in force."""
    series: list[Serie]
    leis: dict[Serie, Lei] = field(default_factory=dict)
    """A column that follows none is left out."""
    desvios: list[tuple[Serie, Par]] = field(default_factory=list)

    @property
    def precos(self) -> int:
        return sum(len(serie.pares) for serie in self.series)

    @cached_property
    def movidos(self) -> int:
        return sum(par.antes != par.depois for serie in self.series for par in serie.distintos)

    @property
    def avulsas(self) -> list[Serie]:
        """A list of values holds unlike things, so no law is expected of it."""
        return [s for s in self.series if s not in self.leis and s.tabela.especie is not VALORES]

    @cached_property
    def inexplicados(self) -> int:
        return len({(serie, par[:2]) for serie, par in self.desvios}) + sum(len(s.distintos) for s in self.avulsas)

    @property
    def tem_regra(self) -> bool:
        """Most of what moves follows it; or nothing moves but a price or two."""
        distintos = sum(len(serie.distintos) for serie in self.series)
        if set(self.leis.values()) <= {PARADO}:
            return bool(self.leis) and self.inexplicados <= min(3, distintos // 10)
        return self.inexplicados <= max(1, (1 - PARTE_EXPLICADA) * self.movidos)


def _escolher(acertos: Acertos, tamanhos: dict[Serie, int]) -> list[Lei]:
    """A law is taken if it explains more prices than it has new figures, in columns that mostly follow it."""
    escolhidas = [PARADO]
    melhor = {serie: n if 2 * n > tamanhos[serie] else 0 for serie, n in acertos[PARADO].items()}

    def ganho(lei: Lei) -> float:
        novos = (lei.fator not in {outra.fator for outra in escolhidas}) + (lei.soma != 0)
        suas = [s for s, n in acertos[lei].items() if n > melhor[s] and (2 * n > tamanhos[s] or tamanhos[s] <= CURTA)]
        provas = {par[:2] for serie in suas for par in amostra(serie.distintos, 20) if lei.cabe(par)}
        return sum(acertos[lei][s] - melhor[s] for s in suas) - novos * 1.01 if len(provas) > novos else -1

    while len(escolhidas) <= LEIS_MAXIMAS and ganho(lei := max(acertos, key=ganho)) > 0:
        escolhidas.append(lei)
        melhor = {serie: max(n, acertos[lei][serie]) for serie, n in melhor.items()}
    return escolhidas


def _atribuir(escolhidas: list[Lei], acertos: Acertos, tamanhos: dict[Serie, int]) -> dict[Serie, Lei]:
    """Where laws tie, or none fits a short column, it takes that of its like."""
    votos: Counter[tuple[object, Lei]] = Counter()
    for serie in tamanhos:
        for lei in escolhidas:
            for grupo in ((serie.semelhantes, serie.antiga.grupo), serie.semelhantes, serie.coluna.nome, ""):
                votos[grupo, lei] += acertos[lei][serie]
    leis = {}
    for s, tamanho in tamanhos.items():
        grupos = ((s.semelhantes, s.antiga.grupo), s.semelhantes, s.coluna.nome, "")
        apoios = {lei: [acertos[lei][s], *(votos[grupo, lei] for grupo in grupos)] for lei in escolhidas}
        parada = acertos[PARADO][s] == tamanho  # a tiny change of other prices would fit it too
        lei = PARADO if parada else max(apoios, key=apoios.__getitem__)
        if 2 * acertos[lei][s] > tamanho or (tamanho <= CURTA and s.tabela.especie is not VALORES):
            leis[s] = lei
    return leis


def _explicar(tabelas: list[tuple[Tabela, Tabela]], series: list[Serie]) -> Mudanca:
    amostras = {serie: amostra(serie.distintos) for serie in series}
    tamanhos = {serie: len(pares) for serie, pares in amostras.items()}
    acertos = {lei: {serie: lei.acertos(pares) for serie, pares in amostras.items()} for lei in candidatas(series)}
    leis = _atribuir(_escolher(acertos, tamanhos), acertos, tamanhos)
    if sum(tamanhos[serie] for serie in leis) < sum(tamanhos.values()) / 4:
        return Mudanca(tabelas, series)  # no rule, so no need to try every price
    apuradas = {lei: apurar(lei, [s for s, sua in leis.items() if sua == lei]) for lei in set(leis.values())}
    leis = {serie: apuradas[lei] for serie, lei in leis.items()}
    leis = {serie: lei_da_sozinha(serie, leis) for serie in leis}
    desvios = [(serie, par) for serie, lei in leis.items() for par in lei.fora(serie.pares)]
    return Mudanca(tabelas, series, leis, desvios)


def explicar(novas: Sequence[Tabela], antigas: Sequence[Tabela]) -> Mudanca:
    """Under the finest rounding that accounts for the figures."""
    tabelas, tentativas = parear_tabelas(novas, antigas), []
    for series in leituras(series_de(tabelas)):
        tentativas.append(mudanca := _explicar(tabelas, series))
        if mudanca.inexplicados <= 1:
            break
    menos = min(mudanca.inexplicados for mudanca in tentativas)
    return next(mudanca for mudanca in tentativas if mudanca.inexplicados <= menos + 1)
