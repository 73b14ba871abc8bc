from concessoes.admin import cadastro, declaracoes, indices, medicoes, mesa, parametros, regra, repasses

__all__ = ["cadastro", "declaracoes", "indices", "medicoes", "mesa", "parametros", "regra", "repasses"]
