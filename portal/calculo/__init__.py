"""Pure building blocks.

numeros, colunas, datas, texto  the parsers and formats of numbers, columns of numbers, dates and text
arredondamento                  exact rounding
erros                           refusals, each with a place and a cause
modelo, descricao, metodo       validated records, their labelled fields, and a calculation method
memoria                         a result's steps
graficos, cores                 the geometry of charts, and legible colours
tardio                          a mapping built on first use
"""
