"""Gas: a price of 3,00 that holds 2,00 of gas, and PIS/Cofins of 20%, so that every figure is round."""

import re
from decimal import Decimal as D

from tarifas.calculo.dispositivos.leitura import ler_dispositivos
from tarifas.calculo.gas.artigo import custos_de, redigir_custos
from tarifas.calculo.gas.contidos import achar_tabela
from tarifas.calculo.gas.declarado import (
    DEMAIS,
    RESIDENCIAL,
    TERMOELETRICAS,
    custos_declarados,
    grupos_da_conta_grafica,
)
from tarifas.calculo.gas.simulador import DeGas
from tarifas.calculo.setores import SETORES
from tests.apoio.casos import achados, calcular, coluna, faixas, lista, um_ato
from tests.apoio.dito import dito, recusa, texto

TETO = faixas("- 3 10", chave="teto", mercado="cativo", custo_gas=2, grupo="Geral", inclui=["pis_cofins"])
MARGEM = faixas("- 1", chave="margem", mercado="cativo", acrescimo=2, grupo="Geral")
TUSD, MUDA = faixas("- 1", chave="tusd"), TETO.com(custo_gas=None, grupo="")
GRUPO = {"nome": "Geral", "gas": "1.5", "transporte": "0.5"}
CUSTOS = """Art. 1º Valem os custos:
I - o custo do gás e o do transporte, para residenciais, são de R$ 1,000000/m³ e R$ 0,500000/m³;
II - a conta gráfica dos residenciais é de R$ 0,100000/m³;
III - o custo total dos residenciais é de R$ 2,000000/m³;
IV - a parcela de perdas é de R$ 0,000000/m³;
V - a alíquota de PIS/Cofins é de 20,00%."""


def atualizar(*tabelas, **campos):
    return calcular("atualizacao-gas", tabelas=tabelas, pis_cofins_pct=20, **campos)


def reajustar(*tabelas, **campos):
    return calcular("reajuste-gas", tabelas=tabelas, reajuste_pct=10, pis_cofins_das_parcelas_pct=20, **campos)


def perdas(valor, **campos):
    return {"nome": "Perdas", "valor": valor, **campos}


def test_the_cost_may_be_zero_and_not_negative():
    assert dito(calcular("custo-gas", gas=1, transporte=0, conta_grafica=-1).tabelas) == texto("""
        - custo-do-gas: [titulo: Custo do gás e do transporte, tipo: valores; Custo total, com PIS/Cofins | R$/m³ |
          ↳ 0.00]
    """)
    assert (
        recusa(lambda: calcular("custo-gas", gas=0, transporte=0, conta_grafica="-0.1"))
        == "conta_grafica: O custo total ficaria negativo."
    )
    assert (
        recusa(lambda: calcular("custo-gas", gas=0, transporte=0, demais="-0.1"))
        == "demais: O custo total ficaria negativo."
    )


def test_an_update_moves_the_teto_by_the_change_in_cost():
    resultado = atualizar(TETO, MARGEM, TUSD, TETO.com(chave="solta", grupo=""), lista("A 1"), grupos=[GRUPO])
    assert [coluna(t, "variavel") for t in resultado.tabelas[:4]] == ["3.500000", "1.000000", "1.000000", "3.000000"]
    assert resultado.tabelas[1].acrescimo == D("2.5")  # 2,00 ÷ 80%
    assert dito(resultado.artigos) == texto("""
        - As tarifas-teto contêm os seguintes custos, por grupo de segmentos:¶I – no grupo “Geral”, R$ 1,500000/m³ de
          ↳ gás, R$ 0,500000/m³ de transporte e R$ 0,000000/m³ de conta gráfica.¶§ 1º Os valores dos incisos não
          ↳ incluem PIS/Cofins.¶§ 2º Com PIS/Cofins, o custo total do gás e do transporte é de R$ 2,500000/m³ no grupo
          ↳ “Geral”.
    """)
    assert dito((resultado.memoria.titulo, resultado.memoria.quadros, resultado.memoria.notas)) == texto("""
        - Atualização do custo do gás
        - - teto:
              - Valor | Anterior | Calculado | Publicado
              - Termo variável, classe 1 | 3 | 3,5 | 3,500000
              - Cada termo variável recebe a variação do custo do gás: 2,500000 − 2 = 0,5. Termos fixos arredondados a
                ↳ 2 casas, meio para cima; variáveis, a 6 casas.
        - - Termos fixos, TUSD e tabelas de grupos não informados não mudam.
          - “solta” tem custo do gás, mas não diz de que grupo é, e por isso não mudou.
    """)
    assert recusa(lambda: atualizar(TETO)) == "grupos: Informe pelo menos um grupo ou uma parcela repassada."
    assert recusa(lambda: atualizar(TUSD, grupos=[GRUPO])) == "grupos[0].nome: Nenhuma tabela é do grupo “Geral”."
    assert recusa(lambda: atualizar(TETO, grupos=[GRUPO, GRUPO])) == "grupos: “Geral” aparece mais de uma vez."
    assert recusa(lambda: atualizar(TUSD.com(chave="teto-x"), grupos=[GRUPO])) == texto("""
        tabelas[0].custo_gas: A tarifa-teto “teto-x” não diz que custo do gás contém. Em Cálculos, informe-o na lista
          ↳ “Custos do gás que as tabelas não dizem” (custos_contidos), com a chave teto-x.
    """)


