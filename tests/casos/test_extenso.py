"""Numbers in words, read and written."""

from decimal import Decimal as D

import pytest

from tarifas.calculo.dizeres.extenso import com_extenso, ler_extenso
from tarifas.calculo.redacao.extenso import cardinal, com_valor, em_palavras
from tests.apoio.dito import dito, texto


@pytest.mark.parametrize(
    ("palavras", "valor"),
    [
        ("hum mil e uma", "1001"), ("duas mil, trezentas e catorze", "2314"), ("cincoenta", "50"), ("cem", "100"),
        ("um bilhão, dois milhões e mil", "1002001000"), ("dois bilhões e um milhão", "2001000000"),
        ("cento e vinte e um", "121"),
        ("meio por cento", "0.5"), ("dois e meio", "2.5"), ("quatro e oitenta e sete centésimos", "4.87"),
        ("um vírgula zero zero vinte e cinco", "1.0025"), ("um vírgula doze trinta e quatro reais", "1.1234"),
        ("cinco décimos de milésimo", "0.0005"), ("quatro e oitenta", None), ("vinte e dez", None), ("dez e um", None),
        ("cento e cem", None), ("mil mil", None), ("vinte e zero", None), ("e", None), ("x e meio", None),
        ("um vírgula x", None), ("x vírgula um", None), ("x e um centavo", None), ("um e x centavos", None),
        ("quatro e oitenta reais", None), ("um real e pouco", None),
    ],
)  # fmt: skip
def test_a_number_in_words(palavras, valor):
    assert ler_extenso(palavras) == (valor and D(valor))


def test_what_is_spelt_out_reads_back():
    for valor in map(
        D,
        ("0", "0.01", "1", "19.2", "20.05", "100", "101.123", "999.1234", "1000.12345", "2000000.123456", "1.0000001"),
    ):
        for forma in ({}, {"reais": True}, {"virgula": True}):
            assert ler_extenso(em_palavras(valor, **forma)) == valor
    assert (
        dito([cardinal(n) for n in (20, 100, 1099, 1100, 1101, 10**6, 2 * 10**9 + 10**6)])
        == "[vinte; cem; mil e noventa e nove; mil e cem; mil, cento e um; um milhão; dois bilhões e um milhão]"
    )
    obtido = [em_palavras(D(v), reais=True) for v in ("0", "0.01", "1", "1000000", "-2.5", "1.123", "100000")]
    assert dito(obtido) == texto("""
        - zero reais
        - um centavo
        - um real
        - um milhão de reais
        - menos dois reais e cinquenta centavos
        - um real e cento e vinte e três milésimos de real
        - cem mil reais
    """)
    assert dito([em_palavras(D(v)) for v in ("0", "-0.5", "1.01", "2", "0.000001")]) == texto("""
        - zero por cento
        - menos cinquenta centésimos por cento
        - um inteiro e um centésimo por cento
        - dois por cento
        - um milionésimo por cento
    """)
    assert em_palavras(D("1.05"), reais=True, virgula=True) == "um vírgula zero cinco reais"
    obtido = [
        com_valor(f, D("2.5"))
        for f in ("-1% (menos um vírgula zero por cento)", "R$ 1,00/m³ (um real por metro cúbico)")
    ]
    assert dito(obtido) == texto("""
        - 2,50% (dois vírgula cinquenta por cento)
        - R$ 2,50/m³ (dois reais e cinquenta centavos por metro cúbico)
    """)


def test_a_gloss_is_no_spelling_out():
    def lidos(texto):
        return [str(valor) for _, _, valor in com_extenso(texto)]

    assert lidos("prazo de 30 (trinta dias), Até 2 (três meses), 2 anos (dois anos), 5 (seis)") == ["30", "3", "2", "6"]
    assert (
        lidos(
            "2 anos (vinte e quatro meses), em 2025 (doze meses), faixa 2 (dez metros cúbicos), de 5 (seis por cento)"
        )
        == []
    )


@pytest.mark.parametrize(
    ("numero", "palavras"),
    [
        (0, "zero"),
        (19, "dezenove"),
        (20, "vinte"),
        (100, "cem"),
        (101, "cento e um"),
        (999, "novecentos e noventa e nove"),
        (1000, "mil"),
        (1099, "mil e noventa e nove"),
        (2100, "dois mil e cem"),
        (2101, "dois mil, cento e um"),
        (1_000_000, "um milhão"),
        (2_000_000_000, "dois bilhões"),
    ],
)
def test_cardinals(numero, palavras):
    assert cardinal(numero) == palavras


def test_figures_in_words():
    figuras = ("0", "1", "0.01", "-1.01", "2.345", "2000000", "0.0000001", "1.000001")
    assert dito([(em_palavras(D(f)), em_palavras(D(f), reais=True)) for f in figuras]) == texto("""
        - [zero por cento; zero reais]
        - [um por cento; um real]
        - [um centésimo por cento; um centavo]
        - [menos um inteiro e um centésimo por cento; menos um real e um centavo]
        - - dois inteiros e trezentos e quarenta e cinco milésimos por cento
          - dois reais e trezentos e quarenta e cinco milésimos de real
        - [dois milhões por cento; dois milhões de reais]
        - - zero vírgula zero zero zero zero zero zero um por cento
          - zero vírgula zero zero zero zero zero zero um reais
        - [um inteiro e um milionésimo por cento; um real e um milionésimo de real]
    """)
    escritas = ["-4,1% (quatro vírgula um por cento)", "R$ 2,00/m³ (dois reais por metro cúbico)", "7,123"]
    assert dito([com_valor(escrita, D("5.07")) for escrita in escritas]) == texto("""
        - 5,07% (cinco vírgula zero sete por cento)
        - R$ 5,07/m³ (cinco reais e sete centavos por metro cúbico)
        - 5,07
    """)
