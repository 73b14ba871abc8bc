"""The released import path of `tarifas.models.roteiro.anual`."""

from tarifas.models.roteiro.anual import METODO_DO_SETOR, PEDEM_DADOS, Insumos

__all__ = ["METODO_DO_SETOR", "PEDEM_DADOS", "Insumos"]