def test_the_narrowest_parcel_wins_and_carries_the_tables_taxes():
    novas = [perdas("0.4"), perdas("0.3", alcance="livre"), perdas("0.2", tabela="margem", com_tributos=True)]
    resultado = atualizar(TETO, MARGEM, TUSD, parcelas_contidas=[perdas(0)], parcelas=novas)
    assert [coluna(t, "variavel") for t in resultado.tabelas] == ["3.500000", "1.200000", "1.300000"]
    assert dito(resultado.artigos) == texto("""
        - A parcela “Perdas” passa a ser de R$ 0,400000/m³, sem tributos.
        - A parcela “Perdas” passa a ser de R$ 0,300000/m³, sem tributos, na TUSD.
        - A parcela “Perdas” passa a ser de R$ 0,200000/m³, com os tributos da tabela, na tabela “margem”.
    """)
    assert dito(resultado.memoria) == texto("""
        Atualização das parcelas repassadas:
          - Parcelas repassadas que as tabelas já contêm:
              - Tabela | Parcela | Informada (R$/m³) | Na tabela (R$/m³)
              - teto | Perdas | 0 | 0,000000
              - margem | Perdas | 0 | 0,000000
              - tusd | Perdas | 0 | 0,000000
              - Informado sem tributos, o valor é dividido por (1 − 20%) onde há PIS/Cofins.
          - Novos valores das parcelas repassadas:
              - Tabela | Parcela | Informada (R$/m³) | Na tabela (R$/m³)
              - margem | Perdas | 0,2 | 0,200000
              - tusd | Perdas | 0,3 | 0,300000
              - teto | Perdas | 0,4 | 0,500000
              - Informado sem tributos, o valor é dividido por (1 − 20%) onde há PIS/Cofins.
          - teto:
              - Valor | Anterior | Calculado | Publicado
              - Termo variável, classe 1 | 3 | 3,5 | 3,500000
              - Cada termo variável recebe a variação de “Perdas”: 0,500000 − 0,000000 = 0,5. Termos fixos
                ↳ arredondados a 2 casas, meio para cima; variáveis, a 6 casas.
          - margem:
              - Valor | Anterior | Calculado | Publicado
              - Termo variável, classe 1 | 1 | 1,2 | 1,200000
              - Cada termo variável recebe a variação de “Perdas”: 0,200000 − 0,000000 = 0,2. Termos fixos
                ↳ arredondados a 2 casas, meio para cima; variáveis, a 6 casas.
          - tusd:
              - Valor | Anterior | Calculado | Publicado
              - Termo variável, classe 1 | 1 | 1,3 | 1,300000
              - Cada termo variável recebe a variação de “Perdas”: 0,300000 − 0,000000 = 0,3. Termos fixos
                ↳ arredondados a 2 casas, meio para cima; variáveis, a 6 casas.
          - Termos fixos não mudam. A TUSD e as tabelas de grupos não informados só recebem a variação das parcelas.
    """)
    assert atualizar(TETO, parcelas_contidas=[perdas("0.8")]).memoria.titulo == "Atualização das parcelas repassadas"
    assert recusa(lambda: atualizar(TETO, parcelas_contidas=[perdas("0.81")])) == texto("""
        parcelas_contidas: Em “teto”, classe 1, o custo do gás e as parcelas repassadas somam 3,012500, mais que o
          ↳ termo variável, 3,000000.
    """)
    assert recusa(lambda: atualizar(TETO, parcelas=[perdas(1)])) == texto("""
        parcelas[0].nome: “teto” não diz quanto contém hoje de “Perdas”. Informe-o na lista “Parcelas repassadas que
          ↳ as tabelas já contêm” (parcelas_contidas); se a parcela é nova, informe 0.
    """)
    assert (
        recusa(lambda: atualizar(TETO, parcelas_contidas=[perdas(0), perdas(0)]))
        == "parcelas_contidas[1].nome: “Perdas” aparece mais de uma vez para “teto”."
    )
    assert (
        recusa(lambda: atualizar(TETO, parcelas_contidas=[perdas(0, alcance="livre")]))
        == "parcelas_contidas[0].alcance: A parcela não alcança nenhuma tabela."
    )
    assert (
        recusa(lambda: atualizar(TETO.com(inclui=["icms"]), parcelas_contidas=[perdas("0.1")]))
        == "parcelas_contidas[0].valor: “teto” inclui ICMS: informe para ela o valor já com os tributos."
    )
    assert (
        recusa(lambda: atualizar(TUSD.com(repassadas={"perdas": "0.1"}), parcelas_contidas=[perdas("0.2")]))
        == "parcelas_contidas[0].valor: “tusd” já diz que contém 0,100000 de “perdas”."
    )
    assert (
        dito(atualizar(TETO.com(inclui=["icms"]), parcelas_contidas=[perdas(0)]).tabelas[0].repassadas)
        == "{Perdas: 0.000000}"
    )


