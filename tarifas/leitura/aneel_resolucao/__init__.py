"""The tables of ANEEL's resoluções homologatórias, from a PDF, a DOCX or a spreadsheet.

- grade: a sheet's text, with each merged value in every place that it covers.
- cabecalho: which column is which, under a header of up to three rows.
- vocabulario: a row's labels in the words of ANEEL's archive.
- quadros: the printed tables of TUSD and TE.
- listas: the resolution's other tables, as lists of values.
- leitor: one table for each tariff base, and the lists.
"""
