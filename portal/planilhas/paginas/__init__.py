"""Documents in which prose and tables alternate, as rows of cells. A paragraph is a row of one cell.

montagem  lays paragraphs and tables with merged cells on a sheet
html      a saved page, or an "XLS" that is one
markdown  Markdown with tables
word      DOCX, with its `estilos`, automatic `numeracao`, and `revisoes`: tracked changes, comments and notes
"""
