"""The effects that an act's articles state."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from portal.calculo.datas import ler_data
from portal.calculo.erros import Recusa
from portal.calculo.texto import dobrar
from tarifas.calculo.dispositivos import Dispositivo
from tarifas.calculo.dizeres.citacoes import Citacao, citacoes
from tarifas.calculo.efeitos.efeito import Tipo

_FICA = r"(?:fica(?:m|ra|rao)?|e|sao) (?:\w+ )?"
_FORMAS: dict[Tipo, str] = {
    "restabelece": rf"(?:{_FICA}(?:levantad|encerrad|cessad)[ao]s?|levanta(?:r|-se)?|cessa(?:r|m)?)\b.*\bsuspensao"
    rf"|{_FICA}restabelecid[ao]s?|restabelece(?:r|m?-se)?",
    "suspende": rf"{_FICA}(?:suspens|adiad|sustad)[ao]s?|suspend(?:e|er|o|em?-se)|adia(?:r|m?-se)|susta(?:r|m?-se)",
    "anula": rf"{_FICA}anulad[ao]s?|anul(?:a|ar|o|am?-se)|(?:declar|torn)\w+ (?:nul[ao]s?|a nulidade|sem efeito)",
    "prorroga": rf"{_FICA}prorrogad[ao]s?|prorroga(?:r|m?-se)?",
    "altera": rf"passam? a (?:vigorar|viger|ter a seguinte)|{_FICA}(?:alterad|acrescid|acrescentad)[ao]s?"
    r"|altera(?:r|m?-se)?|acrescenta(?:r|m?-se)",
    "revoga_parte": rf"(?:{_FICA}revogad[ao]s?|revoga(?:r|m?-se)?)\b"
    r"(?=[^;]*?\b(?:anexos?|tabelas?|arts?|artigos?|incisos?|paragrafos?|alineas?)\b|[^;]*?§)",
}
_VERBOS = {tipo: re.compile(rf"(?<!nao )(?<!que )(?<!nao se )\b(?:{forma})\b") for tipo, forma in _FORMAS.items()}
_OUTRO_ATO = re.compile(r"(?:termos|forma|conforme|segundo|previst\w+|dispost\w+|trata|pel[ao]s?|que \w+)( \w+){0,2} $")
_PARTE = re.compile(r"(?:\b(?:anexos?|tabelas?|arts?|artigos?|incisos?|paragrafos?|alineas?)\b|§).* d[ao]s? $")
_DATA = re.compile(r"\b\d{1,2}[o°]? de [a-z]+ de \d{4}|\b\d{1,2}/\d{1,2}/\d{4}")


class Dito(NamedTuple):
    tipo: Tipo
    dispositivo: str
    citados: list[Citacao]
    """The acts that it is said of."""
    datas: set[date]
    """Less those of the acts cited."""


def _datas(texto: str, citados: Sequence[Citacao]) -> set[date]:
    datas = set()
    for achada in _DATA.finditer(texto):
        with suppress(Recusa):
            if not any(citado.inicio <= achada.start() < citado.fim for citado in citados):
                datas.add(ler_data(achada[0]))
    return datas


def _frases(dispositivos: Sequence[Dispositivo]) -> Iterator[tuple[str, str]]:
    """An inciso is read after the words that open its list. New wording, in quotes after a colon, is another act's."""
    aberturas: dict[int, str] = {}
    for dispositivo in dispositivos:
        aberturas = {nivel: texto for nivel, texto in aberturas.items() if nivel < dispositivo.nivel}
        texto = dobrar(re.split(r":\s*[“\"]", dispositivo.texto)[0])
        yield dispositivo.caminho, " ".join([*(aberturas.values() if dispositivo.nivel > 1 else ()), texto])
        if texto.endswith(":"):
            aberturas[dispositivo.nivel] = texto


def ditos(dispositivos: Sequence[Dispositivo]) -> Iterator[Dito]:
    for caminho, frase in _frases(dispositivos):
        for tipo in (tipo for tipo, verbo in _VERBOS.items() if verbo.search(frase)):
            todos = list(citacoes(frase))
            citados = [citado for citado in todos if not _OUTRO_ATO.search(frase[: citado.inicio])]
            if tipo == "revoga_parte":
                citados = [citado for citado in citados if _PARTE.search(frase[: citado.inicio])]
            yield Dito(tipo, caminho, citados, _datas(frase, todos))
