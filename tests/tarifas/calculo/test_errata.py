import pytest

from portal.calculo.erros import Recusa
from tarifas.calculo.dispositivos import ler_dispositivos
from tarifas.calculo.errata.tabelas import comparar_tabelas
from tarifas.calculo.errata.texto import comparar_dispositivos, realcar
from tests.apoio.fabrica import tabela


def test_provisions_get_their_path_whatever_the_spelling():
    lidos = ler_dispositivos("art 1o Caput:\nI. um\ncontinua\na) alínea\n§1°. par\nArt. 10 - Dez\nParágrafo Único: fim")
    assert [d.caminho for d in lidos] == [
        "Art. 1º", "Art. 1º, inciso I", ("Art. 1º, inciso "
        "I, alínea a"), "Art. 1º, § 1º", "Art. 10", "Art. 10, parágrafo único",
    ]  # fmt: skip
    assert lidos[1].texto == "um continua"
    assert ler_dispositivos("\n".join(map(str, lidos))) == lidos


@pytest.mark.parametrize("texto", ["Solto\nArt. 1º a", "Art. 1º a\nArt. 1º b", "Art. 1º"])
def test_malformed_articles_are_refused(texto):
    with pytest.raises(Recusa):
        ler_dispositivos(texto)


def test_an_inserted_article_renumbers_the_next_ones_instead_of_changing_them():
    antes = ler_dispositivos(
        "Art. 1º Fixa o preço em R$ 1,00 por metro.\nArt. 2º Sai de cena.\nArt. 3º Entra em vigor."
    )
    depois = ler_dispositivos(
        "Art. 1º Texto inteiramente novo.\nArt. 2º Fixa o preço em R$ 2,00 por metro.\nArt. 3º Mais um.\nArt. "
        "4º Entra em vigor."
    )
    assert [(d.tipo, d.dispositivo_anterior, d.dispositivo) for d in comparar_dispositivos(antes, depois)] == [
        ("incluido", None, "Art. 1º"),
        ("alterado", "Art. 1º", "Art. 2º"),
        ("incluido", None, "Art. 3º"),
        ("excluido", "Art. 2º", "Art. 2º"),
        ("renumerado", "Art. 3º", "Art. 4º"),
    ]


def test_a_number_changes_as_a_whole():
    assert realcar("de 1,623985 por", "de 1,623986 por")[1] == [("de ", False), ("1,623986 ", True), ("por", False)]


def test_tables_differ_by_cell_rule_and_presence_but_not_by_trailing_zeros():
    antes = [tabela("a"), tabela("b"), tabela("c", "2")]
    errata = comparar_tabelas(antes, [tabela("a", "2.5", regra="independente"), tabela("c", "2.0000000"), tabela("d")])
    (alterada,) = errata.alteradas
    assert (alterada.regra_antes, alterada.regra_depois) == ("cascata", "independente")
    assert [(c.linha, c.depois, str(c.variacao_pct)) for c in alterada.celulas][0:1] == [
        ("classe 1", "2.500000", "25.00")
    ]
    assert ([t.chave for t in errata.incluidas], [t.chave for t in errata.excluidas]) == (["d"], ["b"])
