"""Where each rule on a table starts to speak, what it says, and how a reviewer gets the findings."""

from dataclasses import replace

import pytest

from tarifas.calculo.conferencia import conferir
from tarifas.calculo.conferencia.base import Achado, Autos
from tarifas.calculo.conferencia.correcao import Correcao
from tarifas.calculo.conferencia.faixas import salto_em
from tarifas.calculo.conferencia.revisao import revisar
from tarifas.calculo.edicao import Ressalva, montar_edicao
from tests.apoio.casos import achados, calculo_de, coluna, faixas, lista, pedagio, um_ato
from tests.apoio.dito import dito, texto


def precos(*valores, **campos):
    """Bands of 10 m³, the last one open."""
    return faixas(*(f"{10 * n if n < len(valores) else '-'} {v}" for n, v in enumerate(valores, 1)), **campos)


def linhas_de(regra, *tabelas, **autos):
    return [a.linha for a in conferir(Autos(tabelas, **autos)) if a.regra == regra]


def test_bands_out_of_order():
    assert dito(achados("faixas-fora-de-ordem", faixas("10 1", "10 1", "- 1", "30 1"))) == texto("""
        - erro, Tabela geral, linha 2: O limite 10,00 não passa do anterior, 10,00.
        - erro, Tabela geral, linha 3: Só a última faixa pode ser aberta.
    """)
    assert achados("ultima-faixa-fechada", faixas("10 1", "20 1"), faixas(chave="vazia")) == [
        "erro, Tabela geral, linha 2: A última faixa é fechada: acima de 20,00 m³ não há preço."
    ]
    assert achados("faixas-fora-de-ordem", faixas("- 1 - A", "- 1 - B", regra="por_classe")) == []


def test_a_class_out_of_sequence_is_named_once():
    def classes(*nomes):
        return faixas(*(f"{n} 1 - {nome}" for n, nome in enumerate(nomes, 1)))

    assert achados("classe-fora-de-sequencia", classes(1, 3, 4)) == [
        "aviso, Tabela geral, linha 2: A classe 3 está fora de sequência: é a 2ª da tabela."
    ]
    casos = ((0, 1), (2, 3), ("A", "B"), ("A", 2), (1, "B", 4), (10**7,), (10**8,))
    assert [linhas_de("classe-fora-de-sequencia", classes(*caso)) for caso in casos] == [
        [],
        [1],
        [],
        [1],
        [2, 3],
        [1],
        [],
    ]


def test_a_jump_counts_above_one_per_cent():
    def salto(*linhas, **campos):
        return achados("salto-na-fatura", faixas(*linhas, regra="independente", **campos))

    assert salto("10 10", "- 10.1") == salto("10 10", "- 9.9") == salto("10 10 5", "- 20") == salto("10 -", "- 1") == []
    assert (
        dito(salto("10 10 0", "- 9 11.01"))
        == "- aviso, Tabela geral, linha 2: Ao passar de 10 m³, a fatura salta R$ 1,01: de R$ 100,00 para R$ 101,01."
    )
    assert (
        dito(salto("1 1", "- 0.5", periodo="dia", acrescimo=1))
        == "- aviso, Tabela geral, linha 2: Ao passar de 1 m³/dia, a fatura cai R$ 15,00: de R$ 60,00 para R$ 45,00."
    )
    assert salto_em(precos(1, 2), 0) is None


def test_a_change_in_how_the_table_is_billed():
    obtido = achados("conta-alterada", precos(1, periodo="dia", encargo="trcf"), vigentes=[precos(1)])
    assert dito(obtido) == texto("""
        - aviso, Tabela geral: “Limites das faixas” muda de “por mês” para “por dia”.
        - aviso, Tabela geral: “Encargo de todos os segmentos” muda de “em branco” para “TRCF”.
    """)
    assert achados("regra-alterada", precos(1, regra="independente"), vigentes=[precos(1)]) == [
        "aviso, Tabela geral: A regra de faturamento muda de “Em cascata” para “Independente”."
    ]
    assert achados("regra-alterada", precos(1, regra=None), vigentes=[precos(1)]) == []


