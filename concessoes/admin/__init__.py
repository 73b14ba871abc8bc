from concessoes.admin import cadastro, indices, medicoes, mesa, parametros, repasses

__all__ = ["cadastro", "indices", "medicoes", "mesa", "parametros", "repasses"]
