"""Bulk results as CSV or Parquet, written beside their destination and moved there only when whole."""

import codecs
import io
import tempfile
from pathlib import Path
from types import TracebackType
from typing import Literal

import polars as pl

from portal.calculo.erros import Recusa
from portal.planilhas.escrita import escrever_csv

FormatoDeSaida = Literal["csv", "parquet"]
_POR_VEZ = 2**14  # rows between two writes, each of which waits for the interpreter's lock


def formato_de(destino: Path) -> FormatoDeSaida:
    if destino.suffix.lower() in (".xlsx", ".xls", ".ods", ".json"):
        raise Recusa("A saída é CSV ou Parquet; use a extensão .csv ou .parquet.", str(destino))
    return "parquet" if destino.suffix.lower() in (".parquet", ".pq") else "csv"


def _sem_formulas(quadro: pl.DataFrame) -> pl.DataFrame:
    """Text that a spreadsheet would run gets an apostrophe; a negative number does not."""
    for coluna in quadro:
        if coluna.dtype == pl.String:
            perigosa = coluna.str.contains(r"^'*[=+\-@\t\r]") & ~coluna.str.contains(r"^-[0-9.,]+$")
            quadro = quadro.with_columns(("'" + coluna).zip_with(perigosa.fill_null(False), coluna).alias(coluna.name))
    return quadro


def em_pedaco(
    quadro: pl.DataFrame, formato: FormatoDeSaida, inofensivo: bool = False, titulos: list[str] | None = None
) -> bytes:
    """A block of the output, complete in itself. In CSV its first line is the header: `titulos`, or its columns."""
    saida = io.BytesIO()
    if formato == "parquet":
        quadro.write_parquet(saida, compression="lz4")
    else:
        saida.write(escrever_csv([titulos or quadro.columns]).removeprefix(codecs.BOM_UTF8).rstrip(b"\r\n") + b"\n")
        estilo: Literal["never", "necessary"] = "never" if inofensivo else "necessary"
        (quadro if inofensivo else _sem_formulas(quadro)).write_csv(
            saida, include_header=False, separator=";", decimal_comma=True, quote_style=estilo, batch_size=_POR_VEZ
        )
    return saida.getvalue()


class Escritor:
    """Takes pieces in order. The destination appears on a clean exit, and only if there was a piece."""

    def __init__(self, destino: Path, formato: FormatoDeSaida) -> None:
        if not destino.parent.is_dir() or destino.is_dir():
            raise Recusa("A pasta de destino não existe, ou o destino é uma pasta.", str(destino))
        self.destino, self.formato, self.pedacos = destino, formato, 0
        self._pasta = tempfile.TemporaryDirectory(dir=destino.parent, prefix=".parcial-")
        self._parcial = Path(self._pasta.name) / "saida"

    def __enter__(self) -> "Escritor":
        return self

    def escrever(self, pedaco: bytes) -> None:
        if self.formato == "parquet":
            self._parcial.with_name(str(self.pedacos)).write_bytes(pedaco)
        else:
            with self._parcial.open("ab") as saida:
                saida.write(memoryview(pedaco)[pedaco.index(b"\n") + 1 :] if self.pedacos else codecs.BOM_UTF8 + pedaco)
        self.pedacos += 1

    def __exit__(self, tipo: type[BaseException] | None, erro: BaseException | None, _: TracebackType | None) -> None:
        with self._pasta:
            if tipo is None and self.pedacos:
                if self.formato == "parquet":
                    pl.scan_parquet(
                        [self._parcial.with_name(str(n)) for n in range(self.pedacos)], glob=False
                    ).sink_parquet(self._parcial)
                self._parcial.replace(self.destino)
