from concessoes.admin import cadastro, indices, parametros, repasses

__all__ = ["cadastro", "indices", "parametros", "repasses"]
