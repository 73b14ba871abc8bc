"""What a heading says of units, periods and taxes."""

import re

from portal.calculo.texto import dobrar

_ESTRANHA = re.compile(
    r"\b(mm ?btu|btu|[kmg]wh|gj|kcal|kg|ton(eladas?)?|litros?|centavos|usd|dam3|mm3)\b|us\$|r\$ ?mil\b"
    r"|\b(mil|milhares|milhoes|1\.?000|10\^?3) ?(de )?(m3|metros)|\$ ?/ ?[lt]\b"
)
_OUTRO_PRAZO = re.compile(r"(?:/ ?|por )(ano|hora|h|bimestre|trimestre)\b|\b(anual|bimestral|trimestral)\b")
_FIXO_NAO_MENSAL = re.compile(r"\$ ?(/|por) ?(dia|semana)\b")
_TRIBUTO = r"icms|pis|pasep|cofins|tributos?|impostos?"
_NEGA = r"\b(?:sem|s/|ex|exclu\w+|exceto|liquid\w+|antes|nao)"
_AFIRMA = r"(?:\bcom\b|\bc/|\binclu\w+|\+)"
_POR_MES = re.compile(r"(?:/|\bpor|\bao) ?(?:mes|economia|ligacao|fatura)\b|\bmensal\b")
_POR_M3 = re.compile(r"(?:/|\bpor) ?(?:m ?3|metro cubico)")
DIZER = re.compile(rf"\b({_TRIBUTO}|iss|issqn)\b|\$|m3 ?/|{_ESTRANHA.pattern}")


def unidade_estranha(texto: str, *, prazos: bool = True) -> str | None:
    """A unit that a table of bands cannot hold."""
    simples = dobrar(texto)
    achada = _ESTRANHA.search(simples) or _FIXO_NAO_MENSAL.search(simples) or (prazos and _OUTRO_PRAZO.search(simples))
    return achada[0].strip("/ ") if achada else None


def cobranca(texto: str) -> str | None:
    """Whether a unit is that of a `fixo` or of a `variavel` term."""
    simples = dobrar(texto)
    if unidade_estranha(texto):
        return None
    return "variavel" if _POR_M3.search(simples) else "fixo" if _POR_MES.search(simples) else None


def tributos(texto: str) -> dict[str, bool]:
    """Each tax that the text says the prices do or do not include. `todos` stands for “tributos” and “impostos”."""
    ditos: dict[str, bool] = {}
    for trecho in re.split(r"[();|–]| - ", dobrar(texto)):
        for achado in re.finditer(rf"\b({_TRIBUTO})\b", trecho):
            nome = "icms" if achado[0] == "icms" else "todos" if achado[0][:3] in ("tri", "imp") else "pis_cofins"
            antes = re.findall(rf"({_NEGA}(?:(?<=/)|\b)(?: inclu\w+)?)|{_AFIRMA}", trecho[: achado.start()])
            depois = re.search(r"\b(nao )?inclu(?:s|id)[oa]s?\b", trecho[achado.end() :])
            if antes or depois:
                ditos[nome] = not antes[-1] if antes else not (depois and depois[1])
    return ditos


def sem_efeito(texto: str) -> list[str]:
    """The taxes that a heading names without saying anything that a table can hold."""
    citados = re.findall(rf"\b({_TRIBUTO}|iss|issqn)\b", dobrar(texto))
    return [nome.upper() for nome in citados if nome.startswith("iss") or not tributos(texto)]
