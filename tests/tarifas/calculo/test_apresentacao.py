"""What documents share: grids, a table's notes, an errata's summary and its tables side by side."""

import pytest

from tarifas.calculo.apresentacao.impressa import imprimir
from tarifas.calculo.apresentacao.paineis import paineis
from tarifas.calculo.errata import Errata
from tarifas.calculo.errata.confronto import confrontar
from tarifas.calculo.errata.resumo import resumir
from tarifas.calculo.errata.tabelas import comparar_tabelas
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import EXPLICACAO_DAS_REGRAS
from tests.apoio.fabrica import tabela


def pedagio(*linhas):
    campos = ("praca", "categoria", "manual", "avi", "nome")
    return Tabela.ler({"tipo": "pedagio", "linhas": [dict(zip(campos, linha, strict=True)) for linha in linhas]})


LINHAS = [
    ("Sul", "2", "8", "7.6", "Ônibus"),
    ("Norte", "1", "5", "4.75", "Carro"),
    ("Norte", "2", "10", "9.5", "Ônibus"),
]


def test_tolls_make_a_grid_for_each_price_and_a_legend():
    manual, avi, legenda = paineis(pedagio(*LINHAS))
    assert (manual.titulo, manual.eixo, manual.cabecalho) == ("Pagamento manual (R$)", "Categoria", ["Praça", "1", "2"])
    assert manual.linhas == [["Sul", "–", "8,00"], ["Norte", "5,00", "10,00"]]
    assert avi.linhas == [["Sul", "–", "7,60"], ["Norte", "4,75", "9,50"]]
    assert sorted(legenda.linhas) == [["1", "Carro"], ["2", "Ônibus"]]


@pytest.mark.parametrize("outra", [("Sul", "2", "9", "9", "Ônibus"), ("Sul", "1", "4", "4", "Moto")])
def test_a_table_that_a_grid_would_not_hold_whole_stays_a_list(outra):
    (lista,) = paineis(pedagio(*LINHAS, outra))
    assert (lista.eixo, len(lista.linhas)) == ("", 4)


def test_a_wide_grid_goes_on_in_another():
    larga = pedagio(*(("Sul", str(n), str(n), str(n), None) for n in range(1, 13)))
    assert [p.linhas[0][-1] for p in paineis(larga)] == ["6,00", "12,00"] * 2


@pytest.mark.parametrize(
    ("nota", "impressa"),
    [
        ("Nota do Faturamento: aplica-se em cascata.", "Aplica-se em cascata."),
        ("Nota do faturamento: por mês.", f"{EXPLICACAO_DAS_REGRAS['cascata']} Por mês."),
        ("Nota do faturamento: não há cascata.", f"{EXPLICACAO_DAS_REGRAS['cascata']} Não há cascata."),
    ],
)
def test_there_is_one_billing_note_and_it_names_the_rule_that_is_billed(nota, impressa):
    vista = imprimir(tabela(notas=[nota, "Sem ICMS."]))
    assert (vista.faturamento, vista.notas) == (impressa, ["Sem ICMS."])


def test_no_key_is_printed():
    agua = tabela("agua-res", titulo="Água residencial")
    assert imprimir(tabela(esgoto_de="agua-res"), [agua]).ficha == [("Esgoto cobrado com a tabela", "Água residencial")]


def faixas(*linhas):
    return tabela(linhas=[{"classe": classe, "ate": ate, "variavel": preco} for classe, ate, preco in linhas])


def test_rows_stand_beside_what_they_were_and_a_dropped_one_keeps_its_place():
    antes = faixas(("1", "5", "1"), ("2", "9", "2"), ("3", None, "3"))
    (confronto,) = confrontar(antes, faixas(("1", "5", "1.5"), ("3", None, "3")))
    assert [(par.nomes, par.antes, par.depois) for par in confronto.linhas] == [
        (["1"], [("Até 5,00", False), ("1,000000", True)], [("Até 5,00", False), ("1,500000", True)]),
        (["2"], [("> 5,00 a 9,00", True), ("2,000000", True)], [("–", True), ("–", True)]),
        (["3"], [("> 9,00", True), ("3,000000", False)], [("> 5,00", True), ("3,000000", False)]),
    ]


def test_of_a_long_grid_only_what_changed_is_shown():
    linhas = [(f"P{n}", "1", "5", "4", None) for n in range(20)]
    (confronto,) = confrontar(pedagio(*linhas), pedagio(*linhas[:-1], ("P19", "1", "5", "4.5", None)))
    assert (confronto.titulo, confronto.omitidas) == ("Pagamento eletrônico, AVI (R$), por categoria", 19)
    assert [(par.nomes, par.depois) for par in confronto.linhas] == [(["P19"], [("4,50", True)])]


def test_the_summary_tells_tables_rules_and_the_largest_move():
    antes = [tabela("a", titulo="Casas"), tabela("b", titulo="Lojas")]
    depois = [tabela("a", "1.5", titulo="Casas", regra="independente"), tabela("c", titulo="Usinas")]
    assert resumir(Errata(campos=(), dispositivos=(), tabelas=comparar_tabelas(antes, depois))) == [
        "1 tabela incluída: Usinas.",
        "1 tabela excluída: Lojas.",
        "1 tabela alterada: Casas.",
        "Na tabela alterada, há 2 valores alterados.",
        "A regra de faturamento de “Casas” passa de “em cascata” para “independente”.",
        "Maior variação: Casas, classe 1, termo variável, de 2,000000 para 1,500000 (-25,00%).",
    ]
