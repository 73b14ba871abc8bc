"""Pure rules of contracts, indices and repasses.

parametros, calendario, cnpj     dated figures, contract years and business days, a company's number
indice, formula, plausibilidade  an accumulated index, a contract's formula, implausible months
declaracao, deslizes             what is declared, and its likely slips
repasses, mora, pesagens         what is passed on, what lateness costs, and the price of weighings
posicao, saldos                  who owes what to whom, and the totals
insumos, precos_lidos            the record of what a calculation or a measurement read
setores                          what this app knows of a sector
"""
