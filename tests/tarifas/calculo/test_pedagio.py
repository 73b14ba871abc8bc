from decimal import Decimal as D
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno
from tarifas.calculo.pedagio.praca import EntradaPraca, resolver
from tarifas.exemplos import noroeste
from tarifas.exemplos.base import figuras
from tests.apoio.calculos import calcular, linhas

TKM = {"tkm_simples": "0.1378", "tkm_dupla": "0.1929"}
TRECHO = {"km_simples": "44.10", "extensao_referencial": "22"}
LOTE = {**TKM, "pracas": [{"nome": "Monte Alto", **TRECHO}]}


@given(st.decimals(1, 200, places=2), st.decimals(0, 200, places=2), st.decimals("0.0317", "0.95", places=4))
def test_the_mean_of_the_30_fares_is_the_reference_tariff(simples, dupla, razao):
    entrada = EntradaPraca.ler(
        {**TKM, "km_simples": simples, "km_dupla": dupla, "extensao_referencial": (simples + dupla) * razao}
    )
    exatas = resolver(Caderno(""), entrada, entrada)
    assert abs(sum(exatas.viagens) / 30 - exatas.referencial) < Fraction(1, 10**40)
    assert exatas.viagens == sorted(exatas.viagens, reverse=True)


def test_the_edges_of_the_pdu():
    assert calcular("pedagio", **TKM, km_simples="60", extensao_referencial="57")["pdu_pct"] == "0.00"
    with pytest.raises(Recusa, match="extensao_referencial"):
        calcular("pedagio", **TKM, km_simples="60", extensao_referencial="1.9")


def test_all_18_plazas_reach_their_published_pdu():
    pracas = linhas(calcular("pedagio-lote", **noroeste.entrada()), "pracas")
    assert [(p["praca"], p["pdu_pct"]) for p in pracas] == [(p["nome"], p["pdu_pct"]) for p in figuras("noroeste.csv")]
    assert len(pracas) == 18


def test_factors_multipliers_and_the_booth_step():
    lote = calcular(
        "pedagio-lote",
        **LOTE,
        fator_iqd="0.98",
        fator_da="1.01",
        passo_cabine="0.10",
        categorias=[{"categoria": "7", "multiplicador": "1.5"}],
    )
    # 6,07698 × 0,98 × 1,01 × 1,5 = 9,0225; less 5% = 8,5714
    assert linhas(lote, "tarifas") == [{"praca": "Monte Alto", "categoria": "7", "manual": "9.00", "avi": "8.57"}]


def test_requalificacao_and_reajuste_rebuild_the_duf_from_unrounded_values():
    obra = calcular("pedagio-lote", **LOTE, duplicacoes=[{"praca": "monte alto", "km": "20"}])
    assert [linhas(obra, "duf")[i]["tarifa"] for i in (0, 29)] == ["6.82", "1.55"]
    assert D(calcular("pedagio-lote", **LOTE, reajuste_pct="4.66")["estado"]["tkm_simples"]) == D("0.14422148")
    with pytest.raises(Recusa, match=r"duplicacoes\[0\].km"):
        calcular("pedagio-lote", **LOTE, duplicacoes=[{"praca": "Monte Alto", "km": "45"}])
