"""The text of a whole act. `modelo` is what a reading gives."""

from tarifas.leitura.ato.modelo import AtoCitado, AtoLido

__all__ = ["AtoCitado", "AtoLido"]
