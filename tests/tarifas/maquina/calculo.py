"""The gas reajuste and cost update, from the method's rules, with a list of what each one reads."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction
from math import prod

from tests.tarifas.maquina.vigencia import Precos, com_efeito, em_vigor

MODOS = {"meio_acima": ROUND_HALF_UP, "meio_par": ROUND_HALF_EVEN, "truncar": ROUND_DOWN}
DEFASAGEM = 2
SEM_PIS_COFINS = 1 - Fraction("0.0924")


def redondo(valor, casas, modo="meio_acima"):
    with localcontext(prec=200):
        return (Decimal(valor.numerator) / valor.denominator).quantize(Decimal(10) ** -casas, MODOS[modo])


def numero_do_mes(dia):
    return dia.year * 12 + dia.month - 1


@dataclass
class Dados:
    """The concession's inputs today, and everyone who entered or changed each."""

    indice: dict[int, Fraction]
    fator_x: dict[date, Fraction] = field(default_factory=dict)
    modo: str = "meio_acima"
    casas: int | None = None
    autores: dict[object, set[str]] = field(default_factory=lambda: defaultdict(set))


@dataclass
class Calculo:
    referencia: date | None = None
    """The day for which a reajuste was asked."""
    gas: Fraction | None = None
    """The new price of gas, before taxes."""
    lidos: dict = field(default_factory=dict)
    fontes: list = field(default_factory=list)
    """Keys of `Dados.autores`."""
    janela: range = range(0)
    percentual: Fraction = Fraction(0)
    exatas: dict[str, Precos] = field(default_factory=dict)
    tabelas: dict[str, Precos] = field(default_factory=dict)

    def autores(self, dados):
        return {autor for fonte in self.fontes for autor in dados.autores[fonte]}


def _partida(calculo, atos, donos):
    """A table still as the last calculation published it goes on from its unrounded values."""
    origem = next((texto for texto in reversed(atos) if texto.calculo), None)
    calculo.lidos["atos"] = {(texto.ato, texto.numero) for texto in (*donos.values(), origem) if texto}
    calculo.lidos["donos"] = {chave: (texto.ato, texto.numero) for chave, texto in donos.items()}
    ultimo = origem.calculo if origem else Calculo()
    tabelas = {chave: texto.tabelas[chave] for chave, texto in donos.items()}
    return {c: ultimo.exatas[c] if ultimo.tabelas.get(c) == precos else precos for c, precos in tabelas.items()}


def _reajuste(calculo, dados, atos, vigencia, modo):
    fim = numero_do_mes(calculo.referencia) - DEFASAGEM + 1
    anterior = next((texto for texto in reversed(atos) if texto.de_reajuste), None)
    calculo.janela = calculo.janela or range(anterior.calculo.janela.stop if anterior else fim - 12, fim)
    desde = max((dia for dia in dados.fator_x if dia <= vigencia), default=None)
    meses, fator_x = {mes: dados.indice[mes] for mes in calculo.janela}, dados.fator_x.get(desde, 0)
    calculo.lidos |= {"meses": meses, "fator X": fator_x, "casas": dados.casas}
    calculo.fontes += [*meses, desde, "casas"]
    acumulado = (prod((1 + pct / 100 for pct in meses.values()), start=Fraction(1)) - 1) * 100
    calculo.percentual = (
        acumulado if dados.casas is None else Fraction(redondo(acumulado, dados.casas, modo))
    ) - fator_x


def calcular(dados, publicados, texto, pedido):
    """What `pedido` gives today for `texto`, or None if it cannot be calculated.

    A republication keeps its rounding and its window, and starts from before itself and what was built on it.
    """
    calculo, modo = Calculo(pedido.referencia, pedido.gas), texto.modo or dados.modo
    if texto.modo:
        depois = publicados[[t.ato for t in publicados].index(texto.ato) :]
        fora = {texto.ato, *(t.ato for t in depois if t.numero == 1 and t.vigencia == texto.vigencia)}
        calculo.janela, publicados = pedido.janela, [t for t in publicados if t.ato not in fora]
    else:
        calculo.lidos["modo"], calculo.fontes = modo, ["modo"]
    atos = com_efeito(publicados, texto.vigencia)
    partida = _partida(calculo, atos, em_vigor(publicados, texto.vigencia))
    if calculo.referencia:
        _reajuste(calculo, dados, atos, texto.vigencia, modo)
    fator = 1 + calculo.percentual / 100
    for chave, (custo, fixo, variavel) in partida.items():
        novo = Fraction(redondo(calculo.gas / SEM_PIS_COFINS, 6, modo)) if calculo.gas else custo
        exata = calculo.exatas[chave] = Precos(novo, fixo * fator, (variavel - custo) * fator + novo)
        calculo.tabelas[chave] = Precos(*(Fraction(redondo(v, n, modo)) for v, n in zip(exata, (6, 2, 6), strict=True)))
    return calculo if partida and (calculo.janela or not calculo.referencia) else None
