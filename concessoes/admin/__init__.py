"""Staff's pages on contracts, indices and books.

cadastro, parametros, regra, formula     a concession and its contract
indices, importar_indice, confirmacao    series, their upload, and doubtful values
declaracoes, repasses, medicoes, livros  what parties send and owe, and the books against the contract
previa                                   what a change would move, before it is saved
mesa                                     the work desk's panels
"""

from concessoes.admin import cadastro, declaracoes, indices, medicoes, mesa, parametros, regra, repasses

__all__ = ["cadastro", "declaracoes", "indices", "medicoes", "mesa", "parametros", "regra", "repasses"]
