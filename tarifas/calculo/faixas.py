"""Bands, and the notes under them, as people write them."""

import re
from dataclasses import dataclass
from decimal import Decimal

from portal.calculo.erros import Recusa
from portal.calculo.numeros import Convencao, ler_numero
from portal.calculo.texto import citar, dobrar

_UNIDADE = re.compile(
    r"\(?(?:m ?(?:<sup>3</sup>|\^?3)|metros? cubicos?)(?: ?(?:/|por|ao) ?(?:mes|dia|semana)| mensais| diarios)?\)?"
    r"|^(?:consumos?|volumes?)\b|^faixa(?= de | ate )|^(?:faixa \d{1,2}|\d{1,2}a faixa) ?[:-](?= \w.* )|\(?inclusive\)?"
)
_N = r"(\d[\d., ]*\d|\d)"
_ACIMA = (
    r"(?:>=?|≥|acima(?: de)?|(?:maior|mais)(?: do)? que|(?:maior|mais) de|(?:maior ou igual|superior(?:es)?) a"
    r"|a partir de|alem de|apos|\+ ?de|excedentes?(?: de| a| acima de)?)"
)
_ATE = (
    r"(?:<=?|≤|ate|no maximo|menor ou igual a|(?:menor|menos)(?: do)? que|menos de|(?:igual ou )?inferior a|abaixo de)"
)
_ENTRE = re.compile(rf"(?:{_ACIMA}|de|entre)? ?{_N} ?(?:e ?{_ATE}|{_ATE}|a|e|[-–—]) ?{_N}")
_SO_ATE = re.compile(rf"(?:{_ATE})? ?{_N}")
_ABERTA = re.compile(rf"{_ACIMA} ?{_N}|(?:de )?{_N} ?(?:ou mais|e mais|em diante|(?:e |ou )?acima|[-–—]? ?\+)")
_POR_M3 = re.compile(r"\$ ?(-?\d{1,6},\d{1,20}) ?/ ?m3")
_SEM_LIMITE = {"", "-", "–", "unico", "unica", "faixa unica", "sem limite", "qualquer", "todos", "qualquer volume"}


@dataclass(frozen=True)
class FaixaEscrita:
    de: Decimal | None
    """The lower end, where the text gives one."""
    ate: Decimal | None


def _pontas(texto: str) -> tuple[str, str] | None:
    simples = " ".join(_UNIDADE.sub(" ", dobrar(texto[:120])).split())
    if simples in _SEM_LIMITE:
        return ("", "") if simples or not texto.strip() else None
    if entre := _ENTRE.fullmatch(simples):
        return entre[1], entre[2]
    if aberta := _ABERTA.fullmatch(simples):
        return aberta[1] or aberta[2], ""
    if ate := _SO_ATE.fullmatch(simples):
        return "", ate[1]
    return None


def numeros_da_faixa(texto: str) -> list[str]:
    return [ponta for ponta in _pontas(texto) or () if ponta]


def ler_faixa(texto: str, convencao: Convencao | None = None) -> FaixaEscrita:
    """A bare number is an upper limit."""
    if (pontas := _pontas(texto)) is None:
        raise Recusa(f"{citar(texto)} não é uma faixa; escreva como “Até 6,00”, “6,01 a 100,00” ou “> 100,00”.")
    de, ate = (ler_numero(ponta, convencao) if ponta else None for ponta in pontas)
    return FaixaEscrita(de, ate)


def e_faixa(texto: str, *, escrita: bool = False) -> bool:
    """Whether the text has a band's shape, its numbers good or not. With `escrita`, a bare number does not count."""
    return (
        bool(texto)
        and _pontas(texto) is not None
        and not (escrita and re.fullmatch(r"[-\d., ]+", texto) and not re.search(r"\d ?- ?\d", texto))
    )


def valores_por_m3(texto: str) -> list[Decimal]:
    return [ler_numero(valor) for valor in _POR_M3.findall(dobrar(texto))]


def manda_acrescer(notas: list[str]) -> bool:
    return any(
        re.search("(acrescid|adicionad)o", dobrar(nota)) and re.search(r"\bgas\b", dobrar(nota)) for nota in notas
    )
