"""Tolls. `setor` declares it.

praca, cabine, lote                  one plaza's tariff and DUF, the booth's fares, and every plaza
tarifas, mes                         looking up a published fare, and a vehicle's month
regras, simulador, tipicos, lugares  its checks, simulator and typical users, and the plazas for the search
"""