def test_interconexao_reaches_the_tables_that_hold_it():
    tabelas = TETO.com(inclui=["interconexao"]), TUSD, faixas("- 0.1", chave="interconexao")
    itens = [{"nome": "Interconexão", "valor": "0.1"}, perdas("0.2")]
    assert [list(t.repassadas) for t in atualizar(*tabelas, parcelas_contidas=itens).tabelas] == [
        ["Interconexão", "Perdas"],
        ["Perdas"],
        ["Interconexão"],
    ]


def test_a_reajuste_moves_only_the_margin():
    resultado = reajustar(TETO.com(repassadas={"Perdas": "0.5"}), TUSD.com(repassadas={"Perdas": "0.5"}), MARGEM)
    assert [coluna(t, "variavel") for t in resultado.tabelas] == ["3.050000", "1.050000", "1.100000"]
    assert dito(resultado.memoria) == texto("""
        Reajuste das margens do gás canalizado:
          - Fator de reajuste: 1 + reajuste = 1 + 10% = 1,1 [Cláusula de reajuste do contrato]
          - teto:
              - Valor | Anterior | Calculado | Publicado
              - Termo fixo, classe 1 | 10 | 11 | 11,00
              - Termo variável, classe 1 | 3 | 3,05 | 3,050000
              - Termo fixo × 1,1. Termo variável: (valor − 2,5) × 1,1 + 2,5. Ficam fora da margem o custo do gás, 2, e
                ↳ as parcelas repassadas: Perdas = 0,500000. Termos fixos arredondados a 2 casas, meio para cima;
                ↳ variáveis, a 6 casas.
          - tusd:
              - Valor | Anterior | Calculado | Publicado
              - Termo variável, classe 1 | 1 | 1,05 | 1,050000
              - Termo fixo × 1,1. Termo variável: (valor − 0,5) × 1,1 + 0,5. Ficam fora da margem as parcelas
                ↳ repassadas: Perdas = 0,500000. Termos fixos arredondados a 2 casas, meio para cima; variáveis, a 6
                ↳ casas.
          - margem:
              - Valor | Anterior | Calculado | Publicado
              - Termo variável, classe 1 | 1 | 1,1 | 1,100000
              - Cada valor × 1,1. Termos fixos arredondados a 2 casas, meio para cima; variáveis, a 6 casas.
          - O custo do gás contido no termo variável não é reajustado.
    """)