def test_cells_that_are_missing_negative_or_too_long():
    assert dito(achados("valor-ausente", faixas("10 - 1", "- 1"), faixas(chave="vazia"))) == texto("""
        - erro, Tabela vazia: A tabela não tem linhas.
        - erro, Tabela geral, linha 1: Falta o valor de “Termo variável”.
        - erro, Tabela geral, linha 2: Falta o valor de “Termo fixo”.
    """)
    assert achados("valor-negativo", precos(0, "-0.5"), lista("A -1")) == [
        "erro, Tabela geral, linha 2: “Termo variável” tem valor negativo: -0,500000."
    ]
    assert achados("casas-em-excesso", faixas("1.005 1.000001 1.005")) == [
        "aviso, Tabela geral, linha 1: 1,005 tem mais que as 2 casas de “Termo fixo”."
    ]
    assert achados("linha-repetida", pedagio("Sul 1 1 1", "Sul 2 1 1", "Sul 1 1 1")) == [
        "erro, Tabela pedagio, linha 3: A linha “Sul, categoria 1” se repete."
    ]
    assert achados("total-nao-confere", lista("Total|9", "A|", "B|2", "Total geral|2", "C|1", "Total|2")) == [
        "aviso, Tabela valores, linha 6: O total é 2,00, mas as linhas somam 3,00."
    ]


@pytest.mark.parametrize(
    ("valores", "linhas"),
    [
        ((1, 5, 1), [2]), ((1, "4.99", 1), []), ((5, 1, 5), [2]), ((1, 5, 25), [3, 1]), ((5, 1, 1), [1]),
        ((1, 1, 5), [3]),
        ((1, 5), [2]), ((1, 5, 2), [1]), ((0, 5, 1), [3]), (("0.1", "0.5"), [2]), ((1, -5), []), ((5,), []),
    ],
)  # fmt: skip
def test_a_price_five_times_its_neighbours(valores, linhas):
    assert linhas_de("fora-de-escala", precos(*valores)) == linhas


def test_a_price_twice_the_one_in_force_or_a_fixed_term_thrice():
    vigentes = [faixas("10 2 1", "20 2 1", "- 2 1")]
    obtido = achados("longe-do-vigente", faixas("10 4 2.99", "20 3.99 3", "- 1 1"), vigentes=vigentes)
    assert dito(obtido) == texto("""
        - aviso, Tabela geral, linha 1: “Termo variável” vai de 2,000000, em vigor, para 4,000000.
        - aviso, Tabela geral, linha 2: “Termo fixo” vai de 1,00, em vigor, para 3,00.
        - aviso, Tabela geral, linha 3: “Termo variável” vai de 2,000000, em vigor, para 1,000000.
    """)
    assert achados("longe-do-vigente", precos(1, acrescimo=9), vigentes=[precos(10)]) == []
    assert achados("longe-do-vigente", precos(10), vigentes=[precos(1, acrescimo=9)]) == []
    assert len(achados("longe-do-vigente", precos(*[2] * 20), vigentes=[precos(*[1] * 20)])) == 20
    obtido = achados("longe-do-vigente", precos(1, chave="nova"), precos(*[2] * 21), vigentes=[precos(*[1] * 21)])[4:]
    assert dito(obtido) == texto("""
        - aviso, Tabela geral, linha 5: “Termo variável” vai de 1,000000, em vigor, para 2,000000.
        - aviso, Tabela geral: Ao todo, 21 valores ficam longe dos que estão em vigor.
    """)


def test_a_table_against_its_calculation():
    def diferencas(nova, *calculadas):
        ato = um_ato(nova, calculo=calculo_de(*calculadas))
        return [
            (a.mensagem, a.correcoes) for a in conferir(Autos(ato.tabelas, ato=ato)) if a.regra == "difere-do-calculo"
        ]

    assert dito(diferencas(faixas("10 1 5", "- 3", regra="independente"), lista(), precos(1, 2))) == texto("""
        - [O cálculo gerou esta tabela, que não está no ato.; []]
        - [Regra de faturamento: o cálculo dá Em cascata, e a tabela traz Independente.; []]
        - [Termo fixo, classe 1: o cálculo dá nada, e a tabela traz 5,00.; []]
        - - Termo variável, classe 2: o cálculo dá 2,000000, e a tabela traz 3,000000.
          - [[2; variavel; 2.000000]]
    """)
    assert (
        dito(diferencas(pedagio("Sul 1 1 1", "Sul 1 1 -"), pedagio("Sul 1 1 1", "Sul 1 1 1")))
        == "[[Pagamento eletrônico, AVI, Sul, categoria 1: o cálculo dá 1,00, e a tabela traz nada.; []]]"
    )
    assert len(diferencas(precos(*[1] * 21), precos(*[2] * 21))) == 20


