"""The example process against the sheets of ANEEL's own workbook."""

from decimal import Decimal as D

import pytest
from python_calamine import CalamineWorkbook

from tarifas.exemplos import energia
from tests.apoio.calculos import calcular, linhas
from tests.apoio.compartilhado import compartilhado


@pytest.fixture(scope="module")
def processo():
    return calcular("energia-processo", **energia.entrada())


def aba(nome):
    return CalamineWorkbook.from_path(compartilhado("data/aneel/pcat_cedrap.xlsx")).get_sheet_by_name(nome).to_python()


def test_the_published_example_has_aneels_b1_tariffs(client, db):
    tabelas = client.get("/api/v1/concessoes/energia/tabelas/").json()
    b1 = next(x for x in linhas(tabelas, "tarifas-aplicacao") if x["subgrupo"] == "B1")
    assert (b1["modalidade"], b1["tusd"], b1["te"]) == ("Convencional", "727.29", "266.47")


@pytest.mark.parametrize(("chave", "coluna"), [("tarifas-aplicacao", 17), ("base-economica", 20)])
def test_every_group_b_tariff_branca_and_discounts_included(processo, chave, coluna):
    nossas = {(float(x["tusd"]), float(x["te"])) for x in linhas(processo, chave)}
    publicadas = [(round(x[coluna], 2), round(x[coluna + 1], 2)) for x in aba("TABELAS REH")[4:33]]
    assert len(publicadas) == 29
    # ANEEL stores Branca reference tariffs rounded; from the exact kz, one economic value is a centavo away.
    assert set(publicadas) - nossas == ({(1649.34, 220.99)} if chave == "base-economica" else set())
    assert chave != "base-economica" or nossas & {(1649.33, 220.99), (1649.35, 220.99)}


def test_subsidies(processo):
    da_aneel = {x[33]: x[35] for x in aba("SUBSIDIO")[1:9]}
    pares = {"carga_incentivada": "CARGA FONTE", "saneamento": "ESGOTO", "rural": "RURAL", "baixa_renda": "BAIXA RENDA"}
    for beneficio, trecho in pares.items():
        (valor,) = (valor for nome, valor in da_aneel.items() if trecho in nome)
        assert D(processo["subsidios"][beneficio]) == round(D(valor), 2)


def test_efeito(processo):
    nomes = {"A": "Grupo A", "B": "Grupo B", "A+B": "Todos os consumidores"}
    for x in aba("EFEITO")[1:9]:
        assert D(processo["efeitos_pct"][nomes.get(x[44], f"Subgrupo {x[44]}")]) == round(D(x[47]) * 100, 2)
