"""Whole bills in bulk. The rule is that of `tarifas.calculo.conta`, which these modules ask and do not restate.

colunas    the optional columns of a file of bills
poligonal  one economia's bill under one set of tables, as straight lines
escalas    a scenario's sets of tables, numbered as the rows call for them
precos     a block of bills, cut into stretches of days and priced
vetor      the arithmetic
"""