def test_sewage():
    agua, esgoto = precos(1, chave="agua", esgoto_pct=80), precos(1, chave="esgoto", esgoto_de="agua")
    assert [len(achados("esgoto-incomum", agua.com(esgoto_pct=p))) for p in ("19.9", 20, 150, "150.1")] == [1, 0, 0, 1]
    assert achados("esgoto-sem-agua", esgoto, vigentes=[agua], substituidas=[agua]) == [
        "aviso, Tabela esgoto: Não há tabela de água “agua”: este esgoto nunca seria cobrado."
    ]
    assert achados("esgoto-sem-agua", ato=um_ato(esgoto, precos(1, esgoto_de="esgoto")), vigentes=[agua]) == [
        "erro, Tabela geral: Não há tabela de água “esgoto”: este esgoto nunca seria cobrado."
    ]
    assert achados("esgoto-em-dobro", esgoto, vigentes=[agua]) == [
        "erro, Tabela esgoto: O esgoto seria cobrado duas vezes: 80% de “agua” e a tabela “esgoto”."
    ]
    assert achados("esgoto-em-dobro", precos(1), vigentes=[agua, esgoto]) == []
    sem = agua.com(esgoto_pct=None)
    obtido = achados(
        "parte-da-conta-perdida", ato=um_ato(sem), vigentes=[agua.com(volume_minimo=5, tarifa_social=True)]
    )
    assert dito(obtido) == texto("""
        - aviso, Tabela agua: A tabela em vigor tem cobrança de esgoto, e esta não tem.
        - aviso, Tabela agua: A tabela em vigor tem volume mínimo, e esta não tem.
        - aviso, Tabela agua: A tabela em vigor tem tarifa social, e esta não tem.
    """)
    assert achados("parte-da-conta-perdida", ato=um_ato(sem, esgoto), vigentes=[agua]) == []


def revisao(*tabelas, fontes=None, escritas=None, **autos):
    return revisar(conferir(Autos(tabelas, **autos)), tabelas, fontes or {}, escritas or {})


def grupos(*tabelas, **autos):
    return [
        [f"{a.regra} {a.tabela} {a.linha}" for a in (i.achado, *i.achado.afins)] for i in revisao(*tabelas, **autos)
    ]


def degrau(chave, salto, limite=10):
    return faixas(f"{limite} 1 0", f"- 1 {salto}", chave=chave, regra="independente")


def test_jumps_of_one_size_at_one_limit_are_one_finding():
    def quantos(*tabelas):
        return len(grupos(*tabelas))

    assert [quantos(degrau("a", 10), degrau("b", s)) for s in ("9.99", "9.98")] == [1, 2]
    assert [quantos(degrau("teto-a", 10), degrau("tusd-a", s)) for s in ("7.5", "7.49")] == [1, 2]
    assert quantos(degrau("a", 10), degrau("b", 10, limite=20)) == 2
    assert quantos(degrau("a", "0.5"), faixas("10 1 0.5", "- 1 0", chave="b", regra="independente")) == 2
    obtido = grupos(precos(1, "1.05", 2, "1.95", regra="independente"), precos(1, 2, chave="b", regra="independente"))
    assert dito(obtido) == texto("""
        - [salto-na-fatura geral 2; salto-na-fatura geral 3]
        - [salto-na-fatura geral 4]
        - [salto-na-fatura b 2]
    """)


