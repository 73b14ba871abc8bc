from datetime import date
from decimal import Decimal as D

import pytest

from concessoes.calculo.declaracao import Declarado
from concessoes.calculo.deslizes.alertas import alertas_de
from concessoes.calculo.deslizes.historico import MesDeclarado
from portal.calculo.datas import somar_meses

USUAL = {
    "faturamento": D(8_500_000),
    "tributos": D(1_200_000),
    "arrecadado_rdo": D(8_000_000),
    "arrecadado_rpu": D(400_000),
    "volume_faturado": D(5_000_000),
    "receitas_acessorias": D(100_000),
}


def _mes(n):
    return somar_meses(date(2024, 1, 1), n)


def _valores(vezes):
    return {nome: round(valor * D(vezes), 2) for nome, valor in USUAL.items()}


def _novo(n, vezes=1, **mudancas):
    return Declarado(competencia=_mes(n), **_valores(vezes) | mudancas)


def _historico(*vezes):
    return [MesDeclarado(_mes(n), _valores(v)) for n, v in enumerate(vezes)]


def _alertas(historico, vezes=1, **mudancas):
    (alertas,) = alertas_de([_novo(len(historico), vezes, **mudancas)], historico, "R$").values()
    return [alerta.replace("\u00a0", " ") for alerta in alertas]


def test_a_missing_comma_is_named_with_the_figure_that_was_meant():
    assert _alertas(_historico(1, 1, 1), arrecadado_rdo=812345678)[0] == (
        "Arrecadação tarifária (RDO): R$ 812.345.678,00 está muito acima dos outros meses; esperava-se cerca de "
        "R$ 8.000.000,00. Faltou a vírgula dos centavos? Nesse caso, seria R$ 8.123.456,78."
    )


@pytest.mark.parametrize("campo", USUAL)
def test_any_amount_is_doubted_too_high_or_too_low(campo):
    for vezes in ("0", "0.001", "0.1", "7", "100"):
        mudancas = {campo: USUAL[campo] * D(vezes)}
        if (USUAL | mudancas)["tributos"] <= (USUAL | mudancas)["faturamento"]:
            assert _alertas(_historico(1), **mudancas)[0].startswith(Declarado.model_fields[campo].title)


@pytest.mark.parametrize("antes", [(1, 100), (100, 1, 1), (1, 1, 1, 100), (100, *[1] * 11), (*[1] * 10, 100, 100)])
def test_an_earlier_slip_does_not_hide_the_next(antes):
    assert _alertas(_historico(*antes), 100)
    assert len(antes) < 3 or not _alertas(_historico(*antes))


def test_a_new_level_becomes_usual_only_when_vouched_for():
    def depois(atestado):
        return _historico(*[1] * 9) + [MesDeclarado(_mes(n), _valores(10), True, atestado) for n in (9, 10, 11)]

    assert _alertas(depois(False), 10) and not _alertas(depois(True), 10)


def test_growth_and_seasons_pass():
    estacao = ["2.2", "1.8", "1.2", 1, "0.8", "0.7", "0.7", "0.8", 1, 1, "1.1", "1.6"]
    anos = [_novo(n, D(estacao[n % 12]) * D("1.015") ** n) for n in range(1, 60)]
    assert not any(alertas_de(anos, _historico("2.2"), "R$")[_mes(n)] for n in range(12, 60))
    assert not any(alertas_de(anos, [], "R$").values())
    assert not _alertas(_historico(4, *[1] * 11), "4.4")


@pytest.mark.parametrize(
    "mudanca", [{"arrecadado_rdo": 812345678}, {"arrecadado_rdo": 8123}, {"tributos": 7_000_000}, {"tributos": 1200}]
)
def test_a_first_month_is_held_to_itself(mudanca):
    (alerta,) = _alertas([], **mudanca)
    assert "não condiz com o faturamento, de R$ 8.500.000,00" in alerta


def test_billing_is_held_to_the_volume():
    assert not _alertas([], tributos=0)
    assert "dá R$ 1.700,00 por m³" in _alertas([], volume_faturado=5000)[0]
    assert "cerca de R$ 1,70" in _alertas(_historico(1), volume_faturado=2_000_000)[0]


def test_a_blank_is_doubted_only_where_it_lowers_a_repasse():
    dados = Declarado(competencia=_mes(1), **dict(list(USUAL.items())[:3]))
    (alerta,) = alertas_de([dados], _historico(1), "R$")[_mes(1)]
    assert alerta.startswith("Arrecadação de RPU") and "em branco" in alerta


def test_a_batch_is_its_own_history_but_cannot_outvote_the_one_on_file():
    primeiro = alertas_de([_novo(0, 100), _novo(1), _novo(2)], [], "R$")
    assert [mes for mes, alertas in primeiro.items() if alertas] == [_mes(0)]
    assert all(alertas_de([_novo(n, 100) for n in range(14)], _historico(1, 1), "R$").values())
