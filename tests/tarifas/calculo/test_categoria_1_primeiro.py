"""A booth that rounds category 1 first, and the categories' names."""

from decimal import ROUND_HALF_UP
from decimal import Decimal as D

import pytest

from portal.calculo.erros import Recusa
from tarifas.calculo.errata.quadros import diferencas
from tarifas.calculo.errata.tabelas import comparar_tabela
from tarifas.calculo.pedagio.lote import EntradaLote, calcular_lote
from tarifas.calculo.pedagio.mes import somar_mes
from tarifas.calculo.pedagio.praca import EntradaPraca, calcular_praca
from tarifas.documentos.planilhas import gerar_csv
from tarifas.leitura import ler_tabelas

PRECOS = {"tkm_simples": "13.27", "tkm_dupla": "1", "passo_cabine": "0.10", "categoria_1_primeiro": True}
TRECHO = {"km_simples": "1", "extensao_referencial": "0.5"}
CATEGORIAS = [
    {"categoria": "1", "multiplicador": "1", "nome": "Automóvel"},
    {"categoria": "2", "multiplicador": "6"},
    {"categoria": "9", "multiplicador": "0.5", "nome": "Motocicleta"},
]


def lote(**campos):
    dados = {**PRECOS, "pracas": [{"nome": "P1", **TRECHO}], "categorias": CATEGORIAS, **campos}
    return calcular_lote(EntradaLote.ler(dados))


def tarifas(resultado):
    return [(linha["manual"], linha["avi"]) for linha in resultado.tabelas[0].linhas]


def test_categories_multiply_the_rounded_fare_and_avi_is_truncated():
    # 13,30 × 0,95 = 12,635; 6,65 is no multiple of 0,10; 6,65 × 0,95 = 6,3175
    assert tarifas(lote()) == [("13.30", "12.63"), ("79.80", "75.81"), ("6.65", "6.31")]
    assert tarifas(lote(categoria_1_primeiro=False)) == [("13.30", "12.61"), ("79.60", "75.64"), ("6.60", "6.30")]


def test_the_duf_starts_from_the_avi_fare_and_keeps_its_pdu():
    de, ate = D(0), D(1)
    for _ in range(80):
        q = (de + ate) / 2
        de, ate = (q, ate) if sum(q**n for n in range(30)) * D("0.95") < 15 else (de, q)
    esperadas = [(D("12.63") * q**n).quantize(D("0.01"), ROUND_HALF_UP) for n in range(30)]
    tabelas = lote().tabelas
    assert [D(linha["tarifa"]) for linha in tabelas[2].linhas] == esperadas
    assert list(calcular_praca(EntradaPraca.ler(PRECOS | TRECHO)).viagens) == esperadas
    assert somar_mes(tabelas, "P1", "1", True, 31, 0).total == sum(esperadas) + esperadas[-1]
    assert somar_mes(tabelas, "P1", "9", True, 2, 0).total == D("12.62")


def test_the_unrounded_base_and_the_names_go_on_to_the_next_year():
    seguinte = calcular_lote(EntradaLote.ler(lote().estado | {"reajuste_pct": "2"}))
    assert tarifas(seguinte)[0] == ("13.50", "12.82")  # 13,5354, where 13,30 would give 13,566
    assert [linha["nome"] for linha in seguinte.tabelas[0].linhas] == ["Automóvel", None, "Motocicleta"]


def test_category_1_has_no_other_multiplier():
    with pytest.raises(Recusa, match="multiplicador 1"):
        lote(categorias=[{"categoria": "01", "multiplicador": "2"}])


def test_a_name_is_exported_and_compared_but_does_not_identify_the_row():
    tabela = lote().tabelas[0]
    sem = tabela.com(linhas=[linha | {"nome": None} for linha in tabela.linhas])
    assert "nome" not in sem.linhas[0]
    assert sem.por_identidade().keys() == tabela.por_identidade().keys()
    assert ler_tabelas(gerar_csv([tabela])).tabelas[0].linhas == tabela.linhas
    assert [depois for _, _, depois in diferencas(comparar_tabela(sem, tabela))] == ["Automóvel", "Motocicleta"]
