"""The parties' pages, under `/area/`.

area, declaracoes                        what a party owes, and its declarations
medicoes, medicao_envio, medicao_passos  a measurement, sending its weighings, and its steps
"""
