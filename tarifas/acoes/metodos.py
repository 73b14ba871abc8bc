"""Every method that `calcular` knows: the sectors' own, and those of indices and repasses."""

from concessoes.acoes.acumular import acumular_indice, reajustar_por_formula
from concessoes.calculo.mora import calcular_mora
from concessoes.calculo.repasses import calcular_repasses, calcular_taxa
from portal.calculo.metodo import Metodo
from tarifas.calculo.conta.metodo import calcular_conta
from tarifas.calculo.metodos import DOS_SETORES
from tarifas.calculo.revisao.fator_x import FATOR_X
from tarifas.calculo.revisao.wacc import WACC

_DE_QUALQUER_SETOR = (
    WACC,
    FATOR_X,
    Metodo("conta", "Conta completa", calcular_conta, continua=False),
    Metodo("indice", "Índice acumulado", acumular_indice),
    Metodo("reajuste-formula", "Reajuste por fórmula", reajustar_por_formula),
    Metodo("repasses", "Repasses de um mês", calcular_repasses),
    Metodo("taxa-regulacao", "Taxa de regulação", calcular_taxa),
    Metodo("mora", "Multa e juros por atraso", calcular_mora),
)
METODOS = {metodo.nome: metodo for metodo in DOS_SETORES + _DE_QUALQUER_SETOR}
