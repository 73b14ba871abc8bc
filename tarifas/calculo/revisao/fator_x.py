"""The fator X: the yearly cut that brings the revenue down to the efficient revenue, in present value."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from pydantic import Field

from portal.calculo.arredondamento import arredondar, mostrar, taxa
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.metodo import Metodo
from portal.calculo.modelo import Modelo, Positivo, Valor
from tarifas.calculo.revisao import fluxo

ESCALA = 10**16


class AnoDeReceita(Modelo):
    receita: Positivo = Field(title="Receita")
    receita_eficiente: Positivo = Field(title="Receita eficiente")


class EntradaFatorX(fluxo.Descontado):
    anos: tuple[AnoDeReceita, ...] = fluxo.lista_de_anos("O fator X incide a partir do segundo.", minimo=2)


class FatorX(fluxo.ComFluxo):
    fator_x_pct: Valor


def _raiz(coeficientes: Sequence[Fraction]) -> Fraction | None:
    """Of a polynomial that rises from 0 to 2, by bisection in whole numbers.

    It is exact, or else the middle of the step of 1 ÷ ESCALA that holds it, which rounds as the root itself would.
    """
    comum = lcm(*(c.denominator for c in coeficientes))
    inteiros = [int(c * comum) * ESCALA**grau for grau, c in enumerate(reversed(coeficientes))]

    def em(ponto: int) -> int:
        total = 0
        for inteiro in inteiros:
            total = total * ponto + inteiro
        return total

    baixo, alto = 0, 2 * ESCALA
    if em(baixo) >= 0 or em(alto) < 0:
        return None
    while alto - baixo > 1:
        meio = (baixo + alto) // 2
        baixo, alto = (meio, alto) if em(meio) < 0 else (baixo, meio)
    return Fraction(alto, ESCALA) if em(alto) == 0 else Fraction(baixo + alto, 2 * ESCALA)


def _resolver(anos: Sequence[AnoDeReceita], taxa_pct: Fraction, vezes: Fraction = Fraction(1)) -> Fraction | None:
    coeficientes = [fluxo.descontar(ano.receita, n, taxa_pct) * vezes for n, ano in enumerate(anos, 1)]
    coeficientes[0] -= fluxo.presente((ano.receita_eficiente for ano in anos), taxa_pct)
    return None if (raiz := _raiz(coeficientes)) is None else (1 - raiz) * 100


def _quadros(caderno: Caderno, entrada: EntradaFatorX, x: Fraction) -> tuple[fluxo.Saldo, ...]:
    def variante(taxa_pct: Fraction, vezes: Fraction) -> str:
        outro = _resolver(entrada.anos, taxa_pct, vezes)
        return "–" if outro is None else f"{mostrar(arredondar(outro, 4))}%"

    fluxo.anotar_anos(caderno, entrada.anos)
    saldos = fluxo.anotar_fluxo(
        caderno,
        {
            "Receita com o fator X": [Fraction(a.receita) * (1 - taxa(x)) ** n for n, a in enumerate(entrada.anos)],
            "Receita eficiente": [-Fraction(ano.receita_eficiente) for ano in entrada.anos],
        },
        entrada.taxa_pct,
        "O saldo é o que a receita excede a eficiente. Os valores presentes somam zero, salvo arredondamento.",
    )
    fluxo.anotar_sensibilidade(caderno, "do fator X", entrada.taxa_pct, variante, "Receita")
    return saldos


def calcular_fator_x(entrada: EntradaFatorX) -> FatorX:
    caderno, anos = Caderno("Fator X"), entrada.anos
    if (x := _resolver(anos, caderno.entrada("Taxa de desconto", entrada.taxa_pct, "%"))) is None:
        raise Recusa("Nenhum fator X entre −100% e 100% iguala as duas receitas. Confira as unidades.", "anos")
    fluxo.anotar_presente(caderno, "da receita", [ano.receita for ano in anos], entrada.taxa_pct)
    meta = fluxo.anotar_presente(caderno, "da receita eficiente", [a.receita_eficiente for a in anos], entrada.taxa_pct)
    formula = "X tal que VP(receita × (1 − X)^(ano − 1)) = VP(receita eficiente)"
    caderno.passo("Fator X, por bisseção", formula, conta("X que leva o VP a {}", meta), x, "%", fluxo.CLAUSULA)
    publicado = caderno.arredondar("Fator X", x, 4, "%")
    return FatorX(fator_x_pct=publicado, fluxo=_quadros(caderno, entrada, x), memoria=caderno.fechar())


FATOR_X = Metodo("fator-x", "Fator X", calcular_fator_x, continua=False)
