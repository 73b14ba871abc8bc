"""A PDF's limits, and the tables that the portal attaches to its own."""

import re
import threading
import zlib
from contextlib import closing, suppress

import pypdfium2

from portal.planilhas import limites
from tarifas.leitura.documento import legivel

_PDFIUM = threading.Lock()  # the library is not thread-safe


def _conferir_fluxos(conteudo: bytes) -> None:
    total = 0
    for inicio in re.finditer(rb"(?<!end)stream\r?\n", conteudo):
        fluxo, posicao = zlib.decompressobj(), inicio.end()
        with suppress(zlib.error):
            while not fluxo.eof and posicao < len(conteudo):
                total += len(fluxo.decompress(conteudo[posicao : (posicao := posicao + 4096)]))
                limites.limitar(total, limites.DESCOMPACTADO, "MB depois de descompactado")


def anexado(conteudo: bytes, nome: str) -> bytes | None:
    """A file that the portal attaches to its own PDFs. This is also where a PDF's limits are checked."""
    _conferir_fluxos(conteudo)
    with _PDFIUM, legivel("PDF"), closing(pypdfium2.PdfDocument(conteudo)) as pdf:
        anexos = (pdf.get_attachment(i) for i in range(pdf.count_attachments()))
        if proprio := next((anexo for anexo in anexos if anexo.get_name() == nome), None):
            return bytes(proprio.get_data())
        limites.limitar(len(pdf), limites.PAGINAS, "páginas")
    return None


def tabelas_anexadas(conteudo: bytes) -> bytes | None:
    return anexado(conteudo, "tabelas.json")
