"""The pages that ask "what if".

pagina     variants of a reajuste or of any calculation, side by side
variantes  one variant's form
saida      the comparison, for the page and as a workbook
adiamento  the revenue lost to a postponement
"""
