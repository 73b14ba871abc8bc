"""The geometry of charts, which templates draw as SVG. Coordinates are text, so no locale can change their point."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from portal.calculo.numeros import formatar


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
