"""A PDF as rows of cells."""

from tarifas.leitura.pdf.anexo import tabelas_anexadas
from tarifas.leitura.pdf.folha import do_pdf

__all__ = ["do_pdf", "tabelas_anexadas"]
