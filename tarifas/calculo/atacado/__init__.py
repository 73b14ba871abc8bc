"""Wholesale water. `setor` declares it.

tarifas, classes            the base tariff, and each municipality's
variacao, reclassificacao   a change by a percentage, and the yearly classes
regras, simulador, lugares  its check, its simulator, and the municipalities for the search
"""
