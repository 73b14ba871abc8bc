"""The provisions that belong to one act alone, and those that every act ends with."""

import re
from collections import Counter

from tarifas.calculo.dispositivos import ler_dispositivos
from tarifas.calculo.dispositivos.marcas import em_romano
from tarifas.calculo.redacao.blocos import Bloco
from tarifas.calculo.redacao.trechos import trechos

_DE_UMA_VEZ = re.compile(
    r"\bpassa(?:m|rá|rão)? a (?:vigorar|viger|ter) (?:com|acrescid|a seguinte)|\(NR\)|seguinte redação|nova redação"
    r"|^(?:fica\w* (?:alterad|acrescentad|incluíd|acrescid|suspens|anulad)\w+|alterar?(?:m?-se)?|acrescentar|incluir"
    r"|suspender|anular) [^.]{0,40}\b(?:art\b|artigo|inciso|anexo|parágrafo|efeitos|resolução|deliberação|portaria|§)"
    r"|\bexcepcionalmente|\btransit[óo]ria(?:mente)?\b|\b(?:regra|período|regime) de transição"
    r"|\bcaráter (?:excepcional|temporário|transitório)|\b(?:uma )?única vez|^(?:fica\w* prorrogad|prorroga)"
    r"|\bconvalid|\brepublica(?:d[oa]|ção|-se|r)\b|\bonde se lê|\btorna\w* sem efeito",
    re.IGNORECASE,
)
_REVOGA = re.compile(r"\brevoga(?:m|r|ndo)?\b|(?:\bfica\w*|\bsão|\bé|,|^) ?revogad[ao]s?\b(?! pel)", re.IGNORECASE)
_VIGOR = re.compile(r"^(?:est[ae]|[ao] presente) [\w ]{5,30} entra(?:rá)? em vigor", re.IGNORECASE)


def de_uma_vez(texto: str) -> bool:
    return bool(_DE_UMA_VEZ.search(texto))


def revoga(texto: str) -> bool:
    """A named act or provision. “Revogam-se as disposições em contrário” is a formula, and stays."""
    return bool(_REVOGA.search(texto) and trechos(texto, "norma", "remissao"))


def e_fecho(bloco: Bloco) -> bool:
    return bool(_VIGOR.search(bloco.corpo))


def inciso(n: int) -> str:
    return f"{em_romano(n)} –"


def _marca(nivel: int, n: int, unico: bool) -> str:
    paragrafo = "Parágrafo único." if unico else f"§ {n}{'º' if n < 10 else '.'}"
    return (paragrafo, inciso(n), f"{chr(96 + n)})", f"{n}.")[nivel - 1]


def sem_passageiros(corpo: str) -> tuple[str, list[str]]:
    """An article less its one-off paragraphs and incisos, renumbered, and those."""
    caput, *outros = ler_dispositivos(f"Art. 1º {corpo}")
    fora = [d for d in outros if de_uma_vez(d.texto) or revoga(d.texto)]
    ficam = [d for d in outros if not any(f"{d.caminho},".startswith(f"{f.caminho},") for f in fora)]
    linhas, contagem = [caput.texto], Counter[tuple[str, int]]()
    for dispositivo in ficam if fora else ():
        contagem[lista := (dispositivo.caminho.rpartition(", ")[0], dispositivo.nivel)] += 1
        unico = sum(d.nivel == 1 for d in ficam) == 1
        linhas.append(f"{_marca(dispositivo.nivel, contagem[lista], unico)} {dispositivo.texto}")
    return ("\n".join(linhas) if fora else corpo), [str(d) for d in fora]
