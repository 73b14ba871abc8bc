"""The one spreadsheet reader: CSV, TSV, XLSX, XLS, ODS, HTML and Markdown, told apart by content."""

import re
from pathlib import Path
from typing import Any, Literal

from django.core.files import File

from portal.calculo.erros import Recusa
from portal.planilhas import limites
from portal.planilhas.folha import Folha, celula_de, limitada
from portal.planilhas.paginas.html import blocos_do_html, e_html
from portal.planilhas.paginas.markdown import do_markdown, e_markdown
from portal.planilhas.paginas.montagem import folha_por_quadro
from portal.planilhas.pastas.abas import abrir, folhas_da_pasta
from portal.planilhas.texto import decodificar, dividir, separador

Formato = Literal["pasta", "docx", "pdf", "parquet", "texto"]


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


def abrir_pasta(
    conteudo: bytes, celulas: int = limites.CELULAS, descompactado: int = limites.DESCOMPACTADO
) -> list[Any]:
    """The worksheets of a workbook, as calamine gives them."""
    return [aba for aba, _, _ in abrir(conteudo, celulas, descompactado)]


def folha_de_texto(texto: str, marca: str | None = None) -> Folha:
    limites.limitar(texto.count("\n"), limites.LINHAS, "linhas")
    marca = marca or separador(texto)
    limites.limitar(texto.count(marca), limites.CELULAS, "células")
    linhas = [[celula_de(celula) for celula in linha] for linha in dividir(texto, marca)]
    if re.match(r'"?sep=', texto, re.IGNORECASE):
        linhas[0] = []
    return limitada(Folha("", linhas))


def _de_texto(texto: str) -> list[Folha]:
    if not e_html(texto):
        return [do_markdown(texto, prosa=False) if e_markdown(texto) else folha_de_texto(texto)]
    if not (folhas := folha_por_quadro(blocos_do_html(texto))):
        raise Recusa("O arquivo é uma página da web (HTML) sem nenhuma tabela.")
    return [*folhas]


def ler_planilha(conteudo: bytes) -> list[Folha]:
    match formato_de(conteudo):
        case "texto":
            return _de_texto(decodificar(conteudo))
        case "pasta":
            return [limitada(folha) for folha in folhas_da_pasta(conteudo)]
    raise Recusa("Envie uma planilha: CSV, TSV, XLSX, XLS ou ODS.")
