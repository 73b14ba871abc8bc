"""Electricity. `setor` declares it.

entrada, tarifa                                one tariff's inputs, and TUSD or TE in both bases
referencia, branca, descontos                  special rules, the Branca's postos, and discounts
subsidios, efeito, suprimento                  the CDE's subsidy, the effect on consumers, a supplied distributor
processo_entrada, processo, apuracao, cenario  a whole process: inputs, calculation, results, a what-if
fatura, conta, simulador                       a month before taxes, the whole bill, and the simulator
"""
