from tarifas.admin import mesa, regra, versoes

__all__ = ["mesa", "regra", "versoes"]
