"""Exact rounding. Calculations carry fractions, so a tie is a true tie and not an artefact of precision."""

from decimal import Decimal
from fractions import Fraction
from typing import Literal

from portal.calculo.numeros import em_texto, formatar

Exato = Fraction | Decimal | int
Modo = Literal["meio_acima", "meio_par", "truncar"]
MODOS: dict[str, str] = {
    "meio_acima": "meio para cima",
    "meio_par": "meio para o par (NBR 5891)",
    "truncar": "truncamento",
}
CASAS_DE_ESTADO = 30
"""Places kept when an unrounded value must be stored, as between two reajustes."""


def dividir(dividendo: int, divisor: int, modo: Modo = "meio_acima") -> int:
    """Integer division, rounded. `meio_acima` takes ties away from zero."""
    quociente, resto = divmod(abs(dividendo), divisor)
    if modo != "truncar":
        empate_sobe = modo == "meio_acima" or quociente % 2 == 1
        quociente += 2 * resto > divisor or (2 * resto == divisor and empate_sobe)
    return -quociente if dividendo < 0 else quociente


def arredondar(valor: Exato, casas: int = 2, modo: Modo = "meio_acima", passo: Decimal | None = None) -> Decimal:
    """Round once: to `casas` places, or to a multiple of `passo` shown with `casas` places."""
    if passo:
        multiplos = Fraction(valor) / Fraction(passo)
        valor = dividir(multiplos.numerator, multiplos.denominator, modo) * Fraction(passo)
    escalado = Fraction(valor) * 10**casas
    return Decimal(f"{dividir(escalado.numerator, escalado.denominator, modo)}E-{casas}")


def guardar(valor: Exato, casas: int = CASAS_DE_ESTADO) -> Decimal:
    """A decimal that is exact when the value fits in `casas` places, without trailing zeros."""
    return Decimal(em_texto(arredondar(valor, casas), 0))


def mostrar(valor: Exato) -> str:
    """For a memória: a decimal as it was given, a fraction to ten places with `…` where digits follow."""
    if not isinstance(valor, Fraction):
        return formatar(valor)
    curto = arredondar(valor, 10, "truncar")
    return formatar(curto, 0) if curto == valor else formatar(curto) + "…"


def taxa(percentual: Exato) -> Fraction:
    return Fraction(percentual) / 100
