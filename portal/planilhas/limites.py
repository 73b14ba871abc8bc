"""Limits on uploaded files, far above real use. docs/files.md lists them."""

import io
import zipfile

from portal.calculo.erros import Recusa
from portal.calculo.numeros import formatar

MB = 2**20
TAMANHO = 20 * MB
TAMANHO_DE_LOTE = 8000 * MB
DESCOMPACTADO = 100 * MB
LINHAS_DE_FORA, BLOCOS_DE_FORA = 5_000_000, 500 * MB
"""Of a file to audit that comes from outside the agency: a small Parquet can hold any number of rows."""
LINHAS = 200_000
COLUNAS = 2_000
CELULAS = 3_000_000
PAGINAS = 300


def limitar(quanto: int, limite: int, unidade: str, onde: str = "") -> None:
    if quanto > limite:
        mostrado = limite // MB if unidade.startswith("MB") else limite
        raise Recusa(f"O arquivo passa do limite de {formatar(mostrado)} {unidade}.", onde)


def abrir_zip(conteudo: bytes, limite: int = DESCOMPACTADO) -> zipfile.ZipFile:
    """Open an Office file after checking the sizes that it declares; `zipfile` reads no further than those."""
    try:
        pacote = zipfile.ZipFile(io.BytesIO(conteudo))
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError):
        raise Recusa("O arquivo está danificado ou incompleto.") from None
    limitar(sum(item.file_size for item in pacote.infolist()), limite, "MB depois de descompactado")
    return pacote
