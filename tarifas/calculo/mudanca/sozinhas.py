"""A table with one price and no like in its group, where any figure would fit a law of its own."""

from collections.abc import Iterator

from tarifas.calculo.mudanca.deslizes import diagnosticar
from tarifas.calculo.mudanca.leis import PARADO, Lei, razao, redondo
from tarifas.calculo.mudanca.series import Serie

VEZES_A_MAIOR_MUDANCA = 4


def quantia_alem_da_margem(serie: Serie, lei: Lei) -> float | None:
    """What a law adds beyond moving the price less its cost. None where the table in force states no cost."""
    if (custo := serie.antiga.custo_gas) is None:
        return None
    resto = lei.soma - float(custo) * (1 - lei.fator)
    return 0.0 if abs(resto) < min(1e-3, 20 * max(par.passo for par in serie.pares)) else resto


def _com_o_seu_custo(serie: Serie, outras: dict[Serie, Lei]) -> Iterator[Lei]:
    antes, depois = serie.antiga.custo_gas, serie.tabela.custo_gas
    for outra, lei in outras.items() if antes is not None else ():
        if depois is not None and depois != antes:
            yield Lei(lei.fator, float(depois) - lei.fator * float(antes or 0))
        if (resto := quantia_alem_da_margem(outra, lei)) is not None:
            yield Lei(lei.fator, float(antes or 0) * (1 - lei.fator) + resto)


def _entre_quantias(serie: Serie, outras: dict[Serie, Lei]) -> Lei:
    """It may have an amount of its own, unless it looks like a slip from another's or is out of all proportion."""
    par, opcoes = serie.distintos[0], list(dict.fromkeys([*_com_o_seu_custo(serie, outras), *outras.values()]))
    if cabem := [lei for lei in opcoes if lei.cabe(par)]:
        return cabem[0]
    if com_causa := [lei for lei in opcoes if diagnosticar(serie, par, lei).causa]:
        return com_causa[0]
    so_a_margem = serie.antiga.custo_gas and all(quantia_alem_da_margem(*outra) == 0 for outra in outras.items())
    custo_novo = serie.tabela.custo_gas not in (None, serie.antiga.custo_gas)
    maior = max(abs((lei.fator - 1) * par.antes + lei.soma) for lei in opcoes)
    if so_a_margem or custo_novo or abs(par.depois - par.antes) > max(VEZES_A_MAIOR_MUDANCA * maior, par.antes / 8):
        return opcoes[0]
    return Lei(opcoes[0].fator, round(par.depois - opcoes[0].fator * par.antes, 9))


def lei_da_sozinha(serie: Serie, leis: dict[Serie, Lei]) -> Lei:
    lei, par = leis[serie], serie.distintos[0]
    if len(serie.distintos) > 1 or lei.cabe(par):
        return lei
    outras = {s: sua for s, sua in leis.items() if s is not serie and s.semelhantes == serie.semelhantes}
    if not outras and set(leis.values()) == {PARADO} and par.antes and par.depois > 0:
        return Lei(redondo(*razao(par)))
    acompanhada = serie.antiga.grupo and any(s.antiga.grupo == serie.antiga.grupo for s in outras)
    com_quantia = {s: sua for s, sua in outras.items() if sua.soma}
    return _entre_quantias(serie, com_quantia) if com_quantia and not acompanhada else lei
