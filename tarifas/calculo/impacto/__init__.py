"""What a change of tables means to those who pay: prices, typical bills and the reason.

precos     each price, old beside new, and what else changed in its table
contas     the typical consumers' bills under both sets of tables
motivo     why, from the act's calculation and from what its tables state
quadros    a table's moved prices, written out for a page
resultado  the whole, and the sentence that sums it up
"""
