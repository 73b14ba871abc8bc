"""Prices paired with those in force."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import NamedTuple

from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import VALORES, Coluna

PASSOS_DE_CABINE = (0.10, 0.05)
MARGEM = 1.03
"""The law is itself an estimate."""
_PASSOS = [10.0**-casas for casas in range(13)]


class Par(NamedTuple):
    antes: float
    depois: float
    passo_antes: float
    """The last place printed, or the coin to which the price was rounded."""
    passo: float
    linha: int
    linha_antiga: int

    def folga(self, fator: float) -> float:
        """How far two roundings, or two truncations, can take the new price from `fator` times the old one."""
        antiga = fator * self.passo_antes
        folga = max(antiga, self.passo) if self.passo == self.passo_antes else (antiga + self.passo) / 2
        return folga * MARGEM + abs(self.depois) * 1e-14


@dataclass(eq=False)
class Serie:
    tabela: Tabela
    antiga: Tabela
    coluna: Coluna
    pares: list[Par]
    """Less those that were zero and still are."""
    distintos: list[Par] = field(init=False)
    """A price repeated down a column is one piece of evidence."""

    def __post_init__(self) -> None:
        self.distintos = list({par[:2]: par for par in self.pares}.values())

    @property
    def familia(self) -> str:
        """Tables that hold no commodity cost may move when the others do not, and the reverse."""
        comeco, antiga = self.tabela.chave.split("-")[0], self.antiga
        if antiga.mercado == "livre" or comeco == "tusd":
            return "livre"
        return "margem" if antiga.acrescimo is not None or antiga.encargo_geral or comeco == "margem" else ""

    @property
    def semelhantes(self) -> tuple[str, str, str]:
        return self.tabela.tipo, self.coluna.nome, self.familia


def parear_tabelas(novas: Sequence[Tabela], antigas: Sequence[Tabela]) -> list[tuple[Tabela, Tabela]]:
    """By key. A table under a new key goes with the only one left over that has its rows."""
    por_chave, chaves = {(t.chave, t.tipo): t for t in antigas}, {(t.chave, t.tipo) for t in novas}
    sobram = [tabela for chave, tabela in por_chave.items() if chave not in chaves]
    pares = []
    for nova in novas:
        if not (antiga := por_chave.get((nova.chave, nova.tipo))):
            iguais = [t for t in sobram if t.tipo == nova.tipo and len(t.linhas) > 2 and _rotulos(t) == _rotulos(nova)]
            antiga = iguais[0] if len(iguais) == 1 else None
        pares += [(nova, antiga)] if antiga else []
    return pares


def _rotulos(tabela: Tabela) -> list[list[str | None]]:
    nomes = [coluna.nome for coluna in tabela.especie.colunas if coluna.papel in ("chave", "limite")]
    return [[linha.get(nome) for linha in tabela.linhas] for nome in nomes]


def parear_linhas(nova: Tabela, antiga: Tabela) -> list[tuple[int, int]]:
    """By name; or by limit, where a band was added or removed."""
    limite = next((c.nome for c in nova.colunas if c.papel == "limite" and c in antiga.colunas), None)
    if limite and len(nova.linhas) != len(antiga.linhas):
        por_limite = {linha[limite]: j for j, linha in enumerate(antiga.linhas)}
        return [(i, por_limite[x[limite]]) for i, x in enumerate(nova.linhas) if x[limite] in por_limite]
    if _rotulos(nova) == _rotulos(antiga):
        return [(i, i) for i in range(len(nova.linhas))]
    antigas = {identidade: j for j, identidade in enumerate(antiga.por_identidade())}
    return [(i, antigas[identidade]) for i, identidade in enumerate(nova.por_identidade()) if identidade in antigas]


def _casas(textos: list[str]) -> list[int]:
    return [min(12, max(2, len(texto.partition(".")[2].rstrip("0")))) for texto in textos]


def _passos(tabela: Tabela, nome: str, linhas: list[int], suas: list[int], outras: list[int]) -> list[float]:
    """Rows are padded with zeros, so a table that records no places shows them in its longest figures."""
    if casas := tabela.casas.get(nome):
        return [_PASSOS[casas[i]] for i in linhas]
    maior = max(suas, default=2)
    return [_PASSOS[n if n == maior or n > outra else min(maior, outra)] for n, outra in zip(suas, outras, strict=True)]


def _serie(nova: Tabela, antiga: Tabela, coluna: Coluna, linhas: list[tuple[int, int]]) -> Serie:
    nome, novas, antigas = coluna.nome, nova.linhas, antiga.linhas
    textos = [(i, j, a, d) for i, j in linhas if (a := antigas[j].get(nome)) and (d := novas[i].get(nome))]
    if not textos:
        return Serie(nova, antiga, coluna, [])
    ies, jotas, antes, depois = map(list, zip(*textos, strict=True))
    de_antes, de_depois = _casas(antes), _casas(depois)
    passos = _passos(antiga, nome, jotas, de_antes, de_depois), _passos(nova, nome, ies, de_depois, de_antes)
    pares = map(Par._make, zip(map(float, antes), map(float, depois), *passos, ies, jotas, strict=True))
    return Serie(nova, antiga, coluna, [par for par in pares if par.antes or par.depois])


def series_de(tabelas: Sequence[tuple[Tabela, Tabela]]) -> list[Serie]:
    series = []
    for nova, antiga in tabelas:
        linhas = parear_linhas(nova, antiga)
        colunas = [c for c in nova.colunas if c.papel == "valor" or (nova.especie is VALORES and c.papel == "medida")]
        series += [_serie(nova, antiga, coluna, linhas) for coluna in colunas]
    return [serie for serie in series if serie.pares]


def _em_moedas(serie: Serie, passo: float) -> bool:
    pares = serie.pares[:100]
    return sum(all(abs(v / passo - round(v / passo)) < 1e-6 for v in par[:2]) for par in pares) >= 0.8 * len(pares) > 1


def leituras(series: list[Serie]) -> Iterator[list[Serie]]:
    """As printed. Then, for fares paid in coins: each rounded to the coin; or each a multiple of a fare so rounded.

    The tables that derive from those fares come last, since they may not rest on the rounding.
    """
    yield series
    de_cabine = [serie for serie in series if serie.tabela.especie.de_cabine]
    if not (passo := next((p for p in PASSOS_DE_CABINE if any(_em_moedas(s, p) for s in de_cabine)), None)):
        return

    def lugar(serie: Serie, par: Par) -> str | None:
        return serie.tabela.linhas[par.linha][serie.tabela.especie.chaves[0].nome]

    bases = {lugar(serie, par): par.antes for serie in reversed(de_cabine) for par in reversed(serie.pares)}

    def alargada(serie: Serie, multiplos: bool) -> Serie:
        vezes = (max(1, p.antes / (bases[lugar(serie, p)] or 1)) if multiplos else 1 for p in serie.pares)
        centavo = 0 if _em_moedas(serie, passo) and not multiplos else 0.01
        passos = (passo * n + centavo for n in vezes)
        return replace(
            serie, pares=[p._replace(passo_antes=u, passo=u) for p, u in zip(serie.pares, passos, strict=True)]
        )

    em_moedas = [serie.tabela for serie in de_cabine if _em_moedas(serie, passo)]
    das_cabines = [serie for serie in de_cabine if any(serie.tabela is tabela for tabela in em_moedas)]
    for quais, multiplos in product([das_cabines, de_cabine][: 1 + (das_cabines != de_cabine)], (False, True)):
        yield [alargada(serie, multiplos) if serie in quais else serie for serie in series]
