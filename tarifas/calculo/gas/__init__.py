"""Piped gas. `setor` declares it.

reajuste, atualizacao, tabelas  moving the margins, passing costs through, and what both share
custo, parcelas, contidos       the gas cost in a tariff, other parcels, and a cost that was never stated
artigo, declarado, leitura      writing an act's costs, reading them, and putting them into its tables
regras, simulador               its checks and its simulator
"""
