"""The sectors' methods, by the name that `calcular` and the API know them by."""

from tarifas.calculo.revisao.margem import REVISAO
from tarifas.calculo.revisao.reequilibrio import REEQUILIBRIO
from tarifas.calculo.setores import SETORES

DOS_SETORES = tuple({metodo.nome: metodo for setor in SETORES.values() for metodo in setor.metodos}.values())
DOS_SETORES += (REVISAO, REEQUILIBRIO)
