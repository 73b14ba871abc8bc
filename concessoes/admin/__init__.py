from concessoes.admin import cadastro, declaracoes, indices, medicoes, mesa, parametros, repasses

__all__ = ["cadastro", "declaracoes", "indices", "medicoes", "mesa", "parametros", "repasses"]
