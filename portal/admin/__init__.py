from portal.admin import contas, eventos

__all__ = ["contas", "eventos"]
