"""Toll tables in the layouts that agencies print. Every figure is invented."""

import pytest

from portal.planilhas.leitura import folha_de_texto
from tarifas.leitura.interpretacao import interpretar

GRADE = {("Norte", "1"): "4.00", ("Norte", "2"): "8.00", ("Sul", "1"): "4.20", ("Sul", "2"): "8.40"}


def ler(texto):
    return interpretar([folha_de_texto(texto, ";")])


def tarifas(tabela, coluna="manual"):
    return {(linha["praca"], linha["categoria"]): linha[coluna] for linha in tabela.linhas}


@pytest.mark.parametrize(
    "texto",
    [
        "Praça;Categoria 1;Categoria 2\nNorte;4,00;8,00\nSul;4,20;8,40",
        "Rodovia;Praça de pedágio;CAT. 02;CAT. 01\nSP;Norte;R$ 8,00;R$ 4,00\nSP;Sul;R$ 8,40;R$ 4,20",
        "Praça;Tarifa por categoria (R$);\n;1;2\nNorte;4,00;8,00\nSul;4,20;8,40",
        "Categoria;Tipo de veículo;Norte;Sul\n1;Automóvel;4,00;4,20\n2;Caminhão leve;8,00;8,40",
        "Categoria de veículo;Rodagem;Valores (R$);\n;;Norte;Sul\n1;Simples;4,00;4,20\n2;Dupla;8,00;8,40",
        "Praça;Categoria;Tarifa (R$)\nNorte;1;4,00\n;2;8,00\nSul;1;4,20\n;2;8,40",
    ],
)
def test_one_grid_in_every_layout(texto):
    lido = ler(texto)
    assert [tarifas(tabela) for tabela in lido.tabelas] == [GRADE]
    assert (lido.problemas, lido.sobras) == ([], [])
    assert "Pagamento eletrônico" in lido.avisos[0].mensagem


@pytest.mark.parametrize(
    "texto",
    [
        "Praça;Categoria 1;;Categoria 2;\n;Manual;Automático;Manual;Automático\nNorte;4,00;3,80;8,00;7,60",
        "Praça;Pagamento;Cat 1;Cat 2\nNorte;Tag;3,80;7,60\n;Cabine;4,00;8,00",
        "Praça;Categoria;Tarifa com tag;Tarifa na cabine\nNorte;1;3,80;4,00\nNorte;2;7,60;8,00",
    ],
)
def test_both_means_of_payment(texto):
    (tabela,) = ler(texto).tabelas
    assert [(x["categoria"], x["manual"], x["avi"]) for x in tabela.linhas] == [
        ("1", "4.00", "3.80"),
        ("2", "8.00", "7.60"),
    ]


def test_other_figures_are_left_over_and_never_fares():
    texto = "Categoria;Veículo;Nº de eixos;Multiplicador;Tarifa (R$)\n1;Carro;2;1,0;1,70\n9;Moto;2;0,5;Isento"
    lido = ler(texto)
    assert tarifas(lido.tabelas[0]) == {("Praça única", "1"): "1.70", ("Praça única", "9"): "0.00"}
    assert [sobra.texto for sobra in lido.sobras] == ["2", "1,0", "2", "0,5"]


def test_fares_for_other_days_are_a_table_apart():
    lido = ler("Categoria;Veículo;Dias úteis;Fim de semana\n1;Carro;5,00;8,30")
    assert [(t.chave, t.linhas[0]["manual"]) for t in lido.tabelas] == [
        ("tarifas-dias-uteis", "5.00"),
        ("tarifas-fim-de-semana", "8.30"),
    ]


def test_a_second_fare_for_one_row_and_an_error_cell_are_problems():
    lido = ler("Praça;Categoria 1\nNorte;4,00\nNorte;4,10\nSul;#REF!")
    assert [problema.local.split(",")[0] for problema in lido.problemas] == ["linha 4", "linha 3"]


def test_water_categories_are_no_tolls():
    assert ler("Categoria;Tarifa (R$/m³)\nResidencial;4,00").tabelas[0].tipo == "faixas"
