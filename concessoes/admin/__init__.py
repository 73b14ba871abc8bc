from concessoes.admin import cadastro, indices, mesa, parametros, repasses

__all__ = ["cadastro", "indices", "mesa", "parametros", "repasses"]
