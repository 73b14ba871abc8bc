"""Pass-through parcels of gas tables. 0,090760 without PIS/Cofins is 0,100000 with it."""

from decimal import Decimal as D

import pytest

from portal.calculo.erros import Recusa
from tarifas.calculo.gas.atualizacao import EntradaAtualizacao, atualizar_custo
from tarifas.calculo.gas.reajuste import EntradaReajusteDeGas, reajustar_gas
from tarifas.calculo.tabela import Tabela
from tarifas.documentos.planilhas import gerar_csv
from tarifas.leitura import ler_tabelas


def tabela(chave, variavel, **campos):
    linhas = [{"classe": "1", "fixo": "10", "variavel": variavel}]
    return Tabela.ler({"chave": chave, "titulo": chave, "regra": "independente", "linhas": linhas, **campos})


TETO = tabela("teto", "3.1", mercado="cativo", custo_gas="2", grupo="Geral", inclui=["pis_cofins"])
TUSD = tabela("tusd", "1.09076", mercado="livre")
PERDAS = {"nome": "Perdas", "valor": "0.09076"}


def reajuste(tabelas=(TETO, TUSD), **campos):
    return reajustar_gas(EntradaReajusteDeGas.ler({"reajuste_pct": "10", "tabelas": tabelas, **campos}))


def atualizacao(tabelas=(TETO, TUSD), **campos):
    return atualizar_custo(EntradaAtualizacao.ler({"tabelas": tabelas, **campos}))


def precos(resultado):
    return [t.linhas[0]["variavel"] for t in resultado.tabelas]


def test_a_reajuste_leaves_them_out_of_the_margin_year_after_year():
    primeiro = reajuste(parcelas_contidas=[PERDAS])
    assert precos(primeiro) == ["3.200000", "1.190760"]
    assert primeiro.tabelas[0].linhas[0]["fixo"] == "11.00"
    assert precos(reajuste(primeiro.estado["tabelas"])) == ["3.310000", "1.300760"]


def test_with_none_stated_all_but_the_gas_is_margin_and_the_json_is_silent():
    assert precos(resultado := reajuste()) == ["3.210000", "1.199836"]
    assert "repassadas" not in resultado.tabelas[0].em_json()


def test_an_update_moves_them_with_or_without_the_gas_cost():
    campos = {"parcelas_contidas": [PERDAS], "parcelas": [{"nome": "perdas", "valor": "0.04538"}]}
    assert precos(resultado := atualizacao(**campos)) == ["3.050000", "1.045380"]
    assert resultado.tabelas[0].repassadas == {"Perdas": D("0.05")}
    grupos = [{"nome": "Geral", "gas": "2.269", "transporte": "0"}]
    assert precos(atualizacao(grupos=grupos, **campos)) == ["3.550000", "1.045380"]


@pytest.mark.parametrize(
    ("itens", "esperados"),
    [
        ([PERDAS | {"alcance": "cativo"}], ["3.200000", "1.199836"]),
        ([PERDAS | {"alcance": "livre"}], ["3.210000", "1.190760"]),
        ([PERDAS, PERDAS | {"tabela": "teto", "valor": "0.6", "com_tributos": True}], ["3.150000", "1.190760"]),
        ([PERDAS | {"valor": "-0.09076"}], ["3.220000", "1.208912"]),
    ],
)
def test_the_narrowest_item_gives_a_table_its_parcel(itens, esperados):
    assert precos(reajuste(parcelas_contidas=itens)) == esperados


def test_interconexao_charged_apart_reaches_only_its_own_table():
    itens = [{"nome": "Interconexão", "valor": "0.01109"}, PERDAS]
    resultado = reajuste([TUSD, tabela("interconexao", "0.01109")], parcelas_contidas=itens)
    assert precos(resultado) == ["1.190760", "0.011090"]


@pytest.mark.parametrize(
    ("campos", "mensagem"),
    [
        ({}, "pelo menos um grupo"),
        ({"parcelas": [PERDAS]}, "não diz quanto contém"),
        ({"parcelas_contidas": [PERDAS, PERDAS]}, "mais de uma vez"),
        ({"parcelas_contidas": [PERDAS | {"valor": "11"}]}, "mais que o termo variável"),
        ({"parcelas_contidas": [PERDAS | {"tabela": "outra"}]}, "não é uma das tabelas"),
        ({"parcelas_contidas": [PERDAS], "tabelas": [TUSD.com(repassadas={"Perdas": "0.1"})]}, "já diz"),
        ({"parcelas_contidas": [PERDAS], "tabelas": [TUSD.com(inclui=["icms"])]}, "inclui ICMS"),
    ],
)
def test_refusals(campos, mensagem):
    with pytest.raises(Recusa, match=mensagem):
        atualizacao(**campos)


def test_the_csv_gives_them_back():
    com = TUSD.com(repassadas={"Redes locais": "0.01", "Penalidades": "-0.002"})
    assert [t.repassadas for t in ler_tabelas(gerar_csv([TETO, com])).tabelas] == [{}, com.repassadas]
