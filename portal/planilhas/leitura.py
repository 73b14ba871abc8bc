"""The one spreadsheet reader: CSV, TSV, XLSX, XLS and ODS, told apart by content and not by name."""

import io
import re
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal

from django.core.files import File
from python_calamine import CalamineWorkbook, SheetTypeEnum

from portal.calculo.colunas import Celula
from portal.calculo.erros import Recusa
from portal.planilhas import limites
from portal.planilhas.escrita import INICIO_DE_FORMULA
from portal.planilhas.extensao import conferir_extensao
from portal.planilhas.texto import decodificar, dividir

Formato = Literal["pasta", "docx", "pdf", "parquet", "texto"]


@dataclass(frozen=True)
class Folha:
    nome: str
    linhas: list[list[Celula]]
    mescladas: tuple[tuple[int, int, int, int], ...] = field(default=(), kw_only=True)
    """First row, first column, last row and last column of each merge. Only its first cell holds the value."""
    casas: dict[tuple[int, int], int] = field(default_factory=dict, kw_only=True)
    """By row and column, the places that a number's format shows, where it fixes them."""
    oculta: bool = field(default=False, kw_only=True)
    linhas_ocultas: frozenset[int] = field(default=frozenset(), kw_only=True)
    colunas_ocultas: frozenset[int] = field(default=frozenset(), kw_only=True)

    def local(self, indice: int) -> str:
        return f"{self.nome}, linha {indice + 1}" if self.nome else f"linha {indice + 1}"


def conteudo_de(arquivo: Path | File) -> bytes:
    with arquivo.open("rb") as entrada:
        conteudo: bytes = entrada.read(limites.TAMANHO + 1)
    limites.limitar(len(conteudo), limites.TAMANHO, "MB")
    if not conteudo.strip():
        raise Recusa("O arquivo está vazio.")
    return conteudo


def formato_de(conteudo: bytes) -> Formato:
    if conteudo.startswith(b"PK\x03\x04"):
        return "docx" if "word/document.xml" in limites.abrir_zip(conteudo).namelist() else "pasta"
    if conteudo.startswith(b"\xd0\xcf\x11\xe0"):
        return "pasta"
    if conteudo.startswith(b"PAR1"):
        return "parquet"
    return "pdf" if b"%PDF-" in conteudo[:1024] else "texto"


def celula_de(valor: Any) -> Celula:
    """A float becomes the decimal that the spreadsheet shows: Excel itself keeps 15 digits."""
    match valor:
        case bool():
            return "sim" if valor else "não"
        case float() | int():
            return Decimal(f"{valor:.15g}") if abs(valor) < 1e100 else str(valor)
        case datetime() if valor.time() != time():
            return f"{valor + timedelta(microseconds=500_000):%Y-%m-%d %H:%M:%S}"
        case datetime():
            return valor.date()
        case date():
            return valor
    texto = str(valor)
    return texto[1:] if texto.startswith("'") and texto.lstrip("'").startswith(INICIO_DE_FORMULA) else texto


def abrir_pasta(
    conteudo: bytes, celulas: int = limites.CELULAS, descompactado: int = limites.DESCOMPACTADO
) -> list[Any]:
    """The worksheets of a workbook, as calamine gives them."""
    conferir_extensao(conteudo, celulas, descompactado)
    try:
        pasta = CalamineWorkbook.from_filelike(io.BytesIO(conteudo))
        abas = [aba.name for aba in pasta.sheets_metadata if aba.typ == SheetTypeEnum.WorkSheet]
        return [pasta.get_sheet_by_name(nome) for nome in abas]
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a Rust panic on a damaged file is no Exception
        raise Recusa("A planilha está danificada, protegida por senha ou não é XLSX, XLS nem ODS.") from None


def _limitada(folha: Folha) -> Folha:
    limites.limitar(len(folha.linhas), limites.LINHAS, "linhas", folha.nome)
    limites.limitar(max(map(len, folha.linhas), default=0), limites.COLUNAS, "colunas", folha.nome)
    return folha


def folha_de_texto(texto: str, marca: str | None = None) -> Folha:
    limites.limitar(texto.count("\n"), limites.LINHAS, "linhas")
    limites.limitar(max(map(texto.count, ";\t|,")), limites.CELULAS, "células")
    linhas = [[celula_de(celula) for celula in linha] for linha in dividir(texto, marca)]
    if re.match(r'"?sep=', texto, re.IGNORECASE):
        linhas[0] = []
    return _limitada(Folha("", linhas))


def ler_planilha(conteudo: bytes) -> list[Folha]:
    match formato_de(conteudo):
        case "texto":
            return [folha_de_texto(decodificar(conteudo))]
        case "pasta":
            return [
                _limitada(Folha(f"aba {aba.name}", [list(map(celula_de, linha)) for linha in _linhas(aba)]))
                for aba in abrir_pasta(conteudo)
            ]
    raise Recusa("Envie uma planilha: CSV, TSV, XLSX, XLS ou ODS.")


def _linhas(aba: Any) -> list[list[Any]]:
    try:
        return list(aba.to_python(skip_empty_area=False)) if aba.end else []
    except (ValueError, OverflowError):
        raise Recusa("Há uma data impossível na planilha.", f"aba {aba.name}") from None
