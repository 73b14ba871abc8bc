"""Findings gathered by cause, and the justifications that they inherit."""

from dataclasses import replace
from decimal import Decimal as D
from types import SimpleNamespace

import pytest

from tarifas.calculo.conferencia import Autos, conferir, valores
from tarifas.calculo.conferencia.revisao import revisar
from tarifas.calculo.edicao import Ressalva
from tests.apoio.fabrica import tabela

PRECOS = ("5.123456", "4.873219", "4.512873", "4.209871", "3.987123", "3.712345", "3.498761", "3.201987")


def continua(chave="geral", fator="1", salto=0, limite=100, erro=1, **campos):
    """The bill is continuous but for `salto`, at the first limit. `erro` multiplies the fourth price."""
    linhas, fixo, precos = [], D(10), [D(p) for p in PRECOS]
    for i, preco in enumerate(precos):
        fixo += (precos[i - 1] - preco) * limite * i + (salto if i == 1 else 0)
        variavel = round(preco * D(fator), 6) * (D(erro) if i == 3 else 1)
        ate = limite * (i + 1) if i < 7 else None
        linhas.append({"classe": i + 1, "ate": ate, "variavel": round(variavel, 6), "fixo": round(fixo * D(fator), 2)})
    return tabela(chave, regra="independente", linhas=linhas, **campos)


def itens(*tabelas, fonte=None, escritas=None, **autos):
    fontes = {t.chave: fonte for t in fonte.tabelas} if fonte else {}
    return revisar(conferir(Autos(tabelas, **autos)), tabelas, fontes, escritas or {})


def publicado(*tabelas, **autos):
    achados = conferir(Autos(tabelas, **autos))
    ressalvas = [Ressalva(regra=a.regra, local=a.local, mensagem=a.mensagem, justificativa="Aceito.") for a in achados]
    return SimpleNamespace(titulo="Deliberação nº 1", versao=1, tabelas=tabelas, ressalvas=ressalvas)


def test_a_wrong_cell_is_one_finding_with_its_expected_value():
    (item,) = itens(continua(fator="1.05", erro=10), vigentes=[continua()])
    assert (item.achado.regra, item.correcao.rotulo) == ("foge-da-regra", "Usar 4,420365")
    assert [a.regra for a in item.achado.afins] == ["longe-do-vigente", "fora-de-escala", *["salto-na-fatura"] * 2]


def test_the_calculation_names_the_cell_where_no_rule_does():
    certa, errada = continua(), continua(erro=10)
    ato = SimpleNamespace(calculo=SimpleNamespace(tabelas=[certa]))
    (difere,) = valores.difere_do_calculo(Autos([errada], ato=ato))
    achados = [*conferir(Autos([errada])), replace(difere, regra="difere-do-calculo", gravidade="aviso")]
    (item,) = revisar(achados, [errada], {}, {})
    assert (item.achado.local, len(item.achado.afins)) == ("Tabela geral", 3)
    assert errada.com(linhas=item.correcao.linhas()) == certa


def test_an_erro_is_not_hidden_behind_an_aviso():
    errada = continua(fator="1.05", erro="0.1", custo_gas="2")
    assert [i.achado.regra for i in itens(errada, vigentes=[continua(custo_gas="2")])] == [
        "abaixo-do-custo-do-gas",
        "foge-da-regra",
    ]


def test_justifications_written_place_by_place_hold_for_the_gathered_finding():
    errada, autos = continua(fator="1.05", erro=10), {"vigentes": [continua()]}
    escritas = {a.id: "Decidido." for a in conferir(Autos([errada], **autos)) if a.regra != "foge-da-regra"}
    assert [item.justificativa for item in itens(errada, escritas=escritas, **autos)] == ["Decidido."]


def test_twins_share_a_jump_but_a_later_one_is_not_covered():
    tabelas = [continua("teto-a", salto=50), continua("tusd-a", "0.9", salto=50), continua("teto-b", salto=80)]
    primeiro, outro = itens(*tabelas)
    assert ([a.tabela for a in primeiro.achado.afins], outro.achado.tabela) == (["tusd-a"], "teto-b")
    assert [i.justificativa for i in itens(*tabelas, escritas={primeiro.achado.id: "Sim."})] == ["Sim.", "", ""]


def test_a_wrong_name_in_many_notes_is_one_finding():
    tabelas = [tabela("a", notas=["Da Alfa.", "Da Beta."]), tabela("b", notas=["Ver a Alfa."])]
    achados = itens(*tabelas, nomes_proprios=["Gama"], nomes_alheios=["Alfa", "Beta"])
    assert [len(item.achado.afins) for item in achados] == [1, 0]


@pytest.mark.parametrize(
    ("nova", "herda"),
    [
        ({"salto": 50, "fator": "1.4"}, True),
        ({"salto": 30}, True),
        ({"salto": 70}, False),
        ({"salto": -20}, False),
        ({"salto": 50, "limite": 110}, False),
        ({"salto": 50, "chave": "outra"}, False),
    ],
)
def test_a_jump_is_inherited_only_while_it_is_the_same(nova, herda):
    (item,) = itens(continua(**nova), fonte=publicado(continua(salto=50)))
    assert (item.justificativa, item.herdada_de) == (("Aceito.", "Deliberação nº 1") if herda else ("", ""))


def test_a_finding_on_the_change_is_never_inherited_and_comes_first():
    errada, autos = continua(fator="1.05", erro="1.001", salto=50), {"vigentes": [continua(salto=50)]}
    achados = itens(errada, fonte=publicado(errada, **autos), **autos)
    assert [(i.achado.regra, i.justificativa) for i in achados] == [
        ("foge-da-regra", ""),
        ("salto-na-fatura", "Aceito."),
    ]


@pytest.mark.parametrize("texto", ["Outro motivo.", ""])
def test_an_inherited_justification_can_be_rewritten_or_turned_down(texto):
    fonte = publicado(saltada := continua(salto=50))
    (item,) = itens(saltada, fonte=fonte, escritas={itens(saltada)[0].achado.id: texto})
    assert (item.justificativa, item.herdada_de) == (texto, "")
