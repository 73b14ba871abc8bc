from portal.admin import contas, eventos, execucoes, tokens

__all__ = ["contas", "eventos", "execucoes", "tokens"]
