"""The one date parser, and month arithmetic. A month is the date of its first day."""

import calendar
import re
from contextlib import suppress
from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from portal.calculo.erros import Recusa
from portal.calculo.texto import citar, dobrar

MESES = (
    "janeiro", "fevereiro", "março", "abril", "maio", "junho",
    "julho", "agosto", "setembro", "outubro", "novembro", "dezembro",
)  # fmt: skip
_EM_INGLES = (
    "january", "february", "march", "april", "may", "june",
    "july", "august", "september", "october", "november", "december",
)  # fmt: skip
_NOMES = {
    grafia: numero
    for idioma in (_EM_INGLES, MESES)
    for numero, nome in enumerate(idioma, 1)
    for grafia in (dobrar(nome), nome[:3])
}
ANO_MINIMO, ANO_MAXIMO = 1900, 2199
_HORA = re.compile(r"[ t]\d{1,2}:\d{2}(?::\d{2}(?:[.,]\d+)?)?(?: ?[ap]m)?(?: ?(?:z|[+-]\d{2}(?::?\d{2})?))?$")
_NO_TEXTO = re.compile(
    r"(?<![\d./-])\d{1,2}[o°]?(?:([/.-])\d{1,2}\1| (?:de )?[a-z]{3,9}\.? (?:de )?)\d{4}\b|\b\d{4}-\d\d-\d\d\b"
)


def numero_do_mes(nome: str) -> int | None:
    return _NOMES.get(dobrar(nome).rstrip("."))


def _partes(texto: str) -> list[str]:
    simples = re.sub(r"(?<=\d)[o°]|\bde\b", " ", _HORA.sub("", dobrar(texto[:100])))
    if not re.fullmatch(r"[a-z0-9 ,./-]+", simples):
        return []
    return re.findall(r"[a-z]+|\d+", simples)


def _montar(texto: str, ano: str, mes: str, dia: str, exemplo: str) -> date:
    if len(ano) == 2 and ano.isdigit():
        raise Recusa(f"{citar(texto)} tem o ano com dois dígitos; escreva como {exemplo}.")
    try:
        lida = date(int(ano), _NOMES.get(mes) or int(mes), int(dia))
    except (ValueError, OverflowError):
        raise Recusa(f"{citar(texto)} não é uma data válida; escreva como {exemplo}.") from None
    if not ANO_MINIMO <= lida.year <= ANO_MAXIMO:
        raise Recusa(f"{citar(texto)} está fora do intervalo de {ANO_MINIMO} a {ANO_MAXIMO}.")
    return lida


def ler_data(texto: str) -> date:
    """Day first, or year first as in ISO. A month in figures never comes first: 01/02/2024 is 1 February."""
    match _partes(texto):
        case [junto] if len(junto) == 8:
            ano, mes, dia = junto[:4], junto[4:6], junto[6:]
        case [ano, mes, dia] if len(ano) == 4 and ano.isdigit():
            pass
        case [mes, dia, ano] if mes in _NOMES:
            pass
        case [dia, mes, ano]:
            pass
        case _:
            ano = mes = dia = ""
    return _montar(texto, ano, mes, dia, "10/09/2025")


def datas_no_texto(texto: str) -> list[date]:
    datas = []
    for achada in _NO_TEXTO.finditer(dobrar(texto)):
        with suppress(Recusa):
            datas.append(ler_data(achada[0]))
    return datas


def ler_mes(texto: str) -> date:
    """`2022-01`, `01/2022`, `2022.01`, `202201`, `jan/2022`, `janeiro de 2022`, or any day of the month."""
    match _partes(texto):
        case [junto] if len(junto) == 6:
            ano, mes = junto[:4], junto[4:]
        case [ano, mes] if len(ano) == 4 and ano.isdigit():
            pass
        case [mes, ano] if mes in _NOMES and len(ano) == 2 and ano.isdigit():
            ano = ("19" if ano >= "70" else "20") + ano  # jan/22, as Excel shows a month
        case [mes, ano]:
            pass
        case partes if len(partes) == 3 or (partes and len(partes[0]) == 8 and partes[0].isdigit()):
            return ler_data(texto).replace(day=1)
        case _:
            ano = mes = ""
    return _montar(texto, ano, mes, "1", "09/2025")


def ler_instante(texto: str, fuso: str) -> datetime:
    """A date in any spelling, then a time, then perhaps an offset. Without one, the time is that of `fuso`."""
    dia, hora = ler_data(texto), _HORA.search(dobrar(texto[:100]))
    if not hora:
        return datetime.combine(dia, time(), ZoneInfo(fuso))
    horas, _, resto = hora[0][1:].upper().replace(" ", "").partition(":")
    try:
        if meio := re.search("[AP]M", resto):
            horas, resto = (
                str(range(1, 13).index(int(horas)) + 1 - 12 * (horas == "12") + 12 * (meio[0] == "PM")),
                resto.replace(meio[0], ""),
            )
        relogio = time.fromisoformat(f"{int(horas):02}:{resto}")
    except ValueError:
        raise Recusa(f"{citar(texto)} não tem uma hora válida.") from None
    return datetime.combine(dia, relogio, relogio.tzinfo or ZoneInfo(fuso))


def somar_meses(dia: date, meses: int) -> date:
    ano, mes = divmod(dia.year * 12 + dia.month - 1 + meses, 12)
    return date(ano, mes + 1, min(dia.day, calendar.monthrange(ano, mes + 1)[1]))


def meses_entre(de: date, ate: date) -> list[date]:
    """The months from `de` to `ate`, both included."""
    quantos = (ate.year - de.year) * 12 + ate.month - de.month + 1
    return [somar_meses(de.replace(day=1), passo) for passo in range(quantos)]


def formatar_data(dia: date) -> str:
    return f"{dia:%d/%m/%Y}"


def formatar_mes(mes: date) -> str:
    return f"{mes:%m/%Y}"


def por_extenso(dia: date) -> str:
    return f"{'1º' if dia.day == 1 else dia.day} de {MESES[dia.month - 1]} de {dia.year}"
