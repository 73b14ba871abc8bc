"""Pure rules of acts and tables. Each sector, and each larger concept, has a package.

tabela, tipos, grade, faixas   the table model, its kinds, its typed cells, and bands in words
escala, fatura, vetor          a table as bands, one volume's bill, and many at once
ato, minuta, edicao, cadeia    an act, its first wording, its published form, and the hash chain
metodos, proposta, anualidade  the methods, a result that can become an act, when a reajuste is due
comparacao, curvas, busca      new tables beside old, charts, and words as a search compares them
"""
