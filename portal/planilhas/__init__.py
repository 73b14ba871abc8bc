"""Spreadsheets in and out.

leitura                 the one reader, over `texto` (CSV), `pastas` (workbooks) and `paginas` (HTML, Markdown)
folha, aparencia        a sheet of cells, and those that are hidden or merged
registros               rows under a header
limites, extensao       limits on a file, and on how far its cells reach
escrita, preenchimento  XLSX and CSV out, and a `Modelo` as a template to fill in
"""
