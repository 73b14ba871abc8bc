from tarifas.admin import mesa, regra, versoes, webhooks

__all__ = ["mesa", "regra", "versoes", "webhooks"]
