"""Index series, from files and from the services that publish them.

`colunas` says what a run of values is. `planilhas` finds them in a sheet (a `varredura`), with `em_linhas` and
`em_colunas` for the two
directions and `meses` for the months; `respostas` finds them in JSON. `medidas` reads their titles, `identidade` tells
whose they are, `escala` doubts them by their size, and `escolha` picks those to use. `leitura` makes the series, and
`servicos` fetches one.
"""
