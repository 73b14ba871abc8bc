"""How far a workbook's cells reach. The reader allocates the whole rectangle, so one far cell could take all memory."""

import re
import zipfile
import zlib
from collections.abc import Iterator

from portal.calculo.erros import Recusa
from portal.planilhas import limites

_CELULA_XLSX = re.compile(rb"""<(?:\w+:)?c\b[^>]*?\br=["']([A-Z]{1,3})(\d{1,9})["'][^>]*?(?<!/)>""")
_ELEMENTO_ODS = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^>]*)>")
_REPETICAO = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d{1,12})""")
_BLOCO = 4 * limites.MB


def blocos_de_xml(pacote: zipfile.ZipFile, nome: str, fecho: bytes = b">") -> Iterator[bytes]:
    """The XML in pieces that end after a `fecho`."""
    resto = b""
    with pacote.open(nome) as xml:
        while bloco := xml.read(_BLOCO):
            inteiro, marca, fim = (resto + bloco).rpartition(fecho)
            inteiro, resto = (inteiro + marca, fim) if len(fim) < _BLOCO else (inteiro + marca + fim, b"")
            yield inteiro
    yield resto


def _area_xlsx(pacote: zipfile.ZipFile, nome: str) -> int:
    linhas = colunas = 0
    for bloco in blocos_de_xml(pacote, nome):
        if achadas := _CELULA_XLSX.findall(bloco):
            letras = max({letras for letras, _ in achadas}, key=lambda nome: (len(nome), nome))
            colunas = max(colunas, sum((letra - 64) * 26**casa for casa, letra in enumerate(reversed(letras))))
            linhas = max(linhas, *map(int, {numero for _, numero in achadas}))
    return linhas * colunas


def _area_ods(pacote: zipfile.ZipFile) -> int:
    total = linha = coluna = linhas = colunas = 0
    for bloco in blocos_de_xml(pacote, "content.xml"):
        for elemento, atributos in _ELEMENTO_ODS.findall(bloco):
            vezes = int(repeticao[1]) if (repeticao := _REPETICAO.search(atributos)) else 1
            if elemento == b"table":
                total, linha, linhas, colunas = total + linhas * colunas, 0, 0, 0
            elif elemento == b"table-row":
                linha, coluna = linha + vezes, 0
            else:
                coluna += vezes
                if b"value" in atributos:
                    linhas, colunas = linha, max(colunas, coluna)
    return total + linhas * colunas


def conferir_extensao(conteudo: bytes, celulas: int, descompactado: int) -> None:
    """XLS needs no check: its format ends at 65.536 rows of 256 columns."""
    if not conteudo.startswith(b"PK"):
        return
    pacote = limites.abrir_zip(conteudo, descompactado)
    try:
        folhas = [nome for nome in pacote.namelist() if "worksheets/" in nome and nome.endswith(".xml")]
        area = _area_ods(pacote) if "content.xml" in pacote.namelist() else sum(_area_xlsx(pacote, n) for n in folhas)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError):
        raise Recusa("O arquivo está danificado ou incompleto.") from None
    limites.limitar(area, celulas, "células")
