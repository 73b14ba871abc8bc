"""The figures, dates and references in a text. A citation is one passage, so nothing inside it is taken for a date."""

import re
from collections.abc import Callable

from portal.calculo.datas import MESES

_ABRE, _FECHA = "\ue000", "\ue001"
_MESES = "|".join(MESES)
DATA = rf"\d{{1,2}}[º°o]? de (?:{_MESES}) de \d{{4}}|\d{{1,2}}[/.]\d{{1,2}}[/.]\d{{4}}|\d\d/\d\d/\d\d\b"
MES = rf"(?:{_MESES})(?: de |/)\d{{4}}|\d\d/\d{{4}}"
NUMERO = r"\d+(?:\.\d{3})*(?:,\d+)?"
_NO = r"(?:n\.? ?[º°o]s?\.?|n\.|números?) ?"
_NORMAS = (
    r"leis?|decretos?(?:-lei)?|resoluç(?:ão|ões)|deliberaç(?:ão|ões)|portarias?|despachos?|medida provisória|"
    r"instrução normativa|emenda|contrato|convênio|edital|aditivo|súmula|norma|submódulo|reh|ren"
)
_DOCUMENTOS = (
    r"notas? técnicas?|nt|ofícios?|parecer(?:es)?|processos?|cartas?|memorandos?|votos?|relatórios?|protocolos?|"
    r"(?:consulta|audiência)s? públicas?|reunião|ata|expediente|requerimento|correspondência|sei"
)
_LIGACOES = r"e|n?[ao]s?|que|conforme|em|com|por|pel[ao]s?|para|entra\w*|é|são|até|tarifári[oa]s?|reajuste|revisão"
_NOMES = rf"(?: (?!(?:{_NORMAS}|{_DOCUMENTOS}|{_LIGACOES})\b)[^\W\d][\w/-]*+){{0,8}}?"
_QUANDO = rf"(?:,? de (?:{DATA}|\d{{4}}\b))?"
_CODIGO = rf"(?>\d(?:[\d./-]*\d)?)(?![%º°ª]|,\d| %| de (?:{_MESES}))"
_NUMERADO = rf"(?:,? {_NO}|(?<! de) ){_CODIGO}(?: d[ao] (?-i:[A-Z])[\w-]+(?=, de \d))?{_QUANDO}"
_ORDINAIS = r"\d+[ºª°]|(?:primeir|segund|terceir|quart|quint|sext|sétim|oitav|non|décim)[oa]"
_FORMAS = {
    "certo": rf"{_ABRE}[^{_FECHA}]*{_FECHA}",
    "lacuna": r"\[informar: [^\]]+\]",
    "endereco": r"(?:https?://|www\.)\S+|\d\d\.\d{3}\.\d{3}/\d{4}-\d\d",
    "norma": rf"\b(?:{_NORMAS})\b{_NOMES}{_NUMERADO}(?:(?:,? e|,) {_NO}{_CODIGO}{_QUANDO})*",
    "documento": rf"\b(?:{_DOCUMENTOS})\b(?: sei\b)?{_NOMES}:?,? (?:{_NO})?(?<! de )(?:[a-z]+[./-])*"
    rf"\d(?:[\w./-]*\w)?{_QUANDO}",
    "ordinal": rf"\b(?:{_ORDINAIS}) (?:reajuste|ano|trimestre|semestre|reunião|sessão|parcela)\b",
    "remissao": r"(?:\bart(?:igo)?s?\.?|§§?) ?\d+[º°o]?(?![\w.]\d)|\bincisos? (?-i:[IVX]+)\b",
    "anexo": r"\banexos? (?:\d{1,2}|(?-i:[IVX]+))\b",
    "data": rf"\b(?:{DATA})",
    "periodo": rf"\b(?:{MES}) (?:a|até|e) (?:{MES})",
    "mes": rf"\b(?:{MES})",
    "percentual": rf"(?:(?<![\w%])[-−])?{NUMERO} ?%(?: ?\([^()\d]*(?:por ?cento)[^()\d]*\))?",
    "quantia": rf"(?:(?<!\w)[-−])?\b[a-z]{{1,3}}\\?\$ ?[-−]?{NUMERO}(?:/[\w³]+)?"
    r"(?: ?\([^()\d]*(?:rea(?:l|is)|centavos?)[^()\d]*\))?",
    "decimal": r"(?:(?<!\w)-)?\d+(?:\.\d{3})*,\d+",
    "ano": r"(?<![\d./-])(?:19|20)\d\d(?:[/-](?:19|20)\d\d)?(?![/.-]?\d)",
    "codigo": r"\d[\d./-]{5,}\d|\d+/\d{2,4}",
    "extenso": r"\b(?:[^\W\d]+ )(?:por cento|reais)\b",
}
_TRECHO = re.compile("|".join(f"(?P<{nome}>{forma})" for nome, forma in _FORMAS.items()), re.IGNORECASE)


def certo(texto: str) -> str:
    """Marked as already up to date."""
    return f"{_ABRE}{texto}{_FECHA}"


def sem_marcas(texto: str) -> str:
    return texto.replace(_ABRE, "").replace(_FECHA, "")


def trechos(texto: str, *formas: str) -> list[re.Match[str]]:
    """`lastgroup` names each one's form."""
    return [trecho for trecho in _TRECHO.finditer(texto) if not formas or trecho.lastgroup in formas]


def trocar(texto: str, troca: Callable[[re.Match[str]], str]) -> str:
    return _TRECHO.sub(troca, texto)


def molde(texto: str) -> str:
    """What is left of a text without its passages."""
    return _TRECHO.sub("#", texto)


def em_volta(trecho: re.Match[str]) -> tuple[str, str]:
    """The rest of its sentence, before and after it, in lower case."""
    antes, depois = trecho.string[: trecho.start()], trecho.string[trecho.end() :]
    pausa = r"[;\n]|(?<![Aa]rt)\. (?=[A-ZÀ-Ú])"
    return re.split(pausa, antes)[-1].lower(), re.split(pausa, depois)[0].lower()
