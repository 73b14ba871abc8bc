"""A whole bill: what a consumer pays for a period, item by item.

base        the bill, its items, and how a sector says that it bills
vigencias   the tables and contract figures of each day
tributos    PIS/Cofins and ICMS, por dentro
pedido      what a bill by volume asks
composicao  which tables a bill by volume takes on each day
precos      one volume under one table
social      the tarifa social
volume      the bill by volume
avulsas     tables sent with a request, as the tables in force
metodo      the method `conta`, for any sector
"""
