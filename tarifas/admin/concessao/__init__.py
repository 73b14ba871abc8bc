"""Where a concession stands: one page that joins everything about it, in a constant number of queries.

pagina     the page
atencao    its summary of what needs attention
atos       its acts, open drafts, and tables in force and coming
contrato   its terms in use, defaults included
reajuste   its formula, its next reajuste and the indices that they read
repasses   what it owes, and what of that is overdue
passos     what a new one still needs
cadastros  the lists of concessions and of parameters, which lead here
"""

from tarifas.admin.concessao import cadastros

__all__ = ["cadastros"]
