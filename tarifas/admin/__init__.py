from tarifas.admin import mesa, versoes

__all__ = ["mesa", "versoes"]
