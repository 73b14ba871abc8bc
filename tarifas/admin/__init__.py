from tarifas.admin import versoes

__all__ = ["versoes"]
