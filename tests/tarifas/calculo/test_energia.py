from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno
from tarifas.calculo.energia.entrada import EntradaTarifa
from tarifas.calculo.energia.tarifa import apurar
from tests.apoio.calculos import calcular, linhas

NOMES = ("TUSD RB", "Distribuição", "Perdas não técnicas")
COMPONENTES = {"TUSD RB": {"custo": "1000"}, "Distribuição": {"custo": "3000"}, "Perdas não técnicas": {"custo": "500"}}
LINHAS = [
    {"id": "A4", "mercado": "10", "referencia": {"TUSD RB": "1", "Distribuição": "1"}},
    {"id": "B1", "mercado": "10", "referencia": {"TUSD RB": "1", "Distribuição": "2", "Perdas não técnicas": "1"}},
]
POSITIVO = st.decimals(1, 1000, places=3)


def tarifas(*extras, **campos):
    resultado = calcular("energia", componentes=COMPONENTES, linhas=[*LINHAS, *extras], **campos)
    return {x["id"]: (x["economica"], x["aplicacao"]) for x in resultado["linhas"]}


@given(st.lists(st.tuples(POSITIVO, POSITIVO, POSITIVO, POSITIVO), min_size=1, max_size=5), st.integers(-1000, 1000))
def test_tariffs_recover_each_components_cost(dados, financeiro):
    comuns = [
        {"id": str(i), "mercado": m, "referencia": dict(zip(NOMES, r, strict=True))} for i, (m, *r) in enumerate(dados)
    ]
    fixa = {"id": "G", "mercado": "7", "referencia": {NOMES[1]: "3"}, "fixa": True}
    componentes = {nome: {"custo": 5000 + i, "financeiro": financeiro} for i, nome in enumerate(NOMES)}
    apuradas = apurar(Caderno(""), EntradaTarifa.ler({"componentes": componentes, "linhas": [*comuns, fixa]}))
    for i, nome in enumerate(NOMES):
        assert sum(x.economica.get(nome, 0) * x.mercado for x in apuradas) == 5000 + i
    assert sum(x.aplicacao * x.mercado for x in apuradas) == Fraction(15003 + 3 * financeiro)


@pytest.mark.parametrize(
    ("item", "a4", "b1"),
    [
        ({"criterio": "referencia", "componente": "Distribuição"}, "165.00", "330.00"),
        ({"criterio": "perdas_nao_tecnicas"}, "150.00", "345.00"),
        ({"criterio": "percentual"}, "165.00", "330.00"),
        ({"criterio": "percentual", "aplica_a": "a4"}, "195.00", "300.00"),
    ],
)
def test_the_three_criteria_for_financial_items(item, a4, b1):
    assert tarifas(financeiros=[{"nome": "CVA", "valor": "450", **item}]) == {
        "A4": ("150.00", a4),
        "B1": ("300.00", b1),
    }


def test_small_generators_follow_igpm_and_connection_charges_are_deducted():
    gerador = {"id": "G", "mercado": "100", "referencia": {"Distribuição": "5"}, "segue_igpm": True}
    conexao = {"acessante": "Vizinha", "componente": "Distribuição", "valor": "50"}
    item = {"nome": "CVA", "valor": "390", "criterio": "percentual"}
    obtidas = tarifas(gerador, igpm_pct="10", conexoes=[conexao], financeiros=[item])
    assert (obtidas["G"], obtidas["A4"]) == (("5.50", "5.50"), ("130.00", "143.00"))


def test_a1_has_the_tust_as_fio_a_and_no_fio_b():
    a1 = {"id": "A1", "mercado": "10", "tust": "2", "referencia": {"TUSD RB": "9", "Distribuição": "9"}}
    assert tarifas(a1)["A1"] == ("2.00", "2.00")


def test_branca_moves_transport_alone():
    branca = calcular("energia-branca", transporte="200", demais="30", kz="0.5", razao_ponta="4")
    assert (branca["fora_ponta"], branca["intermediario"], branca["ponta"]) == ("130.00", "330.00", "430.00")
    assert tarifas(LINHAS[1] | {"id": "P", "mercado": "0", "kz": "0.5", "razao_branca": "5"})["P"][0] == "675.00"


