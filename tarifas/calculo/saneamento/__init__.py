"""Retail water and sewage. Its tables are plain bands, billed by `conta` and moved by the linear reajuste.

setor      what it declares
simulador  its public simulator and typical consumers
regras     the checks of sewage and of the tarifa social
"""
