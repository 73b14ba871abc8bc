"""What one cell is, judged by its text alone."""

import re
from functools import lru_cache

from portal.calculo.colunas import TRACOS
from portal.calculo.texto import dobrar, limpar
from tarifas.calculo.faixas import e_faixa

_VALOR = re.compile(r"(?:[a-z]{1,3}\$ ?)?[-+(]?\d[\d., ]*\)?(?: ?%)?(?: ?(?:r\$ ?)?(?:por |p/|/|ao )[\w /.]{1,20})?")
_ITEM = re.compile(r"^\d{1,2}(\.\d{1,2})*[.)] (?=\D)")
_REFERENCIA = re.compile(
    r"m ?\^?[23]\b|\d+ ?[ªº°]|\d{1,2}[/.]\d{1,2}[/.]\d{2,4}|(\d{1,2} de \w+ de )?(?<![\d.,])(19|20)\d\d(?![\d]|[.,]\d)"
    r"|\b(n[º°o.]+|anexo|tabela|quadro|lei|decreto|resolução|deliberação|portaria|ite[mn]s?|fórmula|submódulo|art\.?)"
    r" ?\d[\d./-]*|\d+/(?=\d{4})",
    re.IGNORECASE,
)


def sem_marcas(texto: str) -> str:
    """Without the Markdown and LaTeX that PDF extractors leave behind."""
    texto = re.sub(r"<sup>3</sup>|\^3", "³", limpar(texto)).replace("**", "").replace("\\$", "\0")
    if "\\text" in texto or "\\circ" in texto:
        texto = re.sub(r"\\text\{([^}]*)\}", r"\1", texto.replace("^{\\circ}", "°")).replace("$", "")
    return limpar(re.sub(r"^\s*(#+ |[-*•] (?=\S.{3}))", "", texto).replace("\0", "$"))


@lru_cache(4096)
def e_valor(texto: str) -> bool:
    """A number, well written or not, with at most its currency and unit."""
    return 0 < len(texto) < 60 and bool(_VALOR.fullmatch(dobrar(texto)))


@lru_cache(4096)
def e_banda(texto: str) -> bool:
    """A band that could be nothing else."""
    return len(texto) < 120 and texto not in TRACOS and e_faixa(texto, escrita=True)


def e_linha_de_precos(textos: list[str]) -> bool:
    """Two or more cells that are bands, or prices with their decimals."""
    precos = [texto for texto in textos if e_valor(texto) and re.search(r"\d[.,]\d\d", texto)]
    return len(precos) + sum(map(e_banda, textos)) > 1


def e_regua(textos: list[str]) -> bool:
    """Empty, or only dashes."""
    return all(re.fullmatch(r":?[-–—]*:?", texto) for texto in textos)


def tem_numero(texto: str) -> bool:
    """Dates, the number of an act and that of an item do not count; nor, in a long sentence, does a bare integer."""
    if e_valor(texto):
        return True
    resto = _REFERENCIA.sub("", _ITEM.sub("", texto))
    return bool(re.search(r"\d[,.]\d|\d ?%|\$ ?\d" if texto.count(" ") > 9 else r"(?<!_)[0-9](?!_)", resto))


def de_numeros(cheios: list[str]) -> bool:
    """Whether a row is one of figures, in cells or run together, and so neither a note nor prose."""
    if len(cheios) > 1:
        numerada = re.fullmatch(r"\(?\d{1,2}(\.\d{1,2})*[.)]?", cheios[0]) and len(cheios[1]) > 30
        return any(e_valor(texto) or (e_banda(texto) and tem_numero(texto)) for texto in cheios[bool(numerada) :])
    if e_valor(cheios[0]) or (e_banda(cheios[0]) and tem_numero(cheios[0])):
        return True
    partes = re.split(r"[\s;|]+", cheios[0].strip(";| "))
    precos = [parte for parte in partes if re.fullmatch(r"(R\$)?-?\d[\d.]*(,\d+|\.\d\d|\.\d{4,})%?", parte)]
    if partes[0].lower().rstrip(":") in ("total", "subtotal") and e_valor(partes[-1]):
        return True
    return bool(precos) and not re.search("[=:]", cheios[0]) and partes[-1] in precos and len(partes) <= 9 * len(precos)
