"""What an act's page says that it changes, and why."""

from datetime import date
from decimal import Decimal as D

import pytest

from portal.calculo.memoria import Caderno
from tarifas.calculo.conta.vigencias import Tarifa
from tarifas.calculo.impacto.contas import comparar_contas
from tarifas.calculo.impacto.motivo import motivo_de, percentual_aplicado
from tarifas.calculo.impacto.precos import Preco
from tarifas.calculo.impacto.quadros import quadro_de
from tarifas.calculo.impacto.resultado import Comparacao
from tarifas.calculo.setores import SETORES
from tests.apoio.casos import calculo_de, faixas, lista, pedagio, um_ato
from tests.apoio.dito import dito, texto


def precos(escritos, **campos):
    return faixas(*(f"{10 * n} {preco}" for n, preco in enumerate(escritos.split(), 1)), **campos)


def entre(antiga, nova):
    return Comparacao.de([antiga], [nova])


@pytest.mark.parametrize(
    ("antes", "depois", "frase"),
    [
        ("100", "110", "O preço sobe 10,00%."),
        ("100", "90", "O preço cai 10,00%."),
        ("100 100", "90 80", "Os preços caem de 10,00% a 20,00%."),
        ("100 100", "110 110.2", "Os preços sobem cerca de 10,0%."),
        ("100 100", "110 110.21", "Os preços sobem de 10,00% a 10,21%."),
        ("100 100", "100.9 101", "Os preços sobem cerca de 0,90%."),
        ("100 100", "101 101.1", "Os preços sobem cerca de 1,0%."),
        ("100 100", "100.89 101", "Os preços sobem de 0,89% a 1,00%."),
        ("100 100", "100.001 101", "Os preços sobem até 1,00%."),
        ("100", "100.001", "O preço sobe menos de 0,01%."),
        ("0", "1", "O preço sobe."),
        ("100 100", "100 110", "Um dos preços sobe 10,00%."),
        ("100 100 100", "100 100.5 99.5", "2 dos 3 preços variam de -0,50% a +0,50%: 1 para cima e 1 para baixo."),
        ("100 100", "99.999 110", "Os preços variam: 1 para cima e 1 para baixo."),
        ("100 100", "90 100.001", "Os preços variam: 1 para cima e 1 para baixo."),
        ("100", "100", ""),
    ],
)
def test_the_sentence_that_sums_up_the_prices(antes, depois, frase):
    assert entre(precos(antes), precos(depois)).dos_precos() == frase


@pytest.mark.parametrize(("depois", "segue"), [("2.01", True), ("2.02", False), ("1.99", True), ("1.98", False)])
def test_a_price_follows_a_percentage_within_the_rounding_of_both_figures(depois, segue):
    assert Preco("", "", D("1.00"), D(depois), None).segue(D(100)) is segue


def test_the_official_percentage_is_said_only_if_every_price_bears_it_out():
    comparacao = entre(pedagio("Sul 1 1 2"), pedagio("Sul 1 1.05 2.09"))
    assert comparacao.dos_precos(oficial=D("4.6")) == "Os preços sobem 4,60%."
    assert comparacao.dos_precos(oficial=D(6)) == "Os preços sobem de 4,50% a 5,00%."
    assert (comparacao.minimo_pct, comparacao.maximo_pct) == (D("4.5"), 5)


def test_it_says_which_tables_moved():
    a, b, c = (precos("1", chave=chave) for chave in "abc")
    a2, b2 = (precos("2", chave=chave) for chave in "ab")
    frases = [
        Comparacao.de([a, b], [a2, b]).dos_precos(),
        Comparacao.de([a, b, c], [a2, b2, c]).dos_precos(),
        Comparacao.de([a], [a2]).dos_precos(parcial=True),
        Comparacao.de([a, lista("Multa 1")], [a2, lista("Multa 3")]).dos_precos(),
        entre(lista("Multa 1", "Juros 1"), lista("Multa 3", "Juros 3")).dos_precos(),
    ]
    assert dito(frases) == texto("""
        - O preço de “a” sobe 100,00%.
        - Os preços de 2 tabelas sobem 100,00%.
        - O preço de “a” sobe 100,00%.
        - O preço sobe 100,00%.
        - Os valores sobem 200,00%.
    """)
    assert [Comparacao.de(*lados).mudou for lados in ([[a], [a]], [[a], []], [[], [a]])] == [False, True, True]
    assert dito(
        [Comparacao.de([a, b], []).do_resto(), Comparacao.de([a], [pedagio("Sul 1 1"), lista("Multa 1")]).do_resto()]
    ) == texto("""
        [[Deixam de valer 2 tabelas.]; [Entram 2 tabelas.; Deixa de valer uma tabela.]]
    """)


