"""A month's declaration that looks like a slip. A usual month bills R$ 1.000,00 and collects all of it."""

from datetime import date
from decimal import Decimal as D
from fractions import Fraction

import pytest

from concessoes.calculo.declaracao import Declarado
from concessoes.calculo.deslizes.alertas import alertas_de
from concessoes.calculo.deslizes.coerencia import contra_o_faturamento, contra_o_volume
from concessoes.calculo.deslizes.frases import deslize
from concessoes.calculo.deslizes.historico import MesDeclarado, fora_do_historico, referencias, usual
from tests.apoio.dito import dito, texto


def declarado(mes=12, **campos):
    usuais = {"competencia": date(2025, mes, 1), "faturamento": 1000, "tributos": 100, "arrecadado_rdo": 1000}
    return Declarado.ler(usuais | campos)


def anterior(mes, ano=2025, alertado=False, atestado=False, **campos):
    dados = declarado(**campos)
    valores = {nome: valor for nome, valor in dados.valores.items() if nome not in dados.em_branco}
    return MesDeclarado(date(ano, mes, 1), valores, alertado, atestado)


@pytest.mark.parametrize(
    ("campo", "aceitos", "estranhos"),
    [
        ("arrecadado_rdo", [300, 2000], [0, "299.99", "2000.01"]),
        ("tributos", [0, 20, 400], ["19.99", "400.01"]),
        ("arrecadado_rpu", [1, 1000], ["1000.01"]),
        ("receitas_acessorias", [1, 1000], ["1000.01"]),
    ],
)
def test_each_amount_against_the_billing(campo, aceitos, estranhos):
    alertados = [v for v in aceitos + estranhos if list(contra_o_faturamento(declarado(**{campo: v}), "R$"))]
    assert alertados == estranhos


def test_the_price_of_a_cubic_metre():
    def estranhos(volumes, *meses):
        return [v for v in volumes if list(contra_o_volume(declarado(volume_faturado=v), meses, "R$"))]

    assert estranhos([0, "9.99", 10, 10_000, 10_001]) == ["9.99", 10_001]
    assert estranhos([49, 50, 200, 201], anterior(1, volume_faturado=100), anterior(2)) == [49, 201]
    assert estranhos([1], anterior(1, atestado=True)) == []


@pytest.mark.parametrize(
    ("campo", "aceitos", "estranhos"), [("tributos", [34, 300], [33, 301]), ("arrecadado_rpu", [20, 500], [19, 501])]
)
def test_each_amount_against_the_other_months(campo, aceitos, estranhos):
    meses = [anterior(1, **{campo: 100})]
    assert [
        v for v in aceitos + estranhos if list(fora_do_historico(declarado(**{campo: v}), meses, "R$"))
    ] == estranhos


def test_a_season_or_a_new_level_is_no_slip():
    def alerta(tributos, em_dezembro):
        meses = [anterior(10), anterior(11), anterior(12, 2024, tributos=em_dezembro)]
        return bool(list(fora_do_historico(declarado(tributos=tributos), meses, "R$")))

    assert [alerta(*par) for par in ((600, 300), (600, 299), (601, 601))] == [False, True, True]
    assert usual(Fraction(10), [10, 10, 1, 1, 10, 1, 1], 3) is None
    assert usual(Fraction(10), [10, 10, 1, 1, 1, 10, 1], 3) == 1
    assert [usual(Fraction(v), [0, 0, 5], 3) for v in (0, 50)] == [None, 5]
    assert [usual(Fraction(v), [10, 20], 3) for v in (1, 31)] == [20, 10]


def test_a_month_with_alerts_counts_only_among_enough_others():
    def contam(*meses):
        return [m.competencia.month for m in referencias(meses, date(2025, 12, 1))]

    alertados = [anterior(mes, alertado=True) for mes in (1, 2, 3)]
    assert (contam(*alertados[:2]), contam(*alertados), contam(*alertados, anterior(4))) == ([], [3, 2, 1], [4])
    atestado = anterior(5, alertado=True, atestado=True)
    assert (contam(atestado, anterior(4)), contam(atestado, anterior(4), anterior(6))) == ([4], [6, 5, 4])
    assert len(contam(*(anterior(mes, ano) for ano in (2023, 2024) for mes in range(1, 13)))) == 12


def test_the_likely_slip_is_named():
    valores = (0, 1000, 10_000, 100_000, 10, "0.1", "0.0001", 1, 1500, 1501, 100)
    assert dito([deslize("tributos", D(v), Fraction(100), "R$") for v in valores]) == texto("""
        - Algum valor ficou de fora?
        - Sobrou um algarismo? Nesse caso, seria R$\xa0100,00.
        - Faltou a vírgula dos centavos? Nesse caso, seria R$\xa0100,00.
        - O valor foi multiplicado por mil? Nesse caso, seria R$\xa0100,00.
        - Faltou um algarismo? Nesse caso, seria R$\xa0100,00.
        - O valor foi escrito em milhares? Nesse caso, seria R$\xa0100,00.
        - O valor foi escrito em milhões? Nesse caso, seria R$\xa0100,00.
        - A vírgula está fora do lugar? Nesse caso, seria R$\xa0100,00.
        - Sobrou um algarismo? Nesse caso, seria R$\xa0150,00.
        - Há um algarismo errado, ou o valor é de outro campo ou de outro período?
        - Há um algarismo errado, ou o valor é de outro campo ou de outro período?
    """)
    assert "litros" in deslize("volume_faturado", D(2000), Fraction(3), "R$")


def test_a_batch_is_judged_month_by_month():
    lote = [declarado(3, arrecadado_rdo=100_000, volume_faturado=1), declarado(2, receitas_acessorias=5000)]
    assert dito(
        alertas_de(lote, [anterior(1, arrecadado_rpu=50), anterior(3, faturamento=900_000)], "R$").get(date(2025, 2, 1))
    ) == texto("""
        - Faturamento tarifário: R$\xa01.000,00 está muito abaixo dos outros meses; esperava-se cerca de
          ↳ R$\xa0900.000,00. O valor foi escrito em milhares? Nesse caso, seria R$\xa01.000.000,00.
        - Arrecadação de RPU: R$\xa00,00 (em branco) está muito abaixo dos outros meses; esperava-se cerca de
          ↳ R$\xa050,00. Algum valor ficou de fora?
        - Receitas acessórias: R$\xa05.000,00 não condiz com o faturamento, de R$\xa01.000,00; esperava-se até 100%
          ↳ dele. Se o faturamento está certo, reveja este valor. Há um algarismo errado, ou o valor é de outro campo
          ↳ ou de outro período?
    """)
    assert dito(alertas_de(lote, [anterior(1)], "R$")[date(2025, 3, 1)]) == texto("""
        - Arrecadação tarifária (RDO): R$\xa0100.000,00 está muito acima dos outros meses; esperava-se cerca de
          ↳ R$\xa01.000,00. Faltou a vírgula dos centavos? Nesse caso, seria R$\xa01.000,00.
        - Arrecadação tarifária (RDO): R$\xa0100.000,00 não condiz com o faturamento, de R$\xa01.000,00; esperava-se
          ↳ de 30% a 200% dele. Se o faturamento está certo, reveja este valor. Faltou a vírgula dos centavos? Nesse
          ↳ caso, seria R$\xa01.000,00.
        - Volume faturado (m³): 1,00\xa0m³ não condiz com o faturamento: dá R$\xa01.000,00 por m³, e esperava-se de
          ↳ R$\xa00,10 a R$\xa0100,00. Um dos dois está em outra unidade ou com a vírgula fora do lugar?
    """)
