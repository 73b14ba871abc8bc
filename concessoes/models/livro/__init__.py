"""The books of repasses against the contract.

`termos` gives a month's rates, `devido` works out afresh what is owed, `atraso` what late payments add, `diferencas`
compares that with the entries, and `controle` is the record kept for each concession's books. `selo` writes:
it copies each new amount, for `verificar`.
"""

from concessoes.models.livro.controle import Livro, com_livro
from concessoes.models.livro.devido import encargos_ate_hoje, meses_sem_declaracao

__all__ = ["Livro", "com_livro", "encargos_ate_hoje", "meses_sem_declaracao"]
