"""Plain text, DOCX and PDF as rows of cells. A paragraph is a row of one cell."""

import io
import re
import threading
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from typing import Any

import docx
import docx.table
import pdfplumber
import pypdfium2

from portal.calculo.colunas import Celula
from portal.calculo.erros import Problema, Recusa
from portal.planilhas import limites
from portal.planilhas.leitura import Folha, folha_de_texto
from portal.planilhas.texto import SEPARADORES, separador
from tarifas.leitura.cabecalhos import reconhecer

LINHAS_PROCURADAS = 2000
_PDFIUM = threading.Lock()  # the library is not thread-safe


@dataclass(frozen=True)
class Documento(Folha):
    locais: list[str]

    def local(self, indice: int) -> str:
        return self.locais[indice]


def do_texto(texto: str) -> Folha:
    """Split by the separator under which a table header shows, since an act's prose is full of commas."""
    limites.limitar(texto.count("\n"), limites.LINHAS, "linhas")
    linhas = texto.split("\n")
    for marca in dict.fromkeys((separador(texto), *SEPARADORES)):
        candidatas = [linha[:2000] for linha in linhas[:LINHAS_PROCURADAS] if marca in linha]
        if any(reconhecer([c.strip(' "') for c in linha.split(marca)]) for linha in candidatas):
            prosa = marca in "\t|" and not re.search(
                rf'(^|{re.escape(marca)})"[^"]*"({re.escape(marca)}|$)', texto, re.MULTILINE
            )
            return folha_de_texto(texto.replace('"', "”") if prosa else texto, marca)
    if any(map(_e_da_aneel, linhas[:50])):
        return folha_de_texto(texto)
    return folha_de_texto(re.sub(r"(?<=\S) {2,}(?=\S)", "\t", texto).replace('"', "”"), "\t")


def _e_da_aneel(linha: str) -> bool:
    return "vlrtusd" in linha.lower()


@contextmanager
def _legivel(formato: str) -> Iterator[None]:
    """The libraries raise many kinds of error for a damaged file."""
    try:
        yield
    except Recusa:
        raise
    except Exception:
        raise Recusa(f"O {formato} está danificado ou protegido por senha.") from None


def do_docx(conteudo: bytes) -> Documento:
    linhas: list[list[Celula]] = []
    locais: list[str] = []
    tabelas = paragrafos = 0
    limites.limitar(limites.abrir_zip(conteudo).getinfo("word/document.xml").file_size, limites.TAMANHO, "MB de texto")
    with _legivel("DOCX"):
        for bloco in docx.Document(io.BytesIO(conteudo)).iter_inner_content():
            if isinstance(bloco, docx.table.Table):
                tabelas += 1
                for n, linha in enumerate(bloco.rows, 1):
                    textos = [celula.text for celula in linha.cells]
                    linhas.append(list(textos[:1] if len(set(textos)) == 1 else textos))
                    locais.append(f"quadro {tabelas}, linha {n}")
            else:
                paragrafos += 1
                titulo = bloco.style is not None and re.match("Heading|Title|Título", bloco.style.name or "")
                for texto in bloco.text.split("\n"):
                    linhas.append([f"# {texto}"] if titulo else list(texto.split("\t")))
                    locais.append(f"parágrafo {paragrafos}")
    return Documento("", linhas, locais)


def _conferir_fluxos(conteudo: bytes) -> None:
    total = 0
    for inicio in re.finditer(rb"(?<!end)stream\r?\n", conteudo):
        fluxo, posicao = zlib.decompressobj(), inicio.end()
        with suppress(zlib.error):
            while not fluxo.eof and posicao < len(conteudo):
                total += len(fluxo.decompress(conteudo[posicao : (posicao := posicao + 4096)]))
                limites.limitar(total, limites.DESCOMPACTADO, "MB depois de descompactado")


def tabelas_anexadas(conteudo: bytes) -> bytes | None:
    """The tables that the portal attaches to its own PDFs. This is also where a PDF's limits are checked."""
    _conferir_fluxos(conteudo)
    with _PDFIUM, _legivel("PDF"), closing(pypdfium2.PdfDocument(conteudo)) as pdf:
        anexos = (pdf.get_attachment(i) for i in range(pdf.count_attachments()))
        if proprio := next((anexo for anexo in anexos if anexo.get_name() == "tabelas.json"), None):
            return bytes(proprio.get_data())
        limites.limitar(len(pdf), limites.PAGINAS, "páginas")
    return None


def _celulas(palavras: list[dict[str, Any]]) -> list[Celula]:
    """Without ruling lines, a gap wider than a letter's height starts a cell."""
    celulas, fim = [], None
    for palavra in sorted(palavras, key=lambda p: p["x0"]):
        if fim is None or palavra["x0"] - fim > 1.1 * palavra["height"]:
            celulas.append(palavra["text"])
        else:
            celulas[-1] += f" {palavra['text']}"
        fim = palavra["x1"]
    return celulas


def _linhas_da_pagina(pagina: Any) -> list[list[Celula]]:
    quadros = [quadro for quadro in pagina.find_tables() if len(quadro.columns) > 1]
    achadas: list[tuple[float, list[Celula]]] = [
        (linha.bbox[1], [celula or "" for celula in celulas])
        for quadro in quadros
        for linha, celulas in zip(quadro.rows, quadro.extract(x_tolerance=1.5), strict=True)
    ]
    soltas = [
        p
        for p in pagina.extract_words(x_tolerance=1.5)
        if p["upright"]
        and not any(
            q.bbox[1] <= (p["top"] + p["bottom"]) / 2 <= q.bbox[3] and q.bbox[0] <= p["x0"] <= q.bbox[2]
            for q in quadros
        )
    ]
    achadas += [(grupo[0]["top"], _celulas(grupo)) for grupo in pdfplumber.utils.cluster_objects(soltas, "bottom", 4)]
    return [celulas for _, celulas in sorted(achadas, key=lambda achada: achada[0])]


def do_pdf(conteudo: bytes) -> tuple[Documento, list[Problema]]:
    documento, digitalizadas = Documento("", [], []), []
    with _legivel("PDF"), pdfplumber.open(io.BytesIO(conteudo)) as pdf:
        for pagina in pdf.pages:
            if not (linhas := _linhas_da_pagina(pagina)) and pagina.images:
                digitalizadas.append(
                    Problema(f"página {pagina.page_number}", "É uma imagem digitalizada e não foi lida.")
                )
            documento.linhas.extend(linhas)
            documento.locais.extend(f"página {pagina.page_number}, linha {n}" for n in range(1, len(linhas) + 1))
            pagina.close()
    if not documento.linhas:
        raise Recusa(
            "O PDF é digitalizado: tem só imagens, sem camada de texto. Envie o arquivo original ou uma versão com OCR."
        )
    return documento, digitalizadas
