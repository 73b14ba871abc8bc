"""How each part of an act opens. These only tell paragraphs apart; `separar` reads the provisions."""

import re
from functools import lru_cache

from tarifas.calculo.dispositivos.marcas import ARTIGO, INCISO, PARAGRAFO, TITULO, ler_marca

DATA = (
    r"(?:(?:\d{1,2} ?\.?[oº°]?|primeiro)(?: \([a-zê ]+\))? de [a-zç]+,? (?:de )?\d\.?\d{3}"
    r"|\d{1,2}[oº°]?[/.-](?:\d{1,2}|[a-zç]{3,9})[/.-]\d{4})(?!\d)"
)
_VERBOS = "|".join(" ?".join(verbo) for verbo in ("resolve", "delibera", "decreta", "decide", "determina"))
VERBO = re.compile(
    rf"(?i)(?:^|(?<=[ ,;]))(?:{_VERBOS})(?: ?[mu])?(?: o seguinte)?(?: ?:|(?<=(?-i:[A-Z]))|(?<!.{{10}}))$"
)
_DE_LISTA = re.compile(r"\((?:[a-z]|[ivx]{1,5})\) |[ivx]{2,5}\) |[a-z]\. |\d{1,2}(?:\.\d{1,2})+\. |Parágrafo \w+[.:]")
CITADO = re.compile(
    r"""["“”'‘«] ?(?:Art|ART|§|Par[áa]grafo|[IVXL]+\b|[a-z]\)|ANEXO|CAP|Se[çc])|[(\[]? ?(?:\.{3}|…)|\(NR\)"""
)
REMISSAO = re.compile(
    r"(?:Art(?:igo|\.)|§|Parágrafo) ?(?:\d+[º°o]?|único)(?:-[A-Z])?"
    r"(?:,|;|\.?$|\)| (?:d[aeo]s?|dest[ae]|e|ao?|acima)\b)"
)
"""A wrapped line that only looks like a provision: “§ 2º do art. 3º”."""
ANEXO = re.compile(
    r"A(?:NEXO|nexo)(?: (?P<rotulo>\d{1,2}|[IVX]{1,5}|[A-H]|[ÚúU](?i:nico))\b)?"
    r"(?P<do_ato>,? (?i:[àa]o?|d[ao]) (?i:resolu|delibera|portaria|decreto|despacho)[^–—:]*?(?= [-–—] |:|$))?"
    r"(?:\.?$| ?[.:–—-]+ ?| (?=[A-ZÀ-Ý(]))(?P<titulo>.*)"
)
CONSIDERANDO = re.compile(r"(?i)(?:e,? )?considerando(?:-se)?\b")
AUTORIDADE = re.compile(
    r"[OA](?:\([Aa]\)|[Ss])? (?i:diretor|conselh|president|superintend|governador|prefeit|secret[áa]ri|colegiad|"
    r"ag[êe]ncia|ministr|junta|plen[áa]rio|coordenador|comit[êe]|c[âa]mara|vice-)"
)
LOCAL_E_DATA = re.compile(rf"[A-ZÀ-Ý][^\d.;:]{{2,60}}, (?:em |aos )?(?i:{DATA})(?:[;,] \d+º da .*)?\.?")
NOME = re.compile(
    r"(?:Dra?\. |Eng[º.]+ )?[A-ZÀ-Ý][^\W\d]+(?: (?:d[aeo]s?|e|[A-ZÀ-Ý][^\W\d]*(?:['’-][^\W\d]+)?\.?)){1,7}"
)
CARGO = re.compile(
    r"(?=[A-Z])(?i:(?:vice-)?(?:diretora?|presidente|conselheir[oa]|superintendente|secret[áa]ri[oa]|prefeit[oa]|"
    r"governadora?|ministr[oa]))\b[^\d.:;]{0,80}\.?"
)
DIARIO = re.compile(
    r"(?i)[(* ]*(?:este (?:texto|conte[úu]do) n[ãa]o substitui|(?:publicad[oa]|publica[çc][ãa]o)(?::| n[oa] | em:? ))"
)
REPUBLICACAO = re.compile(r"(?i)[(*\\) ]*(?:N\. da \w+: )?republica(?:d[oa]|[çc][ãa]o)\b")
PROCESSO = re.compile(r"(?i)\(?(?:refer[êe]ncia: |ref\.:? )?processo\b[^\d]{0,40}\d[\w./-]*\)?\.?(?: SEI n\S+ \d+)?")
ERRATA = re.compile(r"(?i)\b(?:onde se l[êe]|leia-se)\b")
FECHADA = re.compile(r"(?:[.:;!?]|[;,] (?:e|ou))[\"”’»)]*(?: ?\(NR\))?\.?$|\(NR\)$|\.\.\.[)\]]$")


@lru_cache(256)
def nivel(texto: str) -> int | None:
    """Of the provision or heading that it seems to open."""
    if not (marca := ler_marca(texto)) or (marca.nivel == TITULO and not marca.grau):
        return None
    na_frase = marca.nivel == INCISO and not marca.separador and not marca.resto[:1].isupper()
    return None if na_frase or (marca.nivel <= PARAGRAFO and texto[0].islower()) else marca.nivel


def e_artigo(texto: str) -> bool:
    return nivel(texto) == ARTIGO


def e_divisao(texto: str) -> bool:
    return nivel(texto) == TITULO


def e_dispositivo(texto: str) -> bool:
    return nivel(texto) is not None or bool(CITADO.match(texto) or _DE_LISTA.match(texto))


def e_anexo(texto: str) -> bool:
    """A heading, and not a sentence that opens with the word."""
    return len(texto) < 300 and bool(ANEXO.match(texto)) and not re.search(r"[a-zà-ÿ][,;]$|; e$", texto)
