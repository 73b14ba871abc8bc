"""The geometry of charts, which templates draw as SVG. Coordinates are text, so no locale can change their point."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import ceil, floor

from portal.calculo.memoria import Quadro
from portal.calculo.numeros import casas_de, formatar


@dataclass(frozen=True)
class Barra:
    rotulo: str
    texto: str
    inicio: str
    largura: str
    negativa: bool


def em_barras(itens: Sequence[tuple[str, str]]) -> list[Barra]:
    """On a scale of 100 that holds zero and every value."""
    valores = [Decimal(valor) for _, valor in itens]
    menor, maior = min(Decimal(0), *valores), max(Decimal(0), *valores)
    escala = 100 / (maior - menor or Decimal(1))
    return [
        Barra(
            rotulo,
            formatar(valor),
            f"{(min(valor, Decimal(0)) - menor) * escala:.2f}",
            f"{abs(valor) * escala:.2f}",
            valor < 0,
        )
        for (rotulo, _), valor in zip(itens, valores, strict=True)
    ]


@dataclass(frozen=True)
class Curva:
    nome: str
    pontos: Sequence[tuple[Decimal, Decimal]]
    degraus: bool = False
    """Whether each value holds until the next point, as a tariff does."""


@dataclass(frozen=True)
class Grafico:
    """Positions are percentages of the drawing area, from its top left."""

    titulo: str
    tracos: list[tuple[str, str]]
    marcas_x: list[tuple[str, str]]
    marcas_y: list[tuple[str, str]]
    destaque: tuple[str, str] | None
    quadro: Quadro
    """The same values, for those who cannot see the chart or want the figures."""


def marcas_ate(maior: Decimal, menor: Decimal = Decimal(0)) -> list[Decimal]:
    """Round values, five steps at most, that span the two."""
    bruto = (maior - menor or abs(maior) or Decimal(1)) / 4
    passo = next(p for m in (1, 2, 5, 10) if (p := Decimal(m).scaleb(bruto.adjusted())) >= bruto)
    primeira = floor(menor / passo)
    return [n * passo for n in range(primeira, max(ceil(maior / passo), primeira + 1) + 1)]


def em_linhas(
    titulo: str,
    curvas: Sequence[Curva],
    eixo_x: Sequence[tuple[Decimal, str]],
    quadro: Quadro,
    destaque: tuple[Decimal, Decimal] | None = None,
    com_zero: bool = True,
) -> Grafico:
    """`eixo_x` gives the labelled positions of the horizontal axis. The vertical one, of money, holds zero or else
    spans just the values."""
    xs = [x for curva in curvas for x, _ in curva.pontos] + [x for x, _ in eixo_x]
    ys = [Decimal(0)] * com_zero + [y for curva in curvas for _, y in curva.pontos]
    eixo_y, esquerda = marcas_ate(max(ys), min(ys)), min(xs)
    largura, altura = max(xs) - esquerda or 1, eixo_y[-1] - eixo_y[0]
    casas = casas_de((eixo_y[1] - eixo_y[0]).normalize())

    def em_x(x: Decimal) -> str:
        return f"{(x - esquerda) * 100 / largura:.2f}"

    def em_y(y: Decimal) -> str:
        return f"{(eixo_y[-1] - y) * 100 / altura:.2f}"

    def tracar(curva: Curva) -> str:
        (x0, y0), *resto = [(em_x(x), em_y(y)) for x, y in curva.pontos]
        return f"M{x0},{y0}h0" + "".join(f"H{x}V{y}" if curva.degraus else f"L{x},{y}" for x, y in resto)

    return Grafico(
        titulo,
        [(curva.nome, tracar(curva)) for curva in curvas if curva.pontos],
        [(em_x(x), rotulo) for x, rotulo in eixo_x],
        [(em_y(y), formatar(y, casas and max(casas, 2))) for y in eixo_y],
        (em_x(destaque[0]), em_y(destaque[1])) if destaque else None,
        quadro,
    )
