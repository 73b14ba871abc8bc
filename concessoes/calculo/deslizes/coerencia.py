from collections.abc import Iterator, Sequence
from fractions import Fraction

from concessoes.calculo.declaracao import Declarado
from concessoes.calculo.deslizes.frases import VOLUME, citar, deslize, quantia
from concessoes.calculo.deslizes.historico import MesDeclarado, usual

PARTES_DO_FATURAMENTO = {
    "arrecadado_rdo": (30, 95, 200),
    "tributos": (2, 12, 40),
    "arrecadado_rpu": (0, 5, 100),
    "receitas_acessorias": (0, 1, 100),
}
"""The least, the typical and the most, in percent."""
PRECO_MINIMO, PRECO_MAXIMO, FOLGA_DO_PRECO = Fraction(1, 10), 100, 2


def contra_o_faturamento(dados: Declarado, moeda: str) -> Iterator[str]:
    """Only the collection is doubted for being zero: a company may be exempt from taxes."""
    centesimo = Fraction(dados.faturamento) / 100
    for campo, (minimo, tipico, maximo) in PARTES_DO_FATURAMENTO.items():
        valor = dados.valores[campo]
        if (valor or campo == "arrecadado_rdo") and not minimo * centesimo <= valor <= maximo * centesimo:
            faixa = f"de {minimo}% a {maximo}%" if minimo else f"até {maximo}%"
            yield (
                f"{citar(campo, valor, moeda)} não condiz com o faturamento, de "
                f"{quantia('faturamento', dados.faturamento, moeda)}; esperava-se {faixa} dele. "
                f"Se o faturamento está certo, reveja este valor. {deslize(campo, valor, tipico * centesimo, moeda)}"
            )


def _precos(meses: Sequence[MesDeclarado]) -> list[Fraction]:
    medidos = [m.valores for m in meses if m.valores.get(VOLUME) and m.valores["faturamento"]]
    return [Fraction(valores["faturamento"]) / Fraction(valores[VOLUME]) for valores in medidos]


def contra_o_volume(dados: Declarado, meses: Sequence[MesDeclarado], moeda: str) -> Iterator[str]:
    """The price of a m³ is held to the concession's own or, for want of it, to what any service could charge."""
    if not dados.volume_faturado:
        return
    preco, precos = Fraction(dados.faturamento) / Fraction(dados.volume_faturado), _precos(meses)
    if centro := usual(preco, precos, FOLGA_DO_PRECO):
        esperado = f"cerca de {quantia('', centro, moeda)}"
    elif not PRECO_MINIMO <= preco <= PRECO_MAXIMO and not any(m.atestado for m in meses):
        esperado = f"de {quantia('', PRECO_MINIMO, moeda)} a {quantia('', Fraction(PRECO_MAXIMO), moeda)}"
    else:
        return
    yield (
        f"{citar(VOLUME, dados.volume_faturado, moeda)} não condiz com o faturamento: dá {quantia('', preco, moeda)} "
        f"por m³, e esperava-se {esperado}. Um dos dois está em outra unidade ou com a vírgula fora do lugar?"
    )