def test_one_wrong_cell_gathers_what_it_causes():
    def tabela(*valores, fixo=0):
        return faixas(
            *(f"{10 * n if n < 6 else '-'} {v} {fixo * (n > 3)}" for n, v in enumerate(valores, 1)),
            regra="independente",
        )

    antiga = tabela("1", "1.001", "1.002", "1.003", "1.004", "1.005")
    valores = "1.1", "1.1011", "11.022", "1.1033", "1.1044", "1.1055"
    assert dito(grupos(tabela(*valores), vigentes=[antiga])) == texto("""
        - - foge-da-regra geral 3
          - longe-do-vigente geral 3
          - fora-de-escala geral 3
          - salto-na-fatura geral 3
          - salto-na-fatura geral 4
    """)
    assert grupos(tabela(*valores)) == [
        ["fora-de-escala geral 3", "salto-na-fatura geral 3", "salto-na-fatura geral 4"]
    ]
    assert grupos(
        tabela(*valores[:2], "1.1122", *valores[3:], fixo=11),
        vigentes=[antiga.com(linhas=[x | {"fixo": 10 * (n > 2)} for n, x in enumerate(antiga.linhas)])],
    ) == [["foge-da-regra geral 3", "salto-na-fatura geral 3"], ["salto-na-fatura geral 4"]]
    (item,) = revisao(tabela(*valores), vigentes=[antiga])
    obtido = (
        item.correcao.rotulo,
        item.correcao.descricao,
        item.correcao.celulas,
        item.achado.de("Beta", 1).afins[0].local,
    )
    assert dito(obtido) == texto("""
        - Usar 1,102000
        - Tabela geral, linha 3: de 11,022000 para 1,102000.
        - [[3; variavel; 11.022000; 1.102]]
        - Beta: Tabela geral, linha 3
    """)
    assert coluna(antiga.com(linhas=item.correcao.linhas()), "variavel").split()[2] == "1.102000"  # 1,002 + 0,1
    de_todos = {afim.id: f"Motivo {n}" for n, afim in enumerate(item.achado.afins)}
    assert revisao(tabela(*valores), vigentes=[antiga], escritas=de_todos)[0].justificativa == "Motivo 0"
    assert revisao(tabela(*valores), vigentes=[antiga], escritas={item.achado.id: "Só este"})[0].justificativa == ""


def test_a_correction_of_several_cells():
    correcao = Correcao(Achado("", correcoes=((1, "fixo", "2"), (2, "fixo", "3"))), faixas("10 1", "- 1 1"))
    obtido = (
        correcao.rotulo,
        correcao.descricao,
        replace(correcao, achado=Achado("", correcoes=((1, "fixo", "2"),))).descricao,
    )
    assert dito(obtido) == texto("""
        - Usar os 2 valores esperados
        - Tabela geral: 2 células passam ao valor esperado.
        - Tabela geral, linha 1: de em branco para 2,00.
    """)
    assert (len(correcao.id), len(correcao.achado.id)) == (16, 16)


def herdados(antiga, nova, versao=1):
    ressalvas = [
        Ressalva(regra=a.regra, local=a.local, mensagem=a.mensagem, justificativa="É assim.")
        for a in conferir(Autos([antiga]))
    ]
    solta = Ressalva(regra="salto-na-fatura", local="Ato", mensagem="", justificativa="")
    fontes = {antiga.chave: montar_edicao(um_ato(antiga, versao=versao), None, ressalvas=(solta, *ressalvas))}
    return [item.herdada_de for item in revisao(nova, fontes=fontes)]


def test_a_justification_is_inherited_until_the_fault_is_a_quarter_worse():
    def herda(antiga, nova):
        return all(herdados(antiga, nova))

    obtido = herdados(degrau("a", 1), degrau("a", 1)) + herdados(degrau("a", 1), degrau("a", 1), versao=2)
    assert dito(obtido) == texto("""
        - Deliberação AGT nº 10, de 1º de janeiro de 2025
        - Deliberação AGT nº 10, de 1º de janeiro de 2025 (versão 2)
    """)
    assert [herda(degrau("a", 1), degrau("a", s)) for s in ("1.25", "1.29")] == [
        True,
        False,
    ]  # 1,29 ÷ 11,29 is over 1,25 ÷ 11
    assert herda(degrau("a", 1), faixas("10 2 0", "- 2 2", chave="a", regra="independente"))
    assert not herda(degrau("a", 1), degrau("a", 1, limite=20))
    assert not herda(degrau("a", 1), faixas("10 1 1", "- 1 0", chave="a", regra="independente"))
    assert [herda(precos(1, 8, 1), precos(*v)) for v in ((2, 20, 1), (2, 21, 1), (8, 1, 8))] == [True, False, False]
    assert [herda(precos(8, 1, 1), precos(*v)) for v in ((10, 1, 2), (11, 1, 2))] == [True, False]
    assert [herda(precos(8, 8, 1), precos(*v)) for v in ((9, 10, 1), (9, 11, 1))] == [True, False]
    assert [herda(lista("A 10", "Total 11"), lista("A 10", f"Total {t}")) for t in ("11.25", 12, 9)] == [
        True,
        False,
        False,
    ]
