from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

from portal.calculo.erros import Recusa
from tarifas.acoes.metodos import METODOS

RESIDENCIAL = {
    "regra": "independente",
    "linhas": [
        {"classe": "1", "ate": "6.00", "fixo": "31.16", "variavel": "3.948099"},
        {"classe": "2", "ate": None, "fixo": "0.00", "variavel": "9.058055"},
    ],
}


def total(tabela, volume, **extras):
    return METODOS["fatura"].calcular({"tabela": tabela, "volume": volume, **extras}).total


def faixas(regra, *linhas):
    return {"regra": regra, "linhas": [dict(zip(("ate", "variavel", "fixo"), x, strict=False)) for x in linhas]}


def test_a_band_includes_its_upper_limit():
    assert [total(RESIDENCIAL, v) for v in ("0", "6", "6.005")] == [D("31.16"), D("54.85"), D("54.39")]


def test_cascata_takes_the_fixed_term_of_the_class_reached_and_the_gas_cost():
    tabela = faixas("cascata", ("10", "2", "5"), (None, "1", "7")) | {"acrescimo": "0.5"}
    assert total(tabela, "14") == 10 * 2 + 4 * 1 + 7 + 14 * D("0.5")


def test_icms_divides_the_unrounded_subtotal():
    assert total(faixas("cascata", (None, "0.004")), "1", icms_pct="50") == D("0.01")


@pytest.mark.parametrize(
    ("tabela", "extras", "campo"),
    [
        (faixas("cascata", ("5", "1")), {}, "volume"),
        (faixas("cascata", ("5", "1"), ("4", "1"), (None, "1")), {}, r"linhas\[1\].ate"),
        (faixas("cascata", (None, "1"), (None, "1")), {}, r"linhas\[0\].ate"),
        (faixas("cascata", (None, None)), {}, "variavel"),
        (faixas("cascata", (None, "-1")), {}, "variavel"),
        (faixas(None, (None, "1")), {}, "regra"),
        (RESIDENCIAL, {"icms_pct": "100"}, "icms_pct"),
        (RESIDENCIAL | {"inclui": ["icms"]}, {"icms_pct": "12"}, "icms_pct"),
        (RESIDENCIAL | {"regra": "por_classe"}, {"classe": "3"}, "classe"),
    ],
)
def test_refusals_name_the_field(tabela, extras, campo):
    with pytest.raises(Recusa, match=campo):
        total(tabela, "7", **extras)


@given(
    st.lists(st.decimals("0.01", 10**6, places=2), min_size=1, max_size=6, unique=True),
    st.lists(st.decimals(0, 9, places=6), min_size=7, max_size=7),
)
def test_a_cascata_bill_is_continuous_and_never_falls(limites, precos):
    tabela = faixas("cascata", *zip([*sorted(limites), None], precos, strict=False))
    for limite in limites:
        antes, no_limite, depois = (total(tabela, limite + passo) for passo in (D("-0.001"), 0, D("0.001")))
        assert antes <= no_limite <= depois <= antes + D("0.02")
