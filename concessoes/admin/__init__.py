from concessoes.admin import cadastro, parametros

__all__ = ["cadastro", "parametros"]