@pytest.mark.parametrize(
    ("marcas", "verde", "amarela"),
    [
        ({}, "260.00", "278.00"),
        ({"agente_ccee": True}, "230.00", "248.00"),
        ({"cotista_itaipu": True}, "230.00", "248.00"),
        ({"cooperativa_permissionaria": True}, "260.00", "260.00"),
    ],
)
def test_suprimento_its_exemptions_and_bandeiras(marcas, verde, amarela):
    custos = {"energia": 200_000, "ess": 8000, "perdas_rede_basica": 16_000, "transporte": 24_000}
    te = calcular(
        "energia-suprimento", mercado_referencia=800, energia_regulatoria=1100, proinfa=100, mercado_proprio_gwh=40,
        mercado_cativo=90, energia_requerida=100, adicional_amarela=20, **marcas,
        componentes=[{"nome": n, "natureza": n, "custo": c} for n, c in custos.items()],
    )  # fmt: skip
    assert (te["verde"], te["amarela"]) == (verde, amarela)


@pytest.mark.parametrize(
    ("entrada", "serie"),
    [
        ({"regra": "fio_b"}, "100 90 70 35 0"),
        ({"regra": "cooperativa", "receita_cheia": 100, "receita_paga": 50}, "50 47.5 45 42.5 40 37.5 35 32.5 30"),
        ({"regra": "cooperativa", "desconto_atual_pct": 20}, "20 30"),
        ({"regra": "propria", "desconto_atual_pct": 30, "desconto_final_pct": 0, "anos": 5}, "30 24 18 12 6 0"),
    ],
)
def test_transitions(entrada, serie):
    assert calcular("energia-transicao", **entrada)["descontos_pct"] == serie.split()


def test_discount_subsidy_and_effect():
    assert calcular("energia-desconto", classe="b4a", tusd="727.2874", te="266.4707")["tusd"] == "400.01"
    linha = {"id": "B2", "beneficio": "rural", "mercado": "1000", "tarifa": "500"}
    assert (
        calcular("energia-subsidios", linhas=[linha | {"desconto_pct": 30}, linha | {"mercado_ajustado": 900}])["total"]
        == "200000.00"
    )
    b1 = {"subgrupo": "B1", "modalidade": "Convencional", "mercado": 3, "tarifa_vigente": 100, "tarifa_nova": 110}
    efeitos = calcular("energia-efeito", linhas=[b1, b1 | {"subgrupo": "A4", "mercado": 1, "tarifa_nova": 90}])[
        "efeitos_pct"
    ]
    assert (efeitos["B1, Convencional"], efeitos["Grupo A"], efeitos["Todos os consumidores"]) == (
        "10.00",
        "-10.00",
        "5.00",
    )


def test_a_fio_b_discount_funded_by_the_cde_leaves_other_lines_alone():
    componentes = {
        "Fio A": {"tarifa": "TUSD", "custo": 200},
        "Fio B": {"tarifa": "TUSD", "custo": 200},
        "E": {"tarifa": "TE", "custo": 0},
    }
    comum = {
        "subgrupo": "A4",
        "modalidade": "Azul",
        "unidade": "kW",
        "mercado_tusd": 10,
        "referencia": {"Fio A": 1, "Fio B": 1},
    }
    suprida = comum | {"modalidade": "Distribuição", "beneficio": "distribuicao", "desconto_fio_b_pct": 70}
    processo = calcular("energia-processo", componentes=componentes, linhas=[comum, suprida])
    assert [x["tusd"] for x in linhas(processo, "tarifas-aplicacao")] == ["20.00", "13.00"]
    assert processo["subsidios"]["distribuicao"] == "70.00"


@pytest.mark.parametrize(
    ("extra", "campo"),
    [
        ({"id": "X", "mercado": "-1", "referencia": {}}, r"linhas\[2\].mercado"),
        ({"id": "X", "mercado": "1", "referencia": {"Outro": "1"}}, r"linhas\[2\].referencia.Outro"),
        ({"id": "X", "mercado": "9999", "referencia": {"TUSD RB": "1"}, "fixa": True}, "componentes.TUSD RB.custo"),
        (LINHAS[0], "mais de uma vez"),
    ],
)
def test_refusals(extra, campo):
    with pytest.raises(Recusa, match=campo):
        tarifas(extra)
