from portal.admin import contas, eventos, execucoes, identidade, tokens

__all__ = ["contas", "eventos", "execucoes", "identidade", "tokens"]
