"""A whole electricity bill.

pedido       what the consumer says
linhas       which published rows are that consumer's
precos       their prices, by posto
baixa_renda  the tarifa social's bands
bandeira     the bandeira's amount
parcelas     what one table charges for the whole consumption
cobranca     the period, the taxes and the total
contrato     the parameters that it reads
tipicos      typical consumers
"""
