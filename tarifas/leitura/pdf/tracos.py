"""The ruling lines, and which of them make one grid."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

from pdfplumber.page import Page
from pdfplumber.utils import cluster_list, cluster_objects

from tarifas.leitura.pdf.letras import Objeto

FOLGA = 3  # points


class Traco(NamedTuple):
    posicao: float
    inicio: float
    fim: float

    def alcanca(self, ponto: float) -> bool:
        return self.inicio - FOLGA <= ponto <= self.fim + FOLGA


@dataclass
class Malha:
    deitados: list[Traco]
    em_pe: list[Traco]

    def fecha(self, y: float) -> bool:
        """Whether that height has a rule above it and another below."""
        return min(t.posicao for t in self.deitados) < y < max(t.posicao for t in self.deitados)


def divisas(tracos: list[Traco], cruzados: list[Traco]) -> list[float]:
    """Where the rules lie, and where those that cross them end, since a table's edge may be left open."""
    pontas = [min(t.inicio for t in cruzados), max(t.fim for t in cruzados)]
    return [sum(grupo) / len(grupo) for grupo in cluster_list([t.posicao for t in tracos] + pontas, FOLGA)]


def paredes(tracos: list[Traco], posicoes: list[float], vaos: list[float]) -> set[tuple[int, int]]:
    """The pairs of a position and a gap along which a rule runs."""
    achadas = set()
    for traco in tracos:
        i = min(range(len(posicoes)), key=lambda n: abs(posicoes[n] - traco.posicao))
        achadas |= {
            (i, j) for j, (a, b) in enumerate(pairwise(vaos)) if min(b, traco.fim) - max(a, traco.inicio) > (b - a) / 3
        }
    return achadas


def _emendados(tracos: Iterable[Traco]) -> list[Traco]:
    inteiros: list[Traco] = []
    for grupo in cluster_objects(list(tracos), itemgetter(0), FOLGA / 2):
        primeiro = len(inteiros)
        for traco in sorted(map(Traco._make, grupo), key=lambda t: t.inicio):
            if len(inteiros) > primeiro and inteiros[-1].alcanca(traco.inicio):
                inteiros[-1] = inteiros[-1]._replace(fim=max(inteiros[-1].fim, traco.fim))
            else:
                inteiros.append(traco)
    return [traco for traco in inteiros if traco.fim - traco.inicio > 2 * FOLGA]


def _lados(figura: Objeto) -> Iterator[tuple[float, float, float, float]]:
    x0, x1, topo, base = (figura[nome] for nome in ("x0", "x1", "top", "bottom"))
    if min(x1 - x0, base - topo) <= FOLGA:
        yield x0, x1, topo, base
    elif figura["object_type"] == "rect":
        yield from ((x0, x1, topo, topo), (x0, x1, base, base), (x0, x0, topo, base), (x1, x1, topo, base))
    else:
        yield from ((min(a, c), max(a, c), min(b, d), max(b, d)) for (a, b), (c, d) in pairwise(figura["pts"]))


def _malhas(figuras: list[Objeto], altura: float) -> list[Malha]:
    lados = [lado for figura in figuras for lado in _lados(figura) if lado[3] >= 0 and lado[2] <= altura]
    deitados = _emendados(Traco((t + b) / 2, x0, x1) for x0, x1, t, b in lados if b - t <= FOLGA < x1 - x0)
    em_pe = (Traco((x0 + x1) / 2, max(t, 0), min(b, altura)) for x0, x1, t, b in lados if x1 - x0 <= FOLGA < b - t)
    malhas = [Malha([traco], []) for traco in deitados]
    for traco in _emendados(em_pe):
        unida, outras = Malha([], [traco]), []
        for malha in malhas:
            if any(traco.alcanca(d.posicao) and d.alcanca(traco.posicao) for d in malha.deitados):
                unida = Malha(unida.deitados + malha.deitados, unida.em_pe + malha.em_pe)
            else:
                outras.append(malha)
        malhas = [*outras, unida] if unida.deitados else outras
    return [malha for malha in malhas if malha.em_pe and len(divisas(malha.em_pe, malha.deitados)) > 2]


def malhas_de(pagina: Page) -> list[Malha]:
    """Grids of two columns or more. Shading stands for the rules only on a page that has none."""
    figuras = [*pagina.lines, *pagina.rects, *pagina.curves]
    riscos = [f for f in figuras if f["stroke"] or min(f["width"], f["height"]) <= FOLGA]
    fundos = [f for f in figuras if f["width"] * f["height"] < pagina.width * pagina.height / 4]
    return _malhas(riscos, pagina.height) or [m for m in _malhas(fundos, pagina.height) if len(m.deitados) > 2]
