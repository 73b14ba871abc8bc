"""The change from the tables in force to a draft's: the rule behind it, found from the figures alone.

series    each column's prices, old beside new, with how far rounding may move them
leis      the ways in which a price may move, and those that the figures suggest
explicar  the few laws that explain most prices, and the prices that depart from them
sozinhas  the law of a price that has no like to be held against
paradas   tables that stood still, or went their own way, while their like moved
deslizes  the value expected of a departing price, and the likely slip
palavras  the rule in words

The search compares floats, with a margin. Every figure that it shows or offers is a Decimal.
"""
