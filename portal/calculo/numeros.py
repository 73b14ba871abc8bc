"""The one number parser, and numbers as Brazilians write them."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

from portal.calculo.erros import Recusa
from portal.calculo.texto import citar, limpar

Convencao = Literal["virgula", "ponto"]
"""The decimal mark that a column or a field uses."""

DIGITOS_INTEIROS = 18
CASAS_MAXIMAS = 40

_FORMAS: dict[Convencao, re.Pattern[str]] = {
    "virgula": re.compile(r"(?:[1-9]\d{0,2}(?:\.\d{3})+|\d+)(?:,\d+)?|,\d+", re.ASCII),
    "ponto": re.compile(r"(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?|\.\d+", re.ASCII),
}
_ENFEITES = re.compile(r"^(?:R|Cr|NCz|Cz)\\?\$ ?| ?%$", re.IGNORECASE)
_MILHAR_COM_ESPACO = re.compile(r"[1-9]\d{0,2}(?: \d{3})+[,.]\d+", re.ASCII)
_CIENTIFICO = re.compile(r"\d(?:[.,]\d+)?[eE]([+-]\d{1,2})", re.ASCII)
EXPOENTE_QUE_PERDE_DIGITOS = 11
"""From here up, Excel saves 123456789012 as 1,23457E+11, and the digits are gone."""
_DA_API = re.compile(r"[+-]?\d+(?:\.\d+)?", re.ASCII)


def _despir(texto: str) -> tuple[str, str]:
    """Split off the sign and drop the currency symbol, in either order."""
    corpo = _ENFEITES.sub("", limpar(texto).replace("−", "-").replace("–", "-"))
    sinal = ""
    if corpo.startswith("(") and corpo.endswith(")"):
        sinal, corpo = "-", corpo[1:-1]
    elif corpo[:1] in ("-", "+"):
        sinal, corpo = corpo[0], corpo[1:]
    corpo = _ENFEITES.sub("", corpo.strip())
    return sinal, corpo.replace(" ", "") if _MILHAR_COM_ESPACO.fullmatch(corpo) else corpo


def _leituras(corpo: str) -> dict[Convencao, Decimal]:
    leituras: dict[Convencao, Decimal] = {}
    if _FORMAS["virgula"].fullmatch(corpo):
        leituras["virgula"] = Decimal(corpo.replace(".", "").replace(",", "."))
    if _FORMAS["ponto"].fullmatch(corpo):
        leituras["ponto"] = Decimal(corpo.replace(",", ""))
    return leituras


def marca_decimal(texto: str) -> Convencao | None:
    """The convention that this spelling alone proves, if any."""
    leituras = _leituras(_despir(texto)[1])
    return next(iter(leituras)) if len(leituras) == 1 else None


def convencao_de(textos: Iterable[str]) -> Convencao | None:
    """The convention of a column: the one its unambiguous cells agree on."""
    marcas = {marca for texto in textos if (marca := marca_decimal(texto))}
    return marcas.pop() if len(marcas) == 1 else None


def sugerir(texto: str) -> str | None:
    """A likely reading of a garbled number. It is shown to the user and never used as a value."""
    sinal, corpo = _despir(texto)
    corpo = corpo.translate(str.maketrans("OoIl", "0011"))
    if repetida := re.fullmatch(r"(.*,\d+),\d+", corpo):
        corpo = repetida[1]
    grupos = re.split(r"[ .,]+", corpo)
    if not all(re.fullmatch(r"[0-9]{1,18}", grupo) for grupo in grupos) or len(grupos) > 7:
        return None
    so_milhares = len(grupos) == 1 or ("," not in corpo and all(len(grupo) == 3 for grupo in grupos[1:]))
    numero = "".join(grupos) if so_milhares else f"{''.join(grupos[:-1])}.{grupos[-1]}"
    return formatar(Decimal(sinal + numero))


def ler_numero(texto: str, convencao: Convencao | None = None) -> Decimal:
    """Read a number as a person wrote it. `2.008` needs a convention; `2,008` is Brazilian unless told otherwise."""
    sinal, corpo = _despir(texto[:200])
    if (cientifico := _CIENTIFICO.fullmatch(corpo)) and int(cientifico[1]) < EXPOENTE_QUE_PERDE_DIGITOS:
        return _limitado(Decimal(em_texto(Decimal(sinal + corpo.replace(",", ".")))))
    leituras = _leituras(corpo)
    if not leituras:
        sugestao = sugerir(texto[:200])
        raise Recusa(f"{citar(texto)} não é um número válido." + (f" Seria {sugestao}?" if sugestao else ""))
    if len(set(leituras.values())) == 1:
        valor = next(iter(leituras.values()))
    elif convencao or "," in corpo:
        valor = leituras[convencao or "virgula"]
    else:
        milhar, decimal = formatar(leituras["virgula"], 2), formatar(leituras["ponto"])
        raise Recusa(f"{citar(texto)} é ambíguo: escreva {milhar} ou {decimal}.")
    return _limitado(valor.copy_negate() if sinal == "-" and valor else valor)


def ler_decimal(valor: object) -> Decimal:
    """Read a number from JSON or a query string, where the point is always the decimal mark."""
    if isinstance(valor, Decimal) and valor.is_finite():
        return _limitado(valor)
    if isinstance(valor, int) and not isinstance(valor, bool):
        return _limitado(Decimal(valor))
    if isinstance(valor, str) and _DA_API.fullmatch(valor.strip()):
        return _limitado(Decimal(valor))
    raise Recusa(f"{citar(valor)} não é um número; use ponto decimal e nenhum separador de milhar, como 1312.12.")


def _limitado(valor: Decimal) -> Decimal:
    if valor.adjusted() >= DIGITOS_INTEIROS or casas_de(valor) > CASAS_MAXIMAS:
        raise Recusa(f"O número passa do limite de {DIGITOS_INTEIROS} dígitos inteiros e {CASAS_MAXIMAS} decimais.")
    return valor if valor else valor.copy_abs()


def casas_de(valor: Decimal) -> int:
    return max(0, -int(valor.as_tuple().exponent))


def em_texto(valor: Decimal, casas: int | None = None) -> str:
    """Plain digits with a point. With `casas`, pad or trim zeros to that many places; a digit is never dropped."""
    texto = f"{valor:f}"
    if casas is None:
        return texto
    inteiro, _, fracao = texto.partition(".")
    fracao = fracao.rstrip("0").ljust(casas, "0")
    return f"{inteiro}.{fracao}" if fracao else inteiro


def formatar(valor: Decimal | int | str, casas: int | None = None) -> str:
    """`1.312,12`."""
    return f"{Decimal(em_texto(Decimal(valor), casas)):,f}".translate(str.maketrans(",.", ".,"))


def dinheiro(valor: Decimal | str, moeda: str = "R$") -> str:
    return f"{moeda} {formatar(valor, 2)}"


def com_sinal(valor: Decimal, unidade: str = "") -> str:
    return f"{'+' * (valor > 0)}{formatar(valor)}{unidade}"
