"""Bulk jobs: bills and toll passages.

pedido, cenario, modelo      what is asked, under which tables, and the blank file
faturas, contas, passagens   pricing a block of bills, of whole bills, and passages in any order
viagens                      putting passages in order, to number the trips
local, distribuido           running in one process, or as parts on any workers
resumo, relatorio, resposta  a block's sums, a job's, and the sentences that open its page
"""
