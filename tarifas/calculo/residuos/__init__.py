"""Solid waste. `setor` declares it.

tarifas, anual     the base and its categories, and what the yearly reajuste needs
fatura, conta      a household's bill, and the whole bill
regras, simulador  its check and its simulator
"""
