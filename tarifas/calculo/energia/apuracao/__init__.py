"""The steps from costs to tariffs, shared by `energia` and `energia-processo`.

apurada      a line while it is worked out
economica    each component's cost over the reference market
financeira   financial items and the CVA over the economic revenue
preco        the full tariff, the share that is paid, and its components
faturamento  the billed market at the old and the new tariffs
"""
