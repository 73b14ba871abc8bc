from decimal import Decimal as D

import pytest

from portal.calculo.erros import Recusa
from tests.apoio.calculos import calcular
from tests.apoio.fabrica import tabela

# At 10%: (1.000 − 605 ÷ 1,21 + 110 ÷ 1,1 + 121 ÷ 1,21) ÷ (1.100 ÷ 1,1 + 1.210 ÷ 1,21) = 700 ÷ 2.000
ANOS = [{"volume": 1100, "despesas": 110}, {"volume": 1210, "despesas": 100, "investimentos": 30, "outras_receitas": 9}]
REVISAO = {"taxa_pct": 10, "base_inicial": 1000, "base_final": 605, "anos": ANOS}


def quadro(resultado, titulo):
    return next(q["linhas"] for q in resultado["memoria"]["quadros"] if q["titulo"].startswith(titulo))


def test_p0_closes_the_cash_flow_and_moves_with_the_volume():
    resultado = calcular("revisao", **REVISAO)
    assert (resultado["p0"], resultado["tabelas"], resultado["estado"]) == ("0.350000", [], {})
    assert [ano["valor_presente"] for ano in resultado["fluxo"]] == ["-1000.00", "250.00", "750.00"]
    assert quadro(resultado, "Sensibilidade")[2] == ["10% (a do cálculo)", "0,368421", "0,350000", "0,333333"]


def test_only_the_margin_of_gas_moves_and_by_the_exact_ratio():
    teto = tabela(preco="5", custo_gas="2", mercado="cativo").em_json()
    dados = {"margem_atual": "0.2625", "tabelas": [teto], "setor": "gas", "arredondamento": "truncar"}
    assert calcular("revisao", **REVISAO, **dados)["tabelas"][0]["linhas"][0]["variavel"] == "6.000000"


def test_a_reequilibrio_brings_the_event_to_zero():
    anos = [{"volume": 0, "investimentos": 110}, {"volume": 1210, "despesas": "-60.5"}]
    resultado = calcular("reequilibrio", taxa_pct=10, anos=anos, margem_atual=2)
    assert (resultado["vpl"], resultado["acrescimo"], resultado["variacao_pct"]) == ("-50.00", "0.050000", "2.5000")
    assert sum(D(ano["valor_presente"]) for ano in resultado["fluxo"]) == 0


@pytest.mark.parametrize(("eficiente", "x"), [("98", "2.0000"), ("103", "-3.0000"), ("99.99995", "0.0001")])
def test_the_fator_x_is_exact_at_a_tie_and_may_be_negative(eficiente, x):
    anos = [{"receita": 100, "receita_eficiente": 100}, {"receita": 100, "receita_eficiente": eficiente}]
    assert calcular("fator-x", taxa_pct=7, anos=anos)["fator_x_pct"] == x


@pytest.mark.parametrize(
    ("metodo", "dados", "local"),
    [
        ("revisao", REVISAO | {"anos": [{"volume": 0, "despesas": 1}]}, "anos"),
        ("revisao", REVISAO | {"anos": [{"volume": -1, "despesas": 1}]}, "anos[0].volume"),
        ("revisao", REVISAO | {"base_final": 9000}, "base_final"),
        ("revisao", REVISAO | {"margem_atual": 1, "tabelas": [tabela().em_json()]}, "setor"),
        ("revisao", REVISAO | {"vigencia": "2025-06-01", "precos_de": "2025-07"}, "precos_de"),
        ("reequilibrio", {"taxa_pct": 0, "margem_atual": 1, "anos": [{"volume": 1, "despesas": -1}]}, "margem_atual"),
        ("fator-x", {"taxa_pct": 5, "anos": [{"receita": 1, "receita_eficiente": 1000}] * 2}, "anos"),
    ],
)
def test_bad_input_is_refused_by_field(metodo, dados, local):
    with pytest.raises(Recusa) as recusa:
        calcular(metodo, **dados)
    assert recusa.value.problemas[0].local == local
