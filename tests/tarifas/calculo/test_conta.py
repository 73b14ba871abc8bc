"""The whole bill by volume, under tables sent with the request."""

import random
from decimal import Decimal
from fractions import Fraction

import pytest

from portal.calculo.arredondamento import MODOS, arredondar
from portal.calculo.erros import Recusa
from tarifas.calculo.conferencia import Autos, conferir
from tarifas.calculo.conta.base import repartir
from tarifas.calculo.tabela import DA_CONTA, Tabela
from tests.apoio.calculos import calcular


def faixas(*linhas, **campos):
    nomes = ("ate", "fixo", "variavel")
    linhas = [{"classe": str(n), **dict(zip(nomes, linha, strict=True))} for n, linha in enumerate(linhas, 1)]
    return {"regra": "cascata", "linhas": linhas, **campos}


AGUA = faixas(("10", "8", "2"), (None, "8", "5"), chave="agua")
MINIMA = faixas(("10", "40", "0"), (None, "40", "6"))
PLANA = faixas((None, None, "1"))
SETEMBRO = {"leitura_anterior": "2025-08-31", "leitura_atual": "2025-09-30"}


def total(**entrada):
    conta = calcular("conta", **entrada)
    assert sum(Decimal(item["valor"]) for item in conta["itens"]) == Decimal(conta["total"])
    return conta["total"]


@pytest.mark.parametrize("modo", MODOS)
def test_items_add_up_to_the_total_and_stay_within_a_centavo(modo):
    sorte = random.Random(13)
    for _ in range(200):
        exatos = [Fraction(sorte.randint(-9999, 99999), sorte.choice((7, 100, 200))) for _ in range(5)]
        soma, itens = repartir([("", valor) for valor in exatos], modo)
        assert soma == arredondar(sum(exatos), 2, modo) == sum(item.valor for item in itens)
        assert all(abs(Fraction(i.valor) - v) < Fraction(1, 100) for i, v in zip(itens, exatos, strict=True))


@pytest.mark.parametrize(
    ("tabela", "pedido", "esperado"),
    [
        (AGUA, {"volume": "6"}, "14.00"),  # 8 + 6 × 1
        (AGUA, {"volume": "20"}, "48.00"),  # 8 + 15 × 1 + 5 × 5
        (AGUA, {"volume": "40", "economias": 2}, "96.00"),
        (AGUA | {"esgoto_pct": "50"}, {"volume": "20"}, "72.00"),
        (AGUA | {"regra": "independente"}, {"volume": "20"}, "48.00"),
        (MINIMA, {"volume": "3"}, "20.00"),
        (MINIMA, {"volume": "20"}, "60.00"),  # 15 × 2 + 5 × 6
        (faixas(("20", "40", "0"), (None, "40", "6")), {"volume": "3"}, "25.00"),  # 15 of the minimum's 20 m³
        (AGUA, {"volume": "20", "parametros": {"tarifa_social_pct": "75", "tarifa_social_volume": "10"}}, "63.00"),
    ],
)
def test_tarifa_social(tabela, pedido, esperado):
    assert total(tabela=tabela, tarifa_social=True, **pedido) == esperado


def test_sewage_as_a_second_table():
    assert total(tabelas=[MINIMA, PLANA], volume="12") == "64.00"
    assert total(tabelas=[PLANA | {"esgoto_de": "agua"}, AGUA], volume="12") == "50.00"
    assert total(tabelas=[MINIMA, PLANA], volume="12", sem_esgoto=True) == "52.00"


def test_a_charge_is_added_unless_the_table_includes_it():
    encargo = PLANA | {"chave": "rede", "encargo": "interconexao"}
    assert total(tabelas=[AGUA | {"esgoto_pct": "100"}, encargo], volume="10") == "66.00"
    assert total(tabelas=[AGUA | {"inclui": ["interconexao"]}, encargo], volume="10") == "28.00"


def test_each_table_weighs_by_its_days_whatever_its_key():
    vigencias = [{"desde": "2025-09-21", "tabela": AGUA}, {"desde": "2025-09-01", "tabela": PLANA}]
    assert total(vigencias=vigencias, volume="10", **SETEMBRO) == "16.00"  # 10 × 20/30 + 28 × 10/30
    assert total(vigencias=vigencias, volume="10", em="2025-09-20") == "10.00"


def test_fatura_prices_bands_per_day_over_30_days_and_says_what_it_leaves_out():
    fatura = calcular("fatura", tabela=AGUA | {"periodo": "dia", "esgoto_pct": "80"}, volume="310")
    assert fatura["total"] == "658.00"
    assert "30 dias" in fatura["memoria"]["notas"][0]
    assert "o esgoto" in fatura["memoria"]["notas"][1]


@pytest.mark.parametrize(
    ("entrada", "local"),
    [
        ({}, "tabela"),
        ({"tabela": AGUA, "leitura_atual": "2025-09-30"}, "leitura_anterior"),
        ({"tabela": AGUA, "leitura_anterior": "2025-09-30", "leitura_atual": "2025-09-30"}, "leitura_atual"),
        ({"tabela": AGUA, "economias": 0}, "economias"),
        ({"tabela": AGUA, "kwh": "3"}, "kwh"),
        ({"tabela": AGUA, "chave": "outra"}, "chave"),
        ({"tabela": AGUA, "parametros": {"tarifa_social_pct": "101"}}, "parametros.tarifa_social_pct"),
        ({"tabela": AGUA | {"inclui": ["pis_cofins"]}, "pis_cofins_pct": "9.25"}, "pis_cofins_pct"),
        ({"tabelas": [AGUA | {"esgoto_pct": "80"}, PLANA]}, "tabela"),
        ({"tabelas": [AGUA, PLANA, MINIMA]}, "tabela"),
        ({"tabelas": [AGUA, AGUA]}, "tabelas"),
        ({"vigencias": [{"desde": dia, "tabela": AGUA} for dia in ("2024-01-01", "2025-01-01")]}, "em"),
    ],
)
def test_refusals_name_the_field(entrada, local):
    with pytest.raises(Recusa) as recusa:
        total(volume="5", **entrada)
    assert recusa.value.problemas[0].local == local


def test_the_new_fields_stay_out_of_the_json_at_their_defaults():
    assert not Tabela.ler(AGUA | {"periodo": "mes", "tarifa_social": False}).em_json().keys() & DA_CONTA


def _regras(*tabelas, **autos):
    return {achado.regra for achado in conferir(Autos([Tabela.ler(tabela) for tabela in tabelas], **autos))}


def test_a_jump_is_measured_on_a_month_of_daily_bands():
    continua = faixas(("10", "0", "2"), (None, "300", "1"), regra="independente")
    assert "salto-na-fatura" in _regras(continua)
    assert "salto-na-fatura" not in _regras(continua | {"periodo": "dia"})


def test_the_conferencia_flags_a_change_of_period():
    assert "conta-alterada" in _regras(AGUA, vigentes=[Tabela.ler(AGUA | {"periodo": "dia"})])


def test_a_charge_sent_alone_is_billed_once():
    assert total(tabela=PLANA | {"chave": "interconexao"}, volume="7") == "7.00"


def test_a_period_before_every_table_is_bad_input():
    with pytest.raises(Recusa) as recusa:
        total(vigencias=[{"desde": "2026-01-01", "tabela": AGUA}], volume="5", **SETEMBRO)
    assert type(recusa.value) is Recusa
