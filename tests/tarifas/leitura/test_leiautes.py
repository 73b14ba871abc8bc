"""The general reader: each layout is read exactly, and what is not read is named."""

from decimal import Decimal as D
from random import Random

import pytest

from portal.calculo.erros import Recusa
from portal.planilhas.leitura import Folha
from tarifas.acoes.conferir import conferir_arquivo
from tarifas.leitura import ler_tabelas
from tarifas.leitura.interpretacao import interpretar
from tests.apoio.compartilhado import compartilhado
from tests.apoio.leiautes import exato, linhas_de, sortear, sumidos

DUAS = "Até 10;2,50\n> 10;3,125"
LIDAS = [(10, None, D("2.5")), (None, None, D("3.125"))]
MINIMA = [(10, D("35.85"), 0), (None, D("35.85"), D("5.62"))]


def ler(texto):
    return ler_tabelas(texto.encode())


def sobras(lido):
    return [sobra.texto for sobra in lido.sobras]


@pytest.mark.parametrize("semente", range(80))
def test_a_known_table_in_a_random_layout_is_read_exactly_and_its_strays_are_reported(semente):
    arquivo, certas, avulsos = sortear(Random(semente))
    lido = ler_tabelas(arquivo)
    ditos = " ".join([*sobras(lido), *map(str, lido.problemas)])
    assert exato(lido, certas) or lido.problemas
    assert ([avulso for avulso in avulsos if avulso not in ditos], sumidos(lido)) == ([], [])


@pytest.mark.parametrize(
    ("texto", "linhas"),
    [
        (f"Faixa;Tarifa\n-;-\n{DUAS}", LIDAS),
        (f"Categoria;Residencial\n{DUAS}", LIDAS),
        ("Categoria;Até 10 m³;Acima de 10 m³\nResidencial;2,50;3,125", LIDAS),
        ("Faixa de consumo;;Tarifa\nMínimo;Máximo;R$/m³\n0;10;2,50\n11;-;3,125", LIDAS),
        ("Faixa;Unidade;Valor\n0 a 10;R$/mês;35,85\n> 10;R$/m³;5,62", MINIMA),
        ("Faixa;Tarifa (R$/m³)\nAté 10 (mínimo);35,85\n> 10;5,62", MINIMA),
        ("Faixa;Tarifa\nConta mínima;35,85\nAcima de 10;5,62", MINIMA),
        ("Faixa;Tarifa\n0 a 10;35,85\nAcima de 10;5,62", MINIMA),
    ],
)
def test_other_layouts(texto, linhas):
    lido = ler(texto)
    assert (list(map(linhas_de, lido.tabelas)), lido.problemas, lido.sobras) == ([linhas], [], [])


@pytest.mark.parametrize(
    "texto",
    [f"Faixa;Tarifa\n{DUAS}\naté > 390;R$ 5,5899", "Faixa;Unidade;Tarifa\nAté 10;5,5899;2,50\n> 10;;3,00"],
)
def test_a_price_out_of_place_is_taken_for_no_title_and_no_unit(texto):
    lido = ler(texto)
    assert "5,5899" in " ".join([*sobras(lido), *map(str, lido.problemas)])


def test_a_total_is_left_over_and_is_no_note():
    lido = ler(f"Faixa;Tarifa\n{DUAS}\nTotal;9")
    assert (lido.tabelas[0].notas, [(s.local, s.texto) for s in lido.sobras]) == ((), [("linha 4, coluna 2", "9")])
    assert "linha 4, coluna 2: “9” não foi lido." in [achado.mensagem for achado in conferir_arquivo(lido)]


@pytest.mark.parametrize("fixo", ["20,00", ""])
def test_one_blank_fixed_term_does_not_flip_the_presumed_rule(fixo):
    lido = ler(f"Faixa;Fixo;Variável\nAté 10;20,00;2,00\n11 a 20;{fixo};3,00\n> 20;20,00;5,00")
    assert lido.tabelas[0].regra == "cascata"


def test_a_header_of_two_rows_gives_a_table_for_each_column():
    lido = ler("Faixa;Tarifas;;\n;Água;EDC;EDT\nFixa;15,29;6,69;14,14\n0 a 5;0,96;0,42;0,89\n> 5;3,089;1,351;2,857")
    assert [(t.titulo, *linhas_de(t)[1]) for t in lido.tabelas] == [
        ("Água", None, D("15.29"), D("3.089")),
        ("EDC", None, D("6.69"), D("1.351")),
        ("EDT", None, D("14.14"), D("2.857")),
    ]
    assert (lido.tabelas[0].casas, lido.sobras) == ({"variavel": (2, 3)}, [])
    assert "mais de um preço de esgoto" in lido.avisos[-1].mensagem


def test_sewage_in_its_own_column_is_billed_with_the_water():
    agua, esgoto = ler("Faixa;Água (R$/m³);Esgoto (R$/m³)\nAté 10;2,50;2,00\n> 10;3,00;2,40").tabelas
    assert (agua.esgoto_de, esgoto.esgoto_de) == (None, agua.chave)


def test_a_sewage_percentage_that_varies_is_left_over():
    lido = ler("Faixa;Água (R$/m³);Esgoto (%)\nAté 10;2,50;80\n> 10;3,00;100")
    assert (lido.tabelas[0].esgoto_pct, sobras(lido)) == (None, ["80", "100"])


def test_each_price_column_says_its_taxes():
    lido = ler("Faixa;Tarifa sem impostos;Tarifa com PIS/Cofins e sem ICMS;Tarifa c/ ICMS\nÚnica;2,00;2,20;2,50")
    assert [tabela.inclui for tabela in lido.tabelas] == [(), ("pis_cofins",), ("icms",)]


def test_foreign_units_are_reported():
    assert "não foram convertidos" in ler(f"Volume (mil m³);Tarifa\n{DUAS}").problemas[0].mensagem
    with pytest.raises(Recusa, match=r"Não foi lido: .*MMBtu.*2,50"):
        ler(f"Volume;Tarifa (R$/MMBtu)\n{DUAS}")


def test_what_is_hidden_is_reported_and_not_read():
    linhas = [["Faixa", "Tarifa", "Preço"], ["Até 10", D("2.5"), D(7)], ["Até 20", D(8), ""], ["> 10", D("3.125"), ""]]
    folha = Folha("aba A", linhas, linhas_ocultas=frozenset({2}), colunas_ocultas=frozenset({2}))
    lido = interpretar([folha, Folha("aba B", linhas[:2], oculta=True)])
    assert (list(map(linhas_de, lido.tabelas)), lido.tabelas[0].casas) == ([LIDAS], {"variavel": (3, 3)})
    assert [sobra.local for sobra in lido.sobras][::2] == [
        "aba A, linha 2, coluna C (coluna oculta)",
        "aba A, linha 3, coluna B (linha oculta)",
        "aba B, linha 2, coluna B (aba oculta)",
    ]


def test_comgas_workbook_gives_its_tables_side_by_side():
    lido = ler_tabelas(compartilhado("data/tabelas/comgas_4rto_margens.xlsx").read_bytes())
    assert (len(lido.tabelas), sum(len(t.linhas) for t in lido.tabelas), lido.problemas) == (28, 153, [])
    assert [(t.inclui, *linhas_de(t)[0]) for t in lido.tabelas[:3]] == [
        ((), 50000, D("168.39"), D("0.882315")),
        (("pis_cofins",), 50000, D("188.58"), D("0.9881")),
        (("pis_cofins",), 50000, D("188.58"), D("2.390067")),
    ]
    assert {sobra.posicao[2] for sobra in lido.sobras} == {11, 12}
