from portal.models.evento import Evento

__all__ = ["Evento"]
