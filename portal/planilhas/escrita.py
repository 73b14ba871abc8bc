"""Spreadsheets out: XLSX with real numbers and dates, and CSV as Brazilian Excel opens it."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from portal.calculo.datas import formatar_data
from portal.calculo.numeros import casas_de, em_texto

Celula = str | Decimal | int | date | None
INICIO_DE_FORMULA = ("=", "+", "-", "@", "\t", "\r")
DIGITOS_DO_EXCEL = 15


@dataclass(frozen=True)
class Aba:
    nome: str
    linhas: Sequence[Sequence[Celula]]
    cabecalho: int = 0
    """Index of the header row. A first row above it is styled as a title."""


def _em_csv(celula: Celula) -> str:
    if isinstance(celula, Decimal):
        return em_texto(celula).replace(".", ",")
    if isinstance(celula, date):
        return formatar_data(celula)
    if isinstance(celula, str):
        # Only text is escaped, so -0,076100 stays a number. The reader takes the apostrophe off again.
        return f"'{celula}" if celula.lstrip("'").startswith(INICIO_DE_FORMULA) else celula
    return "" if celula is None else str(celula)


def escrever_csv(linhas: Iterable[Sequence[Celula]]) -> bytes:
    saida = io.StringIO()
    csv.writer(saida, delimiter=";").writerows([_em_csv(celula) for celula in linha] for linha in linhas)
    return saida.getvalue().encode("utf-8-sig")


def nome_de_aba(nome: str) -> str:
    return re.sub(r"[\[\]:*?/\\']", " ", nome)[:31].strip() or "Planilha"


def _nome_de_aba(nome: str, usados: set[str]) -> str:
    limpo = nome_de_aba(nome)
    if limpo.lower() in usados:
        limpo = f"{limpo[:26]} {len(usados) + 1}"
    usados.add(limpo.lower())
    return limpo


def escrever_xlsx(abas: Iterable[Aba]) -> bytes:
    import xlsxwriter  # slow to import, and most commands write no XLSX

    saida = io.BytesIO()
    usados: set[str] = set()
    with xlsxwriter.Workbook(saida, {"in_memory": True}) as livro:
        numeros = {n: livro.add_format({"num_format": ("#,##0." + "0" * n).rstrip(".")}) for n in range(16)}
        datas = livro.add_format({"num_format": "dd/mm/yyyy", "align": "left"})
        titulo = livro.add_format({"bold": True, "font_size": 13})
        cabecalho = livro.add_format({"bold": True, "bg_color": "#E8EDF3", "bottom": 1, "text_wrap": True})
        for aba in abas:
            folha = livro.add_worksheet(_nome_de_aba(aba.nome, usados))
            folha.set_column(0, max(map(len, aba.linhas), default=1), 24)
            for i, linha in enumerate(aba.linhas):
                estilo = cabecalho if i == aba.cabecalho else titulo if i == 0 else None
                for j, celula in enumerate(linha):
                    if isinstance(celula, date):
                        folha.write_datetime(i, j, celula, datas)
                    elif isinstance(celula, Decimal | int) and _cabe(Decimal(celula)):
                        folha.write_number(i, j, celula, numeros[min(casas_de(Decimal(celula)), 15)])
                    elif celula not in (None, ""):
                        folha.write_string(i, j, celula if isinstance(celula, str) else _em_csv(celula), estilo)
    return saida.getvalue()


def _cabe(numero: Decimal) -> bool:
    """A number with more digits than Excel keeps goes out as text, whole."""
    return len("".join(map(str, numero.as_tuple().digits)).rstrip("0")) <= DIGITOS_DO_EXCEL
