"""The portal's own `ato.docx`, perhaps edited in Word. What is read is what the page shows.

- partes: its blocks sorted by their styles into the act's fields, its provisions and its tables.
- texto: the act's fields and provisions.
- chaves: which of the original tables each printed one is.
- celulas: a table's rows, from a list or from grids.
- tabelas: a table with its notes and data.
- leitor: the whole reading. What the portal did not write goes to the general reader.
"""
