import pytest
from hypothesis import given
from hypothesis import strategies as st

from portal.calculo.erros import Recusa
from tarifas.exemplos.atacado import CUSTOS, MUNICIPIOS
from tests.apoio.calculos import calcular

LEITURAS = [{"municipio": "A", "mes": f"2025-{m:02}", "volume": 2400 + 100 * m, "ligacoes": 100} for m in range(1, 13)]


@given(st.lists(st.tuples(st.integers(1, 10**8), st.decimals("0.1", 90, places=1)), min_size=1, max_size=8))
def test_revenue_equals_cta(dados):
    municipios = [{"nome": f"M{i}", "vae": vae, "vl": vl} for i, (vae, vl) in enumerate(dados)]
    passos = calcular("atacado", **CUSTOS, municipios=municipios)["memoria"]["passos"]
    valores = {passo["descricao"]: passo["valor"] for passo in passos}
    assert valores["Prova da receita"] == valores["Custo total do atacado"]


def test_a_decree_sets_the_base_and_keeps_the_classes():
    tarifas = calcular("atacado-decreto", tb="200", decreto="Decreto 1", municipios=MUNICIPIOS)["municipios"]
    assert [(t["classe"], t["te"]) for t in tarifas] == [
        (1, "200.00"),
        (1, "200.00"),
        (2, "235.90"),
        (2, "250.00"),
        (3, "271.79"),
    ]


def test_reclassification_takes_the_last_12_months():
    velha = {"municipio": "A", "mes": "2024-12", "volume": 10**6, "ligacoes": 1}
    linha = calcular("atacado-reclassificacao", **CUSTOS, leituras=[velha, *LEITURAS])["tabelas"][0]["linhas"][0]
    assert (linha["vl"], linha["classe"], linha["vae"]) == ("30.50", "2", "36600")


def test_a_missing_or_repeated_month_is_named():
    with pytest.raises(Recusa, match="03/2025"):
        calcular("atacado-reclassificacao", **CUSTOS, leituras=LEITURAS[:2] + LEITURAS[3:])
    with pytest.raises(Recusa, match=r"leituras\[12\].mes"):
        calcular("atacado-reclassificacao", **CUSTOS, leituras=LEITURAS + LEITURAS[:1])
