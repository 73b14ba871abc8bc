"""Whether the change in the tables admits a stated figure. Rounded prices fix a law only within an interval."""

from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal

from tarifas.calculo.mudanca.explicar import Mudanca
from tarifas.calculo.mudanca.leis import PARADO, Intervalo, Lei, razao
from tarifas.calculo.mudanca.series import Par, Serie
from tarifas.calculo.mudanca.sozinhas import quantia_alem_da_margem


def _comum(intervalos: Iterable[Intervalo], ponto: float) -> Intervalo:
    """What all allow, with the law's own figure."""
    inicios, fins = zip(*(list(intervalos) or [(ponto, ponto)]), strict=True)
    return min(ponto, max(inicios)), max(ponto, min(fins))


def _toca(intervalo: Intervalo, valor: Decimal, folga: Decimal) -> bool:
    return intervalo[0] <= valor + folga and valor - folga <= intervalo[1]


def _diferenca(par: Par) -> Intervalo:
    return par.depois - par.antes - par.folga(1), par.depois - par.antes + par.folga(1)


def _fatores(serie: Serie, lei: Lei) -> Iterator[Intervalo]:
    pares = sorted(par for par in serie.distintos if par.antes and lei.cabe(par))
    if not lei.soma:
        yield from map(razao, pares)
    elif pares and (distancia := pares[-1].antes - pares[0].antes):
        fator = (pares[-1].depois - pares[0].depois) / distancia
        folga = (pares[0].folga(lei.fator) + pares[-1].folga(lei.fator)) / distancia
        yield fator - folga, fator + folga


def _numa_avulsa(mudanca: Mudanca, medida: Callable[[Par], Intervalo], valor: Decimal, folga: Decimal) -> bool:
    """A lone price, or one that follows no law, may have moved by either a percentage or an amount."""
    avulsas = (serie for serie in mudanca.series if serie not in mudanca.leis or len(serie.distintos) == 1)
    movidos = (par for serie in avulsas for par in serie.distintos if par.antes and par.antes != par.depois)
    return any(_toca(medida(par), valor, folga) for par in movidos)


def admite_percentual(mudanca: Mudanca, percentual: Decimal, folga: Decimal) -> bool:
    valor, folga = 1 + percentual / 100, folga / 100
    fatores = {lei.fator for lei in mudanca.leis.values()} - {1}
    for fator in fatores:
        seus = (i for serie, lei in mudanca.leis.items() if lei.fator == fator for i in _fatores(serie, lei))
        if _toca(_comum(seus, fator), valor, folga):
            return True
    if not percentual:
        return PARADO in mudanca.leis.values()
    if fatores:
        soltas = [serie for serie in mudanca.series if serie not in mudanca.leis]
        return _numa_avulsa(Mudanca([], soltas), razao, valor, folga)
    # An amount is a different percentage of each price, and the text may give any of them.
    razoes = [x for s in mudanca.series for p in s.distintos if p.antes and p.antes != p.depois for x in razao(p)]
    return bool(razoes) and _toca((min(razoes), max(razoes)), valor, folga)


def _quantias(mudanca: Mudanca) -> Iterator[Intervalo]:
    for lei in set(mudanca.leis.values()):
        series = [serie for serie, sua in mudanca.leis.items() if sua == lei]
        if lei.fator == 1:
            yield _comum((_diferenca(p) for s in series for p in s.distintos if lei.soma and lei.cabe(p)), lei.soma)
            continue
        for serie in series:
            yield from map(_diferenca, serie.distintos[:1])  # “a tarifa básica sobe R$ 0,30”
            if lei.soma:
                folga = 2 * serie.distintos[0].folga(lei.fator)
                yield from ((x - folga, x + folga) for x in (lei.soma, quantia_alem_da_margem(serie, lei)) if x)


def admite_quantia(mudanca: Mudanca, valor: Decimal, folga: Decimal) -> bool:
    custos = [[tabela.custo_gas or tabela.acrescimo for tabela in par] for par in mudanca.tabelas]
    return (
        any(novo and antigo and novo != antigo and abs(novo - antigo - valor) <= folga for novo, antigo in custos)
        or any(_toca(intervalo, valor, folga) for intervalo in _quantias(mudanca))
        or _numa_avulsa(mudanca, _diferenca, valor, folga)
    )