def test_what_a_percentage_does_not_tell():
    antiga = faixas("10 1 5", "20 2 5", "- 3 5", inclui=["icms"], volume_minimo=5, esgoto_de="agua")
    pares = [
        entre(antiga, faixas("15 1 5", "- 3", regra="independente", inclui=["trcf", "interconexao"])),
        entre(precos("1"), precos("1", moeda="Cr$")),
        entre(pedagio("Sul 1 1 - Carro"), pedagio("Sul 1 2 0 Carro", "Sul 2 1", "Sul 3 1")),
        entre(faixas("10 1", "- 0", acrescimo=2), faixas("10 4", "- 2")),
        entre(lista("Multa 0", "Juros 1", "Mora 1"), lista("Multa 3", "Juros 1", "Mora 1")),
        entre(faixas("- 1"), faixas("- 2")),
    ]
    assert dito([(quadro_de(par.pares[0]), par.do_resto()) for par in pares]) == texto("""
        - - titulo: geral
            resumo: Muda a forma de cobrar
            eixo: Volume (m³/mês)
            colunas: []
            notas:
              - O preço passa a incluir TRCF e tarifa de interconexão.
              - O preço deixa de incluir ICMS.
              - Regra de faturamento: de “em cascata” para “independente”.
              - Volume mínimo por economia: de “5 m³/mês” para “não há”.
              - Muda a tabela de água com que este esgoto é cobrado.
              - Entra uma linha.
              - Saem 2 linhas.
              - Há linhas que ganham ou perdem valor em “Termo fixo”.
            tamanho: 0
          - - O preço passa a incluir TRCF e tarifa de interconexão em uma tabela.
            - O preço deixa de incluir ICMS em uma tabela.
            - Muda a forma de cobrar (faixas, linhas ou regras) em uma tabela.
        - - titulo: geral
            resumo: Muda a forma de cobrar
            eixo: Volume (m³/mês)
            colunas: []
            notas: [A moeda passa de R$ para Cr$.]
            tamanho: 0
          - [Muda a forma de cobrar (faixas, linhas ou regras) em uma tabela.]
        - - titulo: pedagio
            resumo: 1 preço sobe 100,00%
            eixo: Item
            colunas: [[Pagamento manual (R$); [[Sul, categoria 1 (Carro); 1,00; 2,00; +100,00%]]]]
            notas: [Entram 2 linhas.]
            tamanho: 1
          - [Muda a forma de cobrar (faixas, linhas ou regras) em uma tabela.]
        - - titulo: geral
            resumo: 1 preço sobe 33,33%
            eixo: Volume (m³/mês)
            colunas: [[Termo variável (R$/m³), com o custo do gás; [[Até 10; 3,000000; 4,000000; +33,33%]]]]
            notas: [O outro valor não muda.]
            tamanho: 1
          - []
        - - titulo: valores
            resumo: 1 valor sobe
            eixo: Item
            colunas: [[Valor; [[Multa; 0,00; 3,00; –]]]]
            notas: [Os outros 2 valores não mudam.]
            tamanho: 1
          - []
        - - titulo: geral
            resumo: 1 preço sobe 100,00%
            eixo: Volume (m³/mês)
            colunas: [[Termo variável (R$/m³); [[Qualquer; 1,000000; 2,000000; +100,00%]]]]
            notas: []
            tamanho: 1
          - []
    """)


@pytest.mark.parametrize(("linhas", "notas"), [(400, []), (401, ["Aqui estão 400 dos 401 valores que mudam."])])
def test_a_long_list_is_cut_and_says_so(linhas, notas):
    quadro = quadro_de(entre(*(lista(*(f"Item{n} {valor}" for n in range(linhas))) for valor in (1, 2))).pares[0])
    assert (len(quadro.colunas[0][1]), quadro.notas, quadro.tamanho) == (400, notas, linhas)


def test_the_rule_is_told_where_it_is_more_than_a_percentage():
    antes, somados = "1.111111 2.345678 3.987654 5.432101", "1.611111 2.845678 4.487654 5.932101"
    assert dito(entre(precos(antes), precos(somados)).regra) == "Os termos variáveis sobem R$ 0,500000/m³."
    assert "0,500000" in entre(precos(antes, acrescimo=1), precos(antes, acrescimo="1.5")).regra
    assert entre(precos(antes), precos(somados, inclui=["icms"])).regra == ""
    assert entre(precos("1 2 3 5"), precos("2 4 6 10")).regra == entre(precos(antes), precos(antes)).regra == ""


