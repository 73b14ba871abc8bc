"""What a departing price should have been, and how the hand may have slipped."""

from decimal import Decimal
from math import log10
from typing import NamedTuple

from tarifas.calculo.mudanca.leis import PARADO, Lei
from tarifas.calculo.mudanca.series import Par, Serie


class Deslize(NamedTuple):
    esperado: Decimal
    causa: str = ""


def possiveis(serie: Serie, par: Par, lei: Lei) -> list[Decimal]:
    """The values that rounding allows, likeliest first."""
    antes = serie.antiga.numero(par.linha_antiga, serie.coluna.nome) or Decimal(0)
    if lei == PARADO or not antes:
        return [antes]
    casas = round(-log10(par.passo)) if par.passo < 0.02 else 2
    de_moeda = par.passo in (0.05, 0.10)
    passo = Decimal(f"{par.passo:.2f}") if de_moeda else Decimal(1).scaleb(-min(casas, _casas_da_antiga(par, casas)))
    centro = antes * Decimal(repr(lei.fator)) + Decimal(repr(lei.soma))
    perto = [(round(centro / passo) + n) * passo for n in range(-12, 13)]
    cabem = [valor for valor in perto if lei.cabe(par._replace(depois=float(valor)))]
    return sorted(cabem or perto[12:13], key=lambda valor: abs(valor - centro))


def _casas_da_antiga(par: Par, casas: int) -> int:
    """A comma shifted to the left adds a place that the price does not have."""
    deslocada = par.passo < par.passo_antes < 0.02 and abs(par.depois) * 5 < abs(par.antes)
    return round(-log10(par.passo_antes)) if deslocada else casas


def _nos_algarismos(escrito: Decimal, certo: Decimal) -> str:
    if any(abs(escrito - certo.scaleb(n)) < Decimal(1).scaleb(_expoente(escrito)) for n in (-3, -2, -1, 1, 2, 3)):
        return "vírgula deslocada"
    casas = -min(_expoente(escrito), int(certo.as_tuple().exponent))
    um, outro = (f"{valor:024.{casas}f}".replace(".", "") for valor in (escrito, certo))
    trocados = [i for i, (a, b) in enumerate(zip(um, outro, strict=False)) if a != b]
    if len(trocados) == 1:
        return "um algarismo errado"
    if len(trocados) == 2 and (i := trocados[0]) + 1 == trocados[1] and um[i : i + 2] == outro[i : i + 2][::-1]:
        return "dois algarismos trocados de lugar"
    return ""


def _expoente(valor: Decimal) -> int:
    return min(-2, int(valor.normalize().as_tuple().exponent))


def diagnosticar(serie: Serie, par: Par, lei: Lei) -> Deslize:
    tabela, nome, valores = serie.tabela, serie.coluna.nome, possiveis(serie, par, lei)
    escrito = tabela.numero(par.linha, nome)
    assert escrito is not None
    if par.antes == par.depois:
        return Deslize(valores[0], "ficou o valor anterior")
    for vizinha, qual in ((par.linha - 1, "de cima"), (par.linha + 1, "de baixo")):
        if 0 <= vizinha < len(tabela.linhas) and tabela.numero(vizinha, nome) == escrito:
            if any(outro.linha == vizinha and outro.antes == par.antes for outro in serie.pares):
                continue  # the two were already alike
            return Deslize(valores[0], f"repete a linha {qual}")
    causas = (Deslize(valor, _nos_algarismos(escrito, valor)) for valor in valores[:3])
    return next((deslize for deslize in causas if deslize.causa), Deslize(valores[0]))
