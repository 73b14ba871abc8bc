"""The rules of ANEEL's workbook, on illustrative figures small enough to check by hand."""

import pytest

from portal.calculo.erros import Recusa
from tarifas.calculo.energia.entrada import EntradaTarifa
from tarifas.calculo.energia.tarifa import calcular_tarifa


def linha(nome, referencia, **marcas):
    return {"id": nome, "mercado": 10, "referencia": referencia, **marcas}


def tarifas(componentes, *linhas, **campos):
    resultado = calcular_tarifa(EntradaTarifa.ler({"componentes": componentes, "linhas": linhas, **campos}))
    return [(x.economica, x.aplicacao) for x in resultado.linhas]


def test_a1_keeps_transport_and_losses_but_not_charges():
    custos = {nome: {"custo": 100} for nome in ("TUSD RB", "Perdas técnicas", "CDE")}
    referencia = dict.fromkeys(custos, 1)
    assert tarifas(custos, linha("A1", referencia, transporte_fixo=True), linha("B", referencia)) == [(7, 7), (23, 23)]


def test_a_factor_may_be_negative():
    custos = {"ONS": {"custo": 10}, "CDE": {"custo": 100}}
    assert tarifas(custos, linha("G", {"ONS": 3}, fixa=True), linha("B", {"ONS": 1, "CDE": 1})) == [(3, 3), (8, 8)]


@pytest.mark.parametrize(("custo", "paga"), [(50, 13), (0, 8)])
def test_the_tusdg_remainder_joins_the_first_component_with_revenue(custo, paga):
    custos = {"G": {"custo": custo, "sobra_para": "FR; CUSD"}, "FR": {"custo": 0}, "CUSD": {"custo": 100}}
    assert tarifas(custos, linha("G", {"G": 2}, fixa=True), linha("B", {"CUSD": 1})) == [(2, 2), (paga, paga)]


def test_the_cva_is_a_share_of_the_cost_and_spares_exempt_generators():
    custos = {"FR": {"custo": 120, "deducoes": 50, "financeiro": 10, "cva": 20}}
    gerador = linha("G", {"FR": 2}, fixa=True, sem_financeiros=True)
    assert tarifas(custos, gerador, linha("B", {"FR": 1})) == [(2, 2), (5, 7)]


def test_supply_lines_have_their_own_price_and_no_subsidy():
    custos = {"Energia": {"custo": 100, "tarifa_de_suprimento": 4}}
    suprida = linha("S", {"Energia": 1}, suprimento=True, distribuidora=True)
    subsidio = {"nome": "Subsídio", "valor": 30, "criterio": "percentual"}
    assert tarifas(custos, suprida, linha("B", {"Energia": 1}), financeiros=[subsidio]) == [(4, 4), (6, 9)]


def test_a_cost_that_nobody_pays_is_refused_unless_tolerated():
    custos, unica = {"CDE": {"custo": 100}, "ONS": {"custo": 5}}, linha("B", {"CDE": 1})
    with pytest.raises(Recusa, match="ONS"):
        tarifas(custos, unica)
    assert tarifas(custos, unica, tolerar_sobras=True) == [(10, 10)]
