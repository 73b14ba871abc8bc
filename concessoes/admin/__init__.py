from concessoes.admin import cadastro

__all__ = ["cadastro"]
