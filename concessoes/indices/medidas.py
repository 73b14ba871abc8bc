"""What a title says that its figures are."""

import re

from portal.calculo.texto import dobrar

_ACUMULADA = re.compile(
    r"acum|\bac\.|accum|(?<!\d)(?:[2-9]|\d\d) ?(?:m|mes|meses|months)\b|(?:tres|seis|doze) meses|\b(?:no|do|ao) ano\b"
    r"|\ba\.? ?a\b|anual|annual|trimestr|semestr|bimestr|ano anterior"
    r"|\b(?:ytd|yoy)\b|(?:%\)?|variacao) ano\b|^ano\b.{0,4}$"
)
_OUTRA = re.compile(
    r"\bpeso|codigo|\bcod\b|\bfator|\bmedia\b|projec|previs|expectativa|\bmeta\b|impacto|contribuic|r\$"
)
_NIVEL = re.compile(r"numeros?.?indice|\bn(?:[o.°]*|um\.?) ?indice|= ?100\b|base 100")
_MENSAL = re.compile(r"mensal|mensais|\b(?:no|do|ao) mes\b|mes anterior|\ba\.? ?m\b|monthly|\bmom\b|%\)? mes\b")
_VARIACAO = re.compile(r"%|\bvar(?:iacao|iacoes)?\b|percentual|\btaxa\b|inflacao")
_VAGA = re.compile(r"\bvalor\b|\bvalue\b|^(?:ipca|igp.?m|igp.?di|inpc)$")


def _simples(titulo: str) -> str:
    return dobrar(titulo).replace("_", " ")


def e_acumulada(titulo: str) -> bool:
    return bool(_ACUMULADA.search(_simples(titulo)))


def e_outra_grandeza(titulo: str) -> bool:
    return bool(_OUTRA.search(_simples(titulo)))


def medida_expressa(titulo: str) -> str | None:
    """Only where the title leaves no doubt: “Índice” and “%” alone do."""
    texto = _simples(titulo)
    return "numero_indice" if _NIVEL.search(texto) else "variacao_pct" if _MENSAL.search(texto) else None


def medida_de(titulo: str) -> str | None:
    """Accumulated figures are of no use and must never pass for monthly ones."""
    texto = _simples(titulo)
    if e_acumulada(titulo) or e_outra_grandeza(titulo):
        return None
    if expressa := medida_expressa(titulo):
        return expressa
    if _VARIACAO.search(texto):
        return "variacao_pct"
    if re.search(r"\b(?:indice|index)\b(?! (?:nacional|geral|de precos))", texto):
        return "numero_indice"
    return "variacao_pct" if _VAGA.search(texto) else None
