from datetime import date
from decimal import Decimal as D
from fractions import Fraction

import pytest
from django import forms
from hypothesis import given
from hypothesis import strategies as st

from portal.calculo.arredondamento import arredondar
from portal.calculo.colunas import ler_coluna
from portal.calculo.datas import ler_data, ler_mes
from portal.calculo.erros import Recusa
from portal.calculo.numeros import formatar, ler_decimal, ler_numero
from portal.campos import CampoNumero, para_digitar


@pytest.mark.parametrize(
    ("texto", "valor"),
    [
        ("1.312,12", "1312.12"), ("R$ -0,076100", "-0.076100"), ("-R$ 5,00", "-5.00"), (",00", "0.00"),
        ("2,008", "2.008"), ("2.405566", "2.405566"), ("1.000.000", "1000000"), ("1,312.12", "1312.12"),
        ("0.500", "0.500"), ("1\u00a0312,12", "1312.12"), ("(3,5)", "-3.5"), ("9,24%", "9.24"),
    ],
)  # fmt: skip
def test_reads_numbers_as_people_write_them(texto, valor):
    assert str(ler_numero(texto)) == valor


@pytest.mark.parametrize(
    ("texto", "sugestao"),
    [("9 058055", "9,058055"), ("3.976.35", "3.976,35"), ("40.000,00,00", "40.000,00"), ("2.008", "2,008")],
)
def test_a_doubtful_number_is_refused_with_a_suggestion(texto, sugestao):
    with pytest.raises(Recusa, match=sugestao):
        ler_numero(texto)


@pytest.mark.parametrize("valor", ["NaN", "1e5", "1,5", 1.5, True, None, "9" * 19, D("Infinity"), "١٢"])
def test_json_numbers_are_strict(valor):
    with pytest.raises(Recusa):
        ler_decimal(valor)


def test_a_column_settles_the_thousands_point():
    assert ler_coluna(["1.000,50", "2.008"]) == [D("1000.50"), D(2008)]
    assert ler_coluna(["1.5", "2.008", "-", ""]) == [D("1.5"), D("2.008"), D(0), None]
    assert isinstance(ler_coluna(["1,004", "2.008"])[1], Recusa)
    assert isinstance(ler_coluna(["1,5", "2.008"])[1], Recusa)


def test_form_fields_never_misread_a_point():
    assert CampoNumero(casas=2).clean("50.000") == 50000
    with pytest.raises(forms.ValidationError, match="ambíguo"):
        CampoNumero().clean("2.008")


@given(st.decimals(-(10**12), 10**12, places=3) | st.integers(0, 10**9).map(D))
def test_what_is_shown_reads_back(valor):
    assert ler_numero(para_digitar(valor)) == ler_numero(formatar(valor), "virgula") == valor


@pytest.mark.parametrize(
    ("valor", "opcoes", "esperado"),
    [
        (D("30.525"), {}, "30.53"), (D("-30.525"), {}, "-30.53"), (D("30.525"), {"modo": "meio_par"}, "30.52"),
        (D("30.535"), {"modo": "meio_par"}, "30.54"), (D("30.529"), {"modo": "truncar"}, "30.52"),
        (D("6.05"), {"passo": D("0.10")}, "6.10"), (Fraction(1, 3) * Fraction(3, 200), {}, "0.01"),
        (D("-0.001"), {}, "0.00"),
    ],
)  # fmt: skip
def test_rounding(valor, opcoes, esperado):
    assert str(arredondar(valor, 2, **opcoes)) == esperado


@pytest.mark.parametrize(
    "texto",
    [
        "10/09/2025",
        "2025-09-10",
        "10.9.2025",
        "10 de setembro de 2025",
        "10-SET-2025",
        "2025-09-10 00:00:00",
        "20250910",
    ],
)
def test_date_spellings(texto):
    assert ler_data(texto) == date(2025, 9, 10)


@pytest.mark.parametrize("texto", ["2022-03", "03/2022", "2022.03", "202203", "março 2022", "mar/2022", "01/03/2022"])
def test_month_spellings(texto):
    assert ler_mes(texto) == date(2022, 3, 1)


@pytest.mark.parametrize("texto", ["31/02/2025", "09/25/2025", "10/09/25", "", "amanhã", "0001-01-01"])
def test_bad_dates(texto):
    with pytest.raises(Recusa):
        ler_data(texto)