def test_a_cost_typed_for_a_table_never_contradicts_it():
    def com(tabela, **item):
        return reajustar(tabela, custos_contidos=[{"tabela": "teto", **item}])

    assert coluna(com(MUDA, custo_gas=2).tabelas[0], "variavel") == "3.100000"
    assert dito(com(MUDA, acrescimo=2).memoria.entradas) == "[teto: custo do gás informado para este cálculo: R$ 2/m³]"
    assert com(TETO.com(grupo=""), grupo="Outro").tabelas[0].grupo == "Outro"
    assert com(TETO, custo_gas=2, grupo="geral").tabelas == com(TETO).tabelas
    assert (
        recusa(lambda: com(MUDA))
        == "custos_contidos[0].custo_gas: Informe o custo incluído ou o custo a acrescer, um dos dois."
    )
    assert (
        recusa(lambda: com(MUDA, custo_gas=1, acrescimo=1))
        == "custos_contidos[0].custo_gas: Informe o custo incluído ou o custo a acrescer, um dos dois."
    )
    assert (
        recusa(lambda: com(TETO, custo_gas=1))
        == "custos_contidos[0].custo_gas: A tabela “teto” já diz seu custo do gás, 2."
    )
    assert (
        recusa(lambda: com(TETO, grupo="Outro")) == "custos_contidos[0].grupo: A tabela “teto” já é do grupo “Geral”."
    )
    assert recusa(lambda: com(TUSD)) == "custos_contidos[0].tabela: “teto” não é uma das tabelas; use tusd."
    assert (
        recusa(lambda: reajustar(TETO, custos_contidos=[{"tabela": "teto"}] * 2))
        == "custos_contidos[1].tabela: A tabela “teto” aparece mais de uma vez."
    )
    assert (
        recusa(lambda: atualizar(MUDA, grupos=[GRUPO], custos_contidos=[{"tabela": "teto", "custo_gas": 2}]))
        == "custos_contidos[0].grupo: Diga de que grupo é a tabela, para que ela receba o novo custo."
    )
    assert (
        recusa(lambda: achar_tabela([TETO.com(titulo="A"), TUSD.com(titulo="A"), MARGEM], "a"))
        == "tabela: “a” é o título de mais de uma tabela; use teto ou tusd."
    )


def test_the_costs_that_an_act_states():
    custos = custos_declarados(ler_dispositivos(CUSTOS))
    assert (
        dito((custos.totais[RESIDENCIAL][0], custos.gas_e_transporte, custos.conta_grafica, custos.pis_cofins_pct))
        == "[2.000000; {Residencial e comercial: 1.500000}; {Residencial e comercial: 0.100000}; 20.00]"
    )
    assert grupos_da_conta_grafica("termoeletricas, demais (exceto residenciais)") == [TERMOELETRICAS, DEMAIS]


def test_last_years_article_takes_the_new_costs():
    def adaptar(total, corpo=CUSTOS[8:], **grupo):
        dados = {"pis_cofins_pct": 20, "grupos": [{"nome": RESIDENCIAL, "transporte": "0.5", **grupo}]}
        novo = redigir_custos([TETO.com(grupo=RESIDENCIAL, custo_gas=total)], dados).adaptar(corpo)
        return novo and re.findall(r"\d+,\d+", novo)

    assert adaptar("2.5", gas="1.3", conta_grafica="0.2") == [
        "1,300000",
        "0,500000",
        "0,200000",
        "2,500000",
        "0,000000",
        "20,00",
    ]
    assert adaptar("2.500001", gas="1.3", conta_grafica="0.2") == [
        "1,300000",
        "0,500000",
        "0,200000",
        "2,500001",
        "0,000000",
        "20,00",
    ]
    assert adaptar(2) == ["1,000000", "0,500000", "0,100000", "2,000000", "0,000000", "20,00"]
    assert adaptar("2.500002", gas="1.3", conta_grafica="0.2") is None  # the parts do not give this total
    assert adaptar("2.5", gas="1.2", conta_grafica="0.2", demais="0.1") is None  # the text has no place for “demais”
    assert adaptar(2, CUSTOS[8:].replace("residenciais", "demais")) is None
    assert adaptar(2, CUSTOS[8:] + "\nVI - o gás e o transporte somam R$ 1,500000/m³.") is None
    assert [adaptar(2, t) for t in ("PIS/Cofins de 9,24%.", "Cofins de 7,60%.", "PIS/Cofins de 1,65% e 7,60%.")] == [
        ["20,00"],
        ["7,60"],
        ["1,65", "7,60"],
    ]


def test_the_standard_article_numbers_its_paragraphs():
    tabelas = [TETO.com(grupo=f"G{n}") for n in range(9)]
    assert dito(custos_de(tabelas[:2], {}).artigo()) == texto("""
        As tarifas-teto contêm os seguintes custos, por grupo de segmentos:
        I – com PIS/Cofins, o custo total do gás e do transporte é de R$ 2,000000/m³ no grupo “G0”;
        II – com PIS/Cofins, o custo total do gás e do transporte é de R$ 2,000000/m³ no grupo “G1”.
    """)
    grupos = [{"nome": "G0", "gas": "1", "transporte": "0.5", "demais": "0.1"}]
    linhas = custos_de(tabelas, {"pis_cofins_pct": 20, "grupos": grupos}).artigo().splitlines()
    assert dito((linhas[1], *linhas[-2:])) == texto("""
        - I – no grupo “G0”, R$ 1,000000/m³ de gás, R$ 0,500000/m³ de transporte, R$ 0,000000/m³ de conta gráfica e R$
          ↳ 0,100000/m³ de outros componentes.
        - § 9º Com PIS/Cofins, o custo total do gás e do transporte é de R$ 2,000000/m³ no grupo “G7”.
        - § 10. Com PIS/Cofins, o custo total do gás e do transporte é de R$ 2,000000/m³ no grupo “G8”.
    """)
    assert redigir_custos([TUSD], {}) is None


