"""Whole electricity bills, against sums done by hand on the published tariffs."""

import csv
from datetime import date
from decimal import Decimal as D

import pytest

from portal.calculo.erros import Recusa
from tarifas.calculo.conta.base import Tarifa, Vigencias
from tarifas.calculo.energia.conta.cobranca import cobrar_energia
from tarifas.calculo.energia.conta.pedido import PedidoDeEnergia
from tarifas.calculo.energia.simulador import DeEnergia
from tarifas.calculo.proposta import valores
from tarifas.calculo.tabela import Tabela
from tarifas.exemplos import energia
from tarifas.leitura.aneel import Coleta
from tests.apoio.calculos import calcular
from tests.apoio.compartilhado import compartilhado

ANTES, DEPOIS = date(2025, 7, 4), date(2025, 7, 5)
SOCIAL = {"subclasse": "baixa renda"}
AZUL = {"subgrupo": "A4", "modalidade": "azul", "kwh_ponta": 1000, "kwh_fora_ponta": 9000}
VERDE = AZUL | {"modalidade": "Verde"}


@pytest.fixture(scope="module")
def cedrap():
    """The economic base comes first, to be passed over."""
    return [Tabela.ler(tabela) for tabela in reversed(calcular("energia-processo", **energia.entrada())["tabelas"])]


@pytest.fixture(scope="module")
def cpfl():
    texto = compartilhado("data/aneel/cpfl_piratininga_2010-2025.csv").read_text("utf-8-sig")
    atos = Coleta(None).ler(("", linha) for linha in csv.reader(texto.splitlines(), delimiter=";")).atos.values()
    return {ato.inicio: [Tarifa(lida.tabela) for lida in ato.lidas()] for ato in atos}


def cobrar(vigencias, pedido):
    conta = cobrar_energia(PedidoDeEnergia.ler({"subgrupo": "B1", **pedido}), vigencias)
    assert sum(item.valor for item in conta.itens) == conta.total
    return str(conta.total)


def fixas(tabelas, dia=ANTES, **parametros):
    return Vigencias(
        dia, lambda _: [Tarifa(t) for t in tabelas], (), lambda _: {n: D(v) for n, v in parametros.items()}
    )


def acervo(atos, dia=ANTES):
    return Vigencias(dia, lambda d: next((atos[i] for i in sorted(atos, reverse=True) if i <= d), []), list(atos))


def centavos(valor):
    return str(D(valor).quantize(D("0.01"), "ROUND_HALF_UP"))


@pytest.mark.parametrize(
    ("pedido", "certo"),
    [
        ({"kwh": 200}, "198.752"),
        ({"kwh": 200, "subgrupo": "b1", "subclasse": "RESIDENCIAL"}, "198.752"),
        ({"kwh": 100, "subgrupo": "B2"}, "93.413"),
        ({"kwh": 10}, "9.9376"),
        ({"kwh": 10, "fases": 1}, "29.8128"),
        ({"kwh": 0, "fases": 2}, "49.688"),
        ({"kwh": 10, "fases": 3, "bandeira_100kwh": "1.885"}, "101.261"),
        ({"kwh": 200, "bandeira": "Verde"}, "198.752"),
        ({"kwh": 200, "pis_cofins_pct": 5, "icms_pct": 18}, D("198.752") / D("0.95") / D("0.82")),
        ({"kwh": 200, "kwh_ponta": 20, "kwh_intermediario": 30, "modalidade": "branca"}, "178.8389"),
        ({"kwh_fora_ponta": 110, "fases": 3, "modalidade": "branca"}, "99.376"),
        (AZUL | {"demanda_ponta_kw": 50, "demanda_fora_ponta_kw": 100}, D("3654.5") + D("5013.5") + 2894),
        (VERDE | {"demanda_kw": 100}, D("2776.86") + D("3289.05") + 2894),
        (VERDE | {"demanda_kw": 100, "classe": "rural"}, D("2721.32") + D("3223.26") + 2836),
        (SOCIAL | {"kwh": 250}, 30 * D("0.30971") + 70 * D("0.53094") + 120 * D("0.79641") + 30 * D("0.8849")),
    ],
)
def test_cedrap(cedrap, pedido, certo):
    assert cobrar(fixas(cedrap), pedido) == centavos(certo)


@pytest.mark.parametrize(("kwh", "certo"), [(80, "0.00"), (81, "17.70"), (250, "150.43")])
def test_since_july_2025_80_kwh_are_free_even_on_three_phases(cedrap, kwh, certo):
    assert cobrar(fixas(cedrap, DEPOIS), SOCIAL | {"kwh": kwh, "fases": 3}) == certo


def test_the_contract_replaces_the_laws_bands_and_minimum(cedrap):
    assert cobrar(fixas(cedrap, DEPOIS, baixa_renda_limite_1=100), SOCIAL | {"kwh": 200}) == "88.49"
    assert cobrar(fixas(cedrap, minimo_bifasico=30), {"kwh": 0, "fases": 2}) == "29.81"
    with pytest.raises(Recusa, match="limite maior"):
        cobrar(fixas(cedrap, DEPOIS, baixa_renda_desconto_2_pct=10), SOCIAL | {"kwh": 200})


