"""The calculation methods, by the name that `calcular` and the API know them by."""

from portal.calculo.metodo import Metodo
from tarifas.calculo.fatura import faturar

METODOS = {metodo.nome: metodo for metodo in (Metodo("fatura", "Fatura por volume", faturar, "gas"),)}
