"""A law is new = fator × old + soma. It covers a percentage, an amount, a percentage of the price less a cost, and any
two of those together. Each price allows an interval of values, and the laws worth trying lie where most overlap."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import combinations
from statistics import fmean, linear_regression
from typing import NamedTuple

from tarifas.calculo.mudanca.series import Par, Serie

Intervalo = tuple[float, float]
FATORES, SOMAS = 4, 6
LINHAS_COMBINADAS = 16
AMOSTRA = 200


class Lei(NamedTuple):
    fator: float = 1.0
    soma: float = 0.0

    def fora(self, pares: Sequence[Par]) -> list[Par]:
        fator, soma = self
        if self == PARADO:
            return [par for par in pares if par.antes != par.depois]
        return [
            p for p in pares if (erro := abs(p.depois - fator * p.antes - soma)) * 2 > p.passo and erro > p.folga(fator)
        ]

    def cabe(self, par: Par) -> bool:
        return not self.fora([par])

    def acertos(self, pares: Sequence[Par]) -> int:
        return len(pares) - len(self.fora(pares))


PARADO = Lei()


def redondo(de: float, ate: float) -> float:
    """The shortest decimal in an interval, as the agency probably wrote it."""
    meio = (de + ate) / 2
    return next((curto for casas in range(14) if de <= (curto := round(meio, casas)) <= ate), meio)


def picos(intervalos: list[Intervalo], quantos: int) -> Iterator[float]:
    """The point that most intervals hold; then the same among those that do not hold it. Two at least must."""
    for _ in range(quantos):
        inicios, fins = sorted(de for de, _ in intervalos), sorted(ate for _, ate in intervalos)
        abertos = [n - bisect_left(fins, de) for n, de in enumerate(inicios, 1)]
        if max(abertos, default=0) < 2:
            return
        de = inicios[abertos.index(max(abertos))]
        yield (ponto := redondo(de, fins[bisect_left(fins, de)]))
        intervalos = [(a, b) for a, b in intervalos if not a <= ponto <= b]


def razao(par: Par) -> Intervalo:
    folga = par.folga(abs(par.depois / par.antes))
    de, ate = (par.depois - folga) / par.antes, (par.depois + folga) / par.antes
    return min(de, ate), max(de, ate)


def amostra(pares: Sequence[Par], quantos: int = AMOSTRA) -> Sequence[Par]:
    return pares[:: -(-len(pares) // quantos) or 1]


def _inclinacoes(serie: Serie) -> Iterator[Intervalo]:
    """Whatever is added to both, the difference between two prices moves by the fator."""
    for um, outro in combinations(sorted(amostra(serie.distintos, LINHAS_COMBINADAS)), 2):
        if (distancia := outro.antes - um.antes) > 20 * um.passo_antes:
            fator = (outro.depois - um.depois) / distancia
            if abs(fator - 1) > (folga := (um.folga(abs(fator)) + outro.folga(abs(fator))) / distancia):
                yield fator - folga, fator + folga


def candidatas(series: Sequence[Serie]) -> list[Lei]:
    """Simplest first."""
    movidos = list({par[:2]: par for s in series for par in amostra(s.distintos) if par.antes != par.depois}.values())
    razoes = [razao(par) for par in movidos if par.antes]
    inclinacoes = [intervalo for serie in series for intervalo in _inclinacoes(serie)]
    puros = [fator for fator in picos(razoes, FATORES) if fator > 0]
    if puros and Lei(puros[0]).acertos(movidos) >= len(movidos) - max(1, len(movidos) // 200) > LINHAS_COMBINADAS:
        return [PARADO, Lei(puros[0])]
    mistos = [fator for fator in picos(razoes + inclinacoes, 2) if fator > 0]
    leis = [PARADO, *map(Lei, mistos), *map(Lei, puros)]
    for fator in dict.fromkeys([1.0, *mistos]):
        restos = [(p.depois - fator * p.antes, p.folga(fator)) for p in movidos]
        somas = [(resto - folga, resto + folga) for resto, folga in restos if abs(resto) > folga]
        leis += [Lei(fator, soma) for soma in picos(somas, SOMAS)]
    return list(dict.fromkeys(leis))


def apurar(lei: Lei, series: Sequence[Serie]) -> Lei:
    """The law found again from every price of the columns that took it, if some price then fits that did not."""
    pares = [par for serie in series for par in serie.distintos]
    if lei == PARADO or not (fora := lei.fora(pares)):
        return lei
    perto = [p for p in pares if abs(p.depois - lei.fator * p.antes - lei.soma) < 5 * p.folga(lei.fator) and p.antes]
    if len(perto) <= len(pares) - len(fora):
        return lei
    if not lei.soma:
        outra = Lei(next(picos(list(map(razao, perto)), 1), lei.fator))
    elif lei.fator == 1 or len(perto) < AMOSTRA:
        outra = Lei(lei.fator, round(fmean(p.depois - lei.fator * p.antes for p in perto), 9))
    else:
        outra = Lei(*linear_regression([p.antes for p in perto], [p.depois for p in perto]))
    return outra if len(outra.fora(pares)) < len(fora) else lei