def test_a_bandeira_by_name_comes_from_a_table_before_the_contract(cedrap):
    lista = valores("bandeiras", "Bandeiras", [("Vermelha, patamar 1", "R$/100 kWh", D("4.463"))])
    pedido = {"kwh": 200, "bandeira": "vermelha-1"}
    assert cobrar(fixas(cedrap, bandeira_vermelha_1=50), pedido) == "208.75"
    assert cobrar(fixas([*cedrap, lista], bandeira_vermelha_1=50), pedido) == "207.68"
    assert cobrar(fixas(cedrap, DEPOIS, bandeira_vermelha_1=50), pedido | SOCIAL) == "112.19"


@pytest.mark.parametrize(
    ("pedido", "erro"),
    [
        ({}, "kwh: Informe o consumo"),
        ({"kwh": 1, "subgrupo": "B4"}, "subclasse: .*“B4a” ou “B4b”"),
        ({"kwh": 1, "subgrupo": "A4"}, "modalidade: .*“Azul”, “Verde”"),
        ({"kwh": 1, "subgrupo": "B9"}, "subgrupo: .*“B1”"),
        ({"kwh": 1, "subclasse": "rural"}, "subclasse: .*“Residencial” ou “Baixa renda”"),
        ({"kwh": 1, "modalidade": "branca"}, "consumo por posto"),
        ({"kwh": 1, "kwh_ponta": 2}, "somam 2 kWh"),
        ({"kwh": 1, "demanda_kw": 2}, "não tem tarifa de demanda"),
        ({"kwh": 1, "bandeira": "amarela"}, "não tem o valor"),
        ({"kwh": 1, "bandeira": "vermelha"}, "vermelha-1, vermelha-2"),
        ({"kwh": 1, "leitura_atual": "2025-01-01"}, "duas leituras"),
        (AZUL | {"demanda_kw": 1}, "demanda por posto"),
        (AZUL | {"kwh_intermediario": 1}, "posto intermediário"),
        (AZUL | {"fases": 3}, "só do grupo B"),
    ],
)
def test_refusals_name_the_choices(cedrap, pedido, erro):
    with pytest.raises(Recusa, match=erro):
        cobrar(fixas(cedrap), pedido)


def test_neither_the_economic_base_nor_one_of_two_prices_is_billed(cedrap):
    por_chave = {tabela.chave: tabela for tabela in cedrap}
    with pytest.raises(Recusa, match="Não há tarifas de aplicação"):
        cobrar(fixas([por_chave["base-economica"]]), {"kwh": 1})
    with pytest.raises(Recusa, match="mais de uma tarifa"):
        cobrar(fixas([*cedrap, por_chave["base-economica"].com(chave="outra", titulo="")]), {"kwh": 1})


@pytest.mark.parametrize(
    ("pedido", "certo"),
    [
        ({"kwh": 1000}, "698.73"),
        ({"kwh": 1000, "subgrupo": "B2", "subclasse": "Não se aplica"}, "698.73"),
        ({"kwh": 1000, "detalhe": "scee"}, "405.81"),
        ({"kwh": 1000, "subgrupo": "B4", "subclasse": "b4a"}, "384.30"),
        (SOCIAL | {"kwh": 250}, (D("10.5") + 42 + 108 + 30) * D("0.59038")),
        (VERDE | {"demanda_kw": 100}, D("1486.91") + 9 * D("407.15") + 1276),
    ],
)
def test_aneels_archive(cpfl, pedido, certo):
    assert cobrar(acervo(cpfl), pedido) == centavos(certo)


def test_every_year_of_the_archive_has_its_ordinary_rows(cpfl):
    for dia in cpfl:
        for pedido in ({"kwh": 100}, SOCIAL | {"kwh": 100}, {"kwh": 100, "subgrupo": "B3"}, AZUL, VERDE):
            assert D(cobrar(acervo(cpfl, dia), pedido)) > 10


def test_the_simulator_bills_each_low_voltage_consumer_of_the_archive_by_its_own_row(cpfl):
    simulador = DeEnergia([], {}, acervo(cpfl))
    assert next(iter(simulador.consumidores)) == "b1-residencial"
    for chave, linha in simulador.consumidores.items():
        if chave.startswith("b"):
            entradas = simulador.simular({"consumidor": chave, "kwh": 100}).memoria.entradas
            assert f"{linha.consumidor}, Convencional" in [dado.texto for dado in entradas]


def test_demand_that_was_not_given_is_said_to_be_missing(cedrap):
    resposta = DeEnergia([], {}, fixas(cedrap)).simular({"consumidor": "a4", "modalidade": "verde", "ponta": 1})
    assert "Não foram somados: demanda," in resposta.conclusao


def test_the_old_seasons(cpfl):
    assert cobrar(acervo(cpfl, date(2011, 5, 1)), AZUL) == centavos(263 + 9 * D("165.80"))
    assert cobrar(acervo(cpfl, date(2011, 4, 30)), AZUL) == centavos(D("238.31") + 9 * D("151.47"))


def test_a_change_of_table_between_readings(cpfl):
    leituras = {"kwh": 1000, "leitura_anterior": "2011-10-12", "leitura_atual": "2011-11-11"}
    assert cobrar(acervo(cpfl), leituras) == centavos((10 * D("314.21") + 20 * D("279.37")) / 30)
    with pytest.raises(Recusa, match="em vigor em 22/10/2010"):
        cobrar(acervo(cpfl), leituras | {"leitura_anterior": "2010-10-21"})
