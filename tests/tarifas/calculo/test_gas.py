import pytest

from portal.calculo.erros import Recusa
from tests.apoio.calculos import calcular, linhas
from tests.apoio.fabrica import tabela

GRUPO = {"nome": "Geral", "gas": "1.5", "transporte": "0.5"}
TETO = tabela("teto-a", grupo="geral", custo_gas="2", linhas=[{"classe": "1", "fixo": "10", "variavel": "3"}])


def test_a_new_cost_moves_variable_terms_and_margins_surcharge_and_nothing_else():
    tabelas = [TETO, tabela("margem", grupo="Geral", acrescimo="2"), tabela("tusd-a", mercado="livre")]
    novo = calcular("atualizacao-gas", grupos=[GRUPO], tabelas=tabelas)
    assert novo["custos"] == {"Geral": "2.203614"}
    assert linhas(novo, "teto-a") == [{"classe": "1", "ate": None, "fixo": "10.00", "variavel": "3.203614"}]
    assert novo["tabelas"][1] == tabelas[1].com(acrescimo="2.203614").em_json()
    assert novo["tabelas"][2] == tabelas[2].em_json()


@pytest.mark.parametrize(
    ("grupo", "tabelas", "campo"),
    [
        (GRUPO | {"nome": "Outro"}, [TETO], r"grupos\[0\].nome"),
        (GRUPO | {"conta_grafica": "-3"}, [TETO], r"grupos\[0\].conta_grafica"),
        (GRUPO, [TETO, tabela("teto-b")], r"tabelas\[1\].custo_gas"),
    ],
)
def test_refusals(grupo, tabelas, campo):
    with pytest.raises(Recusa, match=campo):
        calcular("atualizacao-gas", grupos=[grupo], tabelas=tabelas)


SEM_CUSTO = TETO.com(custo_gas=None, grupo="")
CONTIDO = {"tabela": "teto-a", "custo_gas": "2", "grupo": "geral"}


@pytest.mark.parametrize("nome", ["teto-a", "Segmento Geral"])
@pytest.mark.parametrize(
    ("metodo", "entrada", "variavel"),
    [("reajuste-gas", {"reajuste_pct": "10"}, "3.100000"), ("atualizacao-gas", {"grupos": [GRUPO]}, "3.203614")],
)
def test_the_cost_of_a_table_published_without_it_can_be_given(metodo, entrada, variavel, nome):
    with pytest.raises(Recusa, match="Custos do gás que as tabelas não dizem"):
        calcular(metodo, tabelas=[SEM_CUSTO], **entrada)
    novo = calcular(metodo, tabelas=[SEM_CUSTO], custos_contidos=[CONTIDO | {"tabela": nome}], **entrada)
    assert linhas(novo, "teto-a")[0]["variavel"] == variavel
    assert novo["tabelas"] == calcular(metodo, tabelas=[TETO], **entrada)["tabelas"]


@pytest.mark.parametrize(
    ("alvo", "custos", "causa"),
    [
        (SEM_CUSTO, [CONTIDO | {"tabela": "outra"}], "não é uma das tabelas"),
        (SEM_CUSTO, [CONTIDO, CONTIDO], "mais de uma vez"),
        (SEM_CUSTO, [CONTIDO | {"acrescimo": "2"}], "um dos dois"),
        (SEM_CUSTO, [CONTIDO | {"grupo": ""}], "de que grupo"),
        (TETO, [CONTIDO | {"custo_gas": "1"}], "já diz seu custo"),
        (TETO, [CONTIDO | {"grupo": "Outro"}], "já é do grupo"),
    ],
)
def test_a_given_cost_is_checked(alvo, custos, causa):
    with pytest.raises(Recusa, match=causa):
        calcular("atualizacao-gas", grupos=[GRUPO], tabelas=[alvo], custos_contidos=custos)
