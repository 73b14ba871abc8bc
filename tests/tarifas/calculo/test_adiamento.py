from dataclasses import replace
from datetime import date
from decimal import Decimal as D

import pytest

from portal.calculo.erros import Recusa
from tarifas.calculo.cenarios.adiamento import Atraso, Informado, receita_perdida

ATRASO = Atraso(date(2022, 7, 1), date(2022, 12, 16), percentual=D(10), contas={"Casa": (D(50), D(55))})


def test_each_month_counts_for_its_days():
    perda = receita_perdida(ATRASO, Informado(receita=D(3100)))
    assert (ATRASO.dias, perda.dias_cobertos, perda.total, perda.lacunas) == (168, 168, D("1700.00"), [])
    assert receita_perdida(ATRASO, Informado(volume=D(1000), tarifa_media=D("3.1"))).total == D("1700.00")


def test_a_declaration_comes_first_and_a_month_without_revenue_is_named():
    atraso = replace(ATRASO, data_base=date(2022, 10, 22), declarado={date(2022, 10, 1): D(6200)})
    perda = receita_perdida(atraso, Informado())
    assert (perda.total, perda.dias_cobertos) == (D("200.00"), 10)
    assert "11/2022" in perda.lacunas[0]
    assert receita_perdida(atraso, Informado(receita=D(3100))).total == D("660.00")
    assert receita_perdida(ATRASO, Informado()).total is None


@pytest.mark.parametrize("so_na_margem", [True, False])
def test_a_percentage_that_the_bills_do_not_follow_is_not_applied_to_the_revenue(so_na_margem):
    contas = {"Casa": (D(100), D(106)), "Indústria": (D(100), D(102))}
    atraso = replace(ATRASO, contas=contas, so_na_margem=so_na_margem)
    perda = receita_perdida(atraso, Informado(receita=D(3100)))
    assert perda.total == D("680.00")
    assert "de R$ 340,00 a R$ 1.020,00" in perda.lacunas[0]
    assert receita_perdida(atraso, Informado(receita=D(3100), efeito_pct=D(3))).total == D("510.00")


def test_a_margin_with_no_typical_bill_gives_no_figure():
    perda = receita_perdida(replace(ATRASO, contas={}, so_na_margem=True), Informado(receita=D(1)))
    assert perda.total is None
    assert "efeito médio" in perda.lacunas[0]


@pytest.mark.parametrize("dados", [Informado(volume=D(1)), Informado(receita=D(1), volume=D(1))])
def test_half_or_twice_a_revenue_is_refused(dados):
    with pytest.raises(Recusa, match="tarifa média"):
        receita_perdida(ATRASO, dados)
