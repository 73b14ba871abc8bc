"""What would happen, or would have, under other figures or dates.

variante     what one variant changes in a base calculation, and what came of it
contas       each typical consumer's whole bill under a set of tables
efeito       a calculation's mean effect, and those bills before and after
lado_a_lado  the variants' figures, bills and prices, for the page and the workbook
adiamento    the revenue lost to a postponement
"""
