"""A PDF as rows of cells.

- anexo: its limits, and the tables that the portal attaches to its own.
- paginas: a page's letters, rules and pictures, the right way up.
- letras: from letters to words and lines.
- tracos: the ruling lines, and which of them make one grid.
- caixas: a table as cells, whether it is ruled or not.
- quadros: a ruled table, with its merged cells.
- omitidos: the rules that it leaves undrawn and its text implies.
- colunas: the columns of a table that has no rules.
- margens: running headers, footers and signatures, which are left out.
- emendas: a table that goes on over a page break.
- imagens: the pictures that may be tables.
- folha: all the pages as one sheet.
"""

from tarifas.leitura.pdf.anexo import anexado, tabelas_anexadas
from tarifas.leitura.pdf.folha import do_pdf

__all__ = ["anexado", "do_pdf", "tabelas_anexadas"]