def test_a_stated_total_must_follow_from_its_parts():
    def com(total, fim=""):
        return achados("total-nao-confere", artigos=CUSTOS.replace("2,000000", total) + fim)

    assert com("2,000001") == com("2,100000", " Há outros componentes.") == []
    assert dito(com("2,000002")) == texto("""
        - aviso, Art. 1º, inciso III: O custo total declarado é 2,000002, mas seus componentes, com PIS/Cofins, dão
          ↳ 2,000000.
    """)
    assert dito(com("2,100001", " Há outros componentes.")) == texto("""
        - aviso, Art. 1º, inciso III: O custo total declarado é 2,100001, mas seus componentes, com PIS/Cofins, dão
          ↳ 2,000000.
    """)
    assert dito(achados("total-nao-confere", TETO, MARGEM.com(acrescimo=1), artigos=CUSTOS)) == texto("""
        - aviso, Tabela margem: A tabela usa o custo do gás 1, que não é nenhum dos totais declarados nos artigos.
    """)


def test_a_table_is_checked_against_the_cost_in_force():
    barata = faixas("5 2", "- 1.9", chave="teto")
    assert achados("abaixo-do-custo-do-gas", barata.com(custo_gas=2)) == [
        "erro, Tabela teto, linha 2: O termo variável, 1,900000, é menor que o custo do gás que ele inclui, 2."
    ]
    assert (
        dito(achados("abaixo-do-custo-do-gas", barata, vigentes=[TETO]))
        == "- aviso, Tabela teto, linha 2: O termo variável, 1,900000, é menor que o custo do gás que ele inclui, 2."
    )
    assert achados("abaixo-do-custo-do-gas", barata.com(acrescimo=2), vigentes=[TETO]) == []
    obtido = achados("custo-do-gas-perdido", TUSD, MUDA, MARGEM.com(grupo=""), vigentes=[TETO, MARGEM], ato=um_ato())
    assert dito(obtido) == texto("""
        - aviso, Tabela teto: A tabela em vigor diz seu custo do gás, 2, e esta não diz. O reajuste e a atualização do
          ↳ custo precisam dele.
        - aviso, Tabela margem: A tabela em vigor é do grupo “Geral”, e esta não tem grupo. Sem ele, a atualização do
          ↳ custo do gás não a alcança.
    """)
    obtido = achados("parcela-perdida", TUSD, vigentes=[TUSD.com(repassadas={"A": 1, "B": 0})], ato=um_ato())
    assert dito(obtido) == texto("""
        - aviso, Tabela tusd: A tabela em vigor diz quanto contém de “A”, e esta não diz. O próximo reajuste trataria
          ↳ esse valor como margem.
    """)


def test_typical_consumers():
    tabelas = [
        faixas("- 1", chave=chave) for chave in ("residencial-coletivo", "residencial", "comercial", "industrial")
    ]
    assert dito(SETORES["gas"].tipicos([*tabelas, faixas("- 1", chave="livre", mercado="livre")])) == texto("""
        - {rotulo: Residência com fogão, 6 m³, pedido: {tabela: residencial, volume: 6}}
        - {rotulo: Residência com fogão e aquecedor, 25 m³, pedido: {tabela: residencial, volume: 25}}
        - {rotulo: Comércio, 500 m³, pedido: {tabela: comercial, volume: 500}}
        - {rotulo: Indústria, 20.000 m³, pedido: {tabela: industrial, volume: 20000}}
    """)
    assert [
        t.rotulo
        for t in SETORES["gas"].tipicos(
            [faixas("- 1", chave=c, mercado="livre" if c == "a" else None) for c in "abcdef"]
        )
    ] == ["b, 25 m³", "c, 25 m³", "d, 25 m³", "e, 25 m³"]
    assert [DeGas.ressalva(t) for t in (None, TETO, TETO.com(inclui=["icms"]))] == ["Sem ICMS.", "Sem ICMS.", ""]