def test_typical_bills_before_and_after():
    def comparar(*antes, depois=("- 3",)):
        lados = [Tarifa(tabela) for tabela in antes], [Tarifa(faixas(*depois))]
        contas = comparar_contas(SETORES["saneamento"], *lados, date(2025, 1, 1), {})
        return [(conta.antes, conta.depois, conta.diferenca, conta.variacao_pct) for conta in contas]

    assert comparar(faixas("- 2")) == [(60, 90, 30, 50)]
    assert comparar() == comparar(faixas("- 2", moeda="Cr$")) == comparar(faixas("5 2")) == [(None, 90, None, None)]
    assert comparar(faixas("- 2"), depois=["5 2"]) == []


def calculado(*passos, dados=(), notas=(), natureza="reajuste"):
    caderno = Caderno("Reajuste e atualização")
    for dado in dados:
        caderno.dado(*dado)
    for descricao, formula, conta, valor, unidade in passos:
        caderno.passo(descricao, formula, conta, D(valor), unidade, "")
    caderno.notas += notas
    return um_ato(natureza=natureza, calculo=calculo_de(memoria=caderno.fechar()))


IPCA = ("IPCA de 01/2024 a 12/2024 (12 meses)", "", "", "4.831", "%")
FATOR = ("Fator de reajuste", "1 + reajuste", "", "1.04", "")


def test_the_reason_is_read_from_the_memoria():
    passos = [
        ("Etapa 1 – Reajuste", "índice − fator X", "4,831 − (-0,5)", 1, "%"),
        ("Parcela: IPCA", "peso × variação", "60% × 4,831", 1, "%"),
        ("Parcela: INPC", "peso × variação", "100% × 4", 1, "%"),
        ("CAR", "", "", "1234.567891", "R$/m³"),
        ("Fator de desempenho", "", "", 1, ""),
        ("Efeito divulgado: Baixa tensão", "", "", "7.005", "%"),
    ]
    dados = [("Etapa 2", "Custo"), ("Fator Q", D("0.12345"), "p.p."), ("Fator do IQD", 1), ("Fator do DA", 2)]
    atos = [
        calculado(IPCA, *passos, FATOR, dados=dados, notas=["O gás não é reajustado.", "Outra nota."]),
        calculado(IPCA, ("Índice aplicado", "", "", "4.83", "%")),
        calculado(IPCA),
        calculado(dados=dados[:1], natureza="atualizacao"),
    ]
    assert dito(map(motivo_de, atos)) == texto("""
        - frase: Reajuste anual, com base no IPCA de 01/2024 a 12/2024 (4,83%) e em outros fatores. O ato reúne
          ↳ reajuste e atualização. O gás não é reajustado.
          fatores:
            - [IPCA de 01/2024 a 12/2024; 4,83%]
            - [Fator Q; 0,1235 p.p.]
            - [Fator do DA; 2]
            - [Fator X, descontado do índice; -0,5 p.p.]
            - [Peso de IPCA; 60%]
            - [Desconto das receitas acessórias (CAR); R$ 1.234,5679/m³]
            - [Efeito ao consumidor: Baixa tensão; 7,01%]
            - [Reajuste aplicado; 4,00%]
          calculado: True
        - frase: Reajuste anual, com base no IPCA de 01/2024 a 12/2024 (4,83%).
          fatores: [[IPCA de 01/2024 a 12/2024; 4,83%]; [Índice aplicado; 4,83%]]
          calculado: True
        - frase: Reajuste anual, com base no IPCA de 01/2024 a 12/2024 (4,83%).
          fatores: []
          calculado: True
        - {frase: Reajuste e atualização., fatores: [], calculado: True}
    """)
    assert [percentual_aplicado(ato) for ato in (calculado(FATOR), calculado(FATOR, FATOR), um_ato())] == [
        4,
        None,
        None,
    ]


def test_with_no_calculation_only_the_tables_costs_speak():
    def custos(antes, depois):
        return motivo_de(um_ato(), entre(precos("9", **antes), precos("9", **depois)).pares)

    assert dito(custos({"acrescimo": 1}, {"custo_gas": 2, "grupo": "Casas"})) == texto("""
        frase: Atualização das tarifas.
        fatores: [[Custo do gás (Casas); de R$ 1,000000 para R$ 2,000000 por m³]]
        calculado: False
    """)
    outros = [{}, {"custo_gas": 1}, {"custo_gas": 2, "moeda": "Cr$"}]
    assert [custos({"custo_gas": 1}, depois).fatores for depois in outros] == [[], [], []]


def test_a_table_of_margins_is_compared_with_its_gas_cost_added():
    """The margins stand still, and the cost that the reader adds goes from 2,00 to 2,25."""
    margens = "3.141593 4.271828 5.414213 6.732051"
    comparacao = entre(precos(margens, acrescimo="2"), precos(margens, acrescimo="2.25"))
    assert comparacao.regra == "Os termos variáveis sobem R$ 0,250000/m³."
