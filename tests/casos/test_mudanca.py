"""The rule behind a change of prices: how it is said, which slips it names, and which stated figures it admits."""

from decimal import Decimal as D

import pytest

from tarifas.calculo.conferencia import conferir
from tarifas.calculo.conferencia.base import Autos
from tarifas.calculo.dizeres.confronto import admite_percentual, admite_quantia
from tarifas.calculo.mudanca.explicar import explicar
from tarifas.calculo.mudanca.palavras import SEM_REGRA, em_palavras
from tarifas.calculo.mudanca.series import parear_linhas, parear_tabelas
from tests.apoio.casos import achados, calculo_de, faixas, lista, pedagio, um_ato
from tests.apoio.dito import dito, texto

BASE = [D(v) for v in ("3.141593", "4.271828", "5.414213", "6.732051", "7.236068", "8.645751", "9.316625", "10.605551")]


def precos(fator=1, soma=0, n=8, trocas=None, **campos):
    valores = {i: round(v * D(fator) + D(soma), 6) for i, v in enumerate(BASE[:n], 1)} | (trocas or {})
    return faixas(*(f"{10 * i if i < len(valores) else '-'} {v}" for i, v in valores.items()), **campos)


def regra(*pares, **campos):
    """Each pair is the new table and the old."""
    return em_palavras(explicar(*zip(*pares, strict=True)), **campos)


def par(chave, fator=1, soma=0, n=8, trocas=None, **campos):
    return precos(fator, soma, n, trocas, chave=chave, **campos), precos(n=n, chave=chave, **campos)


def falas(codigo, *pares):
    novas, antigas = zip(*pares, strict=True)
    return achados(codigo, *novas, vigentes=antigas)


def test_each_kind_of_law_in_words():
    assert regra(par("a")) == "Os preços não mudam."
    assert regra(par("a", "1.048712")) == "Os preços sobem 4,8712%."
    assert regra(par("a", "0.95", trocas={1: 9})) == "Quase todos os preços caem 5%."
    assert regra(par("a", soma="0.123456")) == "Os termos variáveis sobem R$ 0,123456/m³."
    assert regra(par("a", soma="-0.5")) == "Os termos variáveis caem R$ 0,500000/m³."
    assert regra(par("a", "1.1", "-0.2")) == "Os termos variáveis sobem 10% na parte que passa de cerca de R$ 2,00/m³."
    assert regra(par("a", "1.1", "-0.05")) == "Os termos variáveis sobem 10% na parte que passa de cerca de R$ 0,50/m³."
    assert regra(par("a", "1.1", "0.2")) == "Os termos variáveis sobem 10%, mais R$ 0,200000/m³."
    assert regra(par("a", "1.1", "-0.4")) == "Os termos variáveis sobem 10%, menos R$ 0,400000/m³."
    assert regra(par("a", "1.1", "-0.2", custo_gas=2)) == "Os termos variáveis sobem 10% na margem."
    assert regra(par("a", "1.1", "-0.20001", custo_gas=2)) == "Os termos variáveis sobem 10% na margem."
    assert (
        regra(par("a", "1.1", "-0.2002", custo_gas=2))
        == "Os termos variáveis sobem 10% na margem e caem cerca de R$ 0,0002/m³."
    )
    assert (
        regra(par("a", "0.9", "0.5", custo_gas=2))
        == "Os termos variáveis caem 10% na margem e sobem cerca de R$ 0,3000/m³."
    )
    assert em_palavras(explicar([precos()], [])) == ""


def test_where_each_law_applies():
    grupos = par("a", soma="0.1", grupo="G"), par("b", soma="0.2", grupo="H"), par("tusd-a"), par("margem", "1.1")
    assert dito(regra(*grupos)) == texto("""
        Os termos variáveis sobem R$ 0,100000/m³ no grupo “G”; sobem R$ 0,200000/m³ no grupo “H”; sobem 10% nas
          ↳ tabelas sem custo incluído; não mudam no mercado livre.
    """)
    assert (
        regra(*(par(c, soma="0.1") for c in "abcd"), par("e", titulo="Tabela E"), pelo_titulo=True)
        == "Os termos variáveis sobem R$ 0,100000/m³ em “a”, “b”, “c” e “d”; não mudam em “Tabela E”."
    )
    obtido = regra(*(par(c, soma="0.1") for c in "abcde"), par("f", mercado="livre"), par("g", acrescimo=1), par("h"))
    assert dito(obtido) == texto("""
        Os termos variáveis sobem R$ 0,100000/m³ em a, b, c e mais 2 tabelas; não mudam no mercado livre, nas tabelas
          ↳ sem custo incluído e em h.
    """)
    assert (
        regra((faixas("10 2.5 11", "20 3.5 22", "- 4.5 33"), faixas("10 2 10", "20 3 20", "- 4 30")))
        == "Os termos variáveis sobem R$ 0,500000/m³. Os termos fixos sobem 10%."
    )


def test_a_rule_must_explain_three_prices_in_four():
    assert regra(par("a", "1.1", trocas={1: 1, 2: 9})) == "Quase todos os preços sobem 10%."
    assert regra(par("a", "1.1", trocas={1: 1, 2: 9, 3: 2})) == SEM_REGRA
    soltos = dict(enumerate((9, 1, 7, 2, 30, 4, 20, 5), 1))
    assert [regra(par("a", trocas=dict(list(soltos.items())[:n]))) for n in (3, 4)] == ["", SEM_REGRA]
    assert dito(falas("mudanca-sem-regra", par("a", trocas=soltos))) == texto("""
        - aviso, Ato: Nenhuma regra simples explica a mudança dos preços, como costuma ocorrer numa revisão. Os
          ↳ valores não puderam ser conferidos um a um.
    """)
    assert falas("mudanca-sem-regra", par("a", trocas=soltos | {8: BASE[7]})) == []
    assert (
        achados("mudanca-sem-regra", ato=um_ato(precos(trocas=soltos), natureza="revisao"), vigentes=[precos()]) == []
    )


def test_where_nothing_else_moves_one_price_in_ten_and_three_at_most_may():
    def tem_regra(tabelas, mudados):
        return explicar(
            *zip(
                *(par(f"t{n}", n=5, trocas={n + 1: 20 + n**3} if n < mudados else None) for n in range(tabelas)),
                strict=True,
            )
        ).tem_regra

    assert [tem_regra(*caso) for caso in ((1, 1), (2, 1), (3, 2), (4, 2), (6, 3), (9, 4))] == [
        False,
        True,
        False,
        True,
        True,
        False,
    ]


@pytest.mark.parametrize(
    ("escrito", "causa"),
    [
        ("5.414213", "ficou o valor anterior"), ("4.699011", "repete a linha de cima"),
        ("7.405256", "repete a linha de baixo"),
        ("59.55634", "vírgula deslocada"), ("595.5634", "vírgula deslocada"), ("5955.634", "vírgula deslocada"),
        ("0.595563", "vírgula deslocada"), ("0.059556", "vírgula deslocada"), ("0.005956", "vírgula deslocada"),
        ("5.955934", "um algarismo errado"), ("5.956534", "dois algarismos trocados de lugar"),
        ("5.953654", ""), ("5.957734", ""), ("59556.34", ""),
    ],
)  # fmt: skip
def test_the_likely_slip(escrito, causa):
    """5,414213 × 1,1 = 5,955634."""
    (fala,) = falas("foge-da-regra", par("a", "1.1", trocas={3: escrito}))
    assert fala.partition("esperava-se ")[2] == "5,955634: os demais sobem 10%." + f" Causa provável: {causa}." * bool(
        causa
    )


def test_departures_are_listed_together_from_the_third_without_a_cause():
    outras = [par(c, "1.1") for c in "bcdef"]
    assert dito(falas("foge-da-regra", par("a", "1.1", trocas={1: "3.8", 8: "12.837261"}), *outras)) == texto("""
        - aviso, Tabela a, linha 1: “Termo variável” é 3,800000, e esperava-se 3,455752: os demais sobem 10%.
        - aviso, Tabela a, linha 8: “Termo variável” é 12,837261, e esperava-se 11,666106: os demais sobem 10%.
    """)
    obtido = falas("foge-da-regra", par("a", "1.1", trocas={1: "3.8", 2: "4.2", 8: "12.837261"}), *outras)
    assert dito(obtido) == texto("""
        - aviso, Tabela a: 3 preços fogem da regra dos demais: classe 1 (3,800000, e não 3,455752), classe 2
          ↳ (4,200000, e não 4,699011) e classe 8 (12,837261, e não 11,666106).
    """)
    assert falas("foge-da-regra", par("a", n=4, trocas={1: 9, 2: 1, 3: 7, 4: 2}), *outras) == [
        "aviso, Tabela a: Nesta tabela, os termos variáveis não seguem a regra do resto do ato."
    ]
    nova = precos("1.1", trocas={1: 9})
    assert achados("foge-da-regra", ato=um_ato(nova, calculo=calculo_de(nova)), vigentes=[precos()]) == []


def test_one_wrong_price_in_several_rows():
    def tarifas(*valores):
        return pedagio(*(f"P{n} 1 {v}" for n, v in enumerate(valores)))

    antiga = tarifas("1.11", "1.11", "2.23", "3.37", "4.41", "5.53", "6.67")
    (achado,) = (
        a
        for a in conferir(Autos([tarifas("1.52", "1.52", "2.45", "3.71", "4.85", "6.08", "7.34")], vigentes=[antiga]))
        if a.regra == "foge-da-regra"
    )
    assert dito((achado.mensagem, achado.correcoes)) == texto("""
        - “Pagamento manual” é 1,52, e esperava-se 1,22: os demais sobem 10%. Causa provável: um algarismo errado. O
          ↳ mesmo ocorre em 2 linhas.
        - [[1; manual; 1.22]; [2; manual; 1.22]]
    """)


def test_fares_rounded_to_a_coin():
    """5% on fares of 10 centavos; then each category as a multiple of the rounded fare."""

    def cabines(*valores, vezes=(1,)):
        return pedagio(*(f"P{n} {m} {D(v) * m}" for n, v in enumerate(valores) for m in vezes))

    antes, depois = ("4.9", "6.3", "7.7", "9.1", "12.5", "15.3"), ("5.1", "6.6", "8.1", "9.6", "13.1", "16.1")
    for vezes in ((1,), (1, 2, 6)):
        assert regra((cabines(*depois, vezes=vezes), cabines(*antes, vezes=vezes))) == "Os preços sobem 5%."
    assert dito(falas("foge-da-regra", (cabines("5.4", *depois[1:]), cabines(*antes)))) == texto("""
        - aviso, Tabela pedagio, linha 1: “Pagamento manual” é 5,40, e esperava-se 5,10: os demais sobem 4,7%. Causa
          ↳ provável: um algarismo errado.
    """)


def test_a_table_left_behind_or_in_the_wrong_group():
    assert dito(falas("tabela-parada", par("a"), par("b", "1.1"))) == texto("""
        - aviso, Tabela a: Nesta tabela, os termos variáveis ficaram como estão em vigor, mas nas tabelas semelhantes
          ↳ sobem 10%.
    """)
    assert (
        falas("tabela-parada", par("tusd-a"), par("b", "1.1"))
        == falas("tabela-parada", par("a"), par("c"), par("b", "1.1"))
        == []
    )
    grupo = [par(c, soma="0.1", grupo="G") for c in "ab"]
    outro = [par(c, soma="0.2", grupo="H") for c in "xy"]
    assert dito(falas("tabela-parada", *grupo, *outro, par("c", soma="0.2", grupo="G"))) == texto("""
        - aviso, Tabela c: Nesta tabela, os termos variáveis sobem R$ 0,200000/m³, mas nas tabelas semelhantes sobem
          ↳ R$ 0,100000/m³.
    """)
    assert falas("tabela-parada", grupo[0], *outro, par("c", soma="0.2", grupo="G")) == []
    assert falas("tabela-parada", *grupo, par("x", grupo="H"), par("y", grupo="H"), par("z", grupo="H")) == []
    novas, antigas = zip(par("a", n=2), par("b", "1.1"), strict=True)
    assert (
        dito([a.correcoes for a in conferir(Autos(novas, vigentes=antigas))])
        == "[[[1; variavel; 3.455752]; [2; variavel; 4.699011]]]"
    )


def test_a_lone_price_among_amounts():
    def sozinha(preco, custo_novo=None, outra=None, **campos):
        antiga = faixas("- 4.000001", chave="gnv", **campos)
        nova = faixas(f"- {preco}", chave="gnv", **campos | ({"custo_gas": custo_novo} if custo_novo else {}))
        return [
            fala.partition("esperava-se ")[2][:8]
            for fala in falas("foge-da-regra", outra or par("a", soma="0.123456"), (nova, antiga))
        ]

    assert sozinha("4.298765") == sozinha("4.5") == []  # an amount of its own, up to an eighth of the price
    assert sozinha("4.500011") == sozinha("4.123957") == ["4,123457"]
    assert [sozinha(p, outra=par("a", soma="0.234567")) for p in ("4.938261", "4.938279")] == [[], ["4,234568"]]
    assert sozinha("4.298765", outra=par("a", soma="0.123456", grupo="G"), grupo="G") == ["4,123457"]
    assert [sozinha(p, "2.3", custo_gas=2) for p in ("4.300001", "4.287654")] == [[], ["4,300001"]]
    margem = par("a", "1.1", "-0.2", custo_gas=2)
    assert [sozinha(p, outra=margem, custo_gas=3) for p in ("4.100001", "4.187654")] == [[], ["4,100001"]]
    assert regra((faixas("- 4.2"), faixas("- 4"))) == "Os preços sobem 5%."


def test_limits_that_change():
    def limites(*valores):
        return faixas(*(f"{v} 1" for v in valores))

    assert falas("limite-alterado", (limites(10, 25, "-"), limites(10, 20, "-"))) == [
        "aviso, Tabela geral, linha 2: O limite muda de 20,00 para 25,00."
    ]
    assert dito(falas("limite-alterado", (limites(*range(11, 19)), limites(*range(1, 8), "-")))) == texto("""
        - aviso, Tabela geral, linha 1: Mudam 8 limites, como de 1,00 para 11,00, de 2,00 para 12,00, de 3,00 para
          ↳ 13,00, de 4,00 para 14,00, de 5,00 para 15,00 e de 6,00 para 16,00.
    """)
    assert falas("limite-alterado", (limites(10, "-"), limites(10, 20, "-"))) == [
        "aviso, Tabela geral: A tabela em vigor tem 3 linhas, e esta tem 2."
    ]
    assert (
        dito(
            [
                a.correcoes
                for a in conferir(Autos([limites(5, 30)], vigentes=[limites(10, "-")]))
                if a.regra == "limite-alterado"
            ]
        )
        == "[[[1; ate; 10.00]]]"
    )


def test_tables_and_rows_are_paired_by_what_they_are():
    def pares(n, *antigas):
        return [
            a.chave for _, a in parear_tabelas([precos(n=n, chave="nova")], [precos(n=n, chave=c) for c in antigas])
        ]

    assert (pares(3, "a"), pares(2, "a"), pares(3, "a", "b")) == (["a"], [], [])
    assert parear_linhas(faixas("10 1", "15 1", "- 1"), faixas("10 1", "- 1")) == [(0, 0), (2, 1)]
    assert parear_linhas(lista("B 1", "C 1", "A 1"), lista("A 1", "B 1")) == [(0, 1), (2, 0)]


def admitidos(admite, valores, *pares):
    mudanca = explicar(*zip(*pares, strict=True))
    return [v for v in valores.split() if admite(mudanca, D(v), D(5).scaleb(D(v).as_tuple().exponent - 1))]


def test_which_percentages_a_change_admits():
    assert admitidos(admite_percentual, "4.8 4.9 4.86 4.87 4.88 -4.87 0", par("a", "1.0487")) == ["4.9", "4.87"]
    assert admitidos(admite_percentual, "9.99 10.00 10.01 0", par("a", "1.1", "-0.2"), par("tusd")) == ["10.00", "0"]
    assert admitidos(admite_percentual, "0.93 0.94 2 3.18 3.19", par("a", soma="0.1")) == ["0.94", "2", "3.18"]
    assert admitidos(admite_percentual, "1 0", par("a")) == ["0"]
    centavos = (
        faixas("1 1.1", "2 2.2", "- 3.3", casas={"variavel": [2] * 3}),
        faixas("1 1", "2 2", "- 3", casas={"variavel": [2] * 3}),
    )
    assert admitidos(admite_percentual, "9.5 9.7 10.3 10.5", centavos) == ["9.7", "10.3"]  # 3,30 ± 0,011 over 3,00
    solta = lista("A 12"), lista("A 10")
    assert admitidos(admite_percentual, "10 15 20", par("a", "1.1"), solta) == ["10", "20"]


def test_which_amounts_a_change_admits():
    assert admitidos(admite_quantia, "0.11 0.12 0.123 0.124 -0.12", par("a", soma="0.123")) == ["0.12", "0.123"]
    assert admitidos(admite_quantia, "0.31 0.43 0.00", par("a", "1.1")) == ["0.31"]  # that of the first price
    assert admitidos(admite_quantia, "0.30 0.10 0.20", par("a", "1.1", "0.1", custo_gas=2)) == ["0.30", "0.10"]
    nova, antiga = par("a", soma="0.1", custo_gas=2)
    assert admitidos(admite_quantia, "0.4 0.5 0.6", (nova.com(custo_gas="2.45"), antiga)) == ["0.4", "0.5"]
    assert admitidos(admite_quantia, "1.9 2.0 2.1", par("a", "1.1"), (lista("A 12"), lista("A 10"))) == ["2.0"]


def test_an_amount_is_admitted_within_the_rounding_of_its_prices():
    """10,00 became 12,00. Either may have been rounded, so the rise was 1,99 to 2,01."""
    solta = lista("A 12"), lista("A 10")
    assert admitidos(admite_quantia, "1.985 1.992 2.008 2.015", par("a", "1.1"), solta) == ["1.992", "2.008"]


def test_a_table_in_the_wrong_group_gets_its_groups_prices():
    pares = [par(c, soma=s, n=2, grupo=g) for c, s, g in zip("abxyc", "11222", "GGHHG", strict=True)]
    novas, antigas = zip(*pares, strict=True)
    correcoes = [a.correcoes for a in conferir(Autos(novas, vigentes=antigas)) if a.regra == "tabela-parada"]
    assert correcoes == [((1, "variavel", "4.141593"), (2, "variavel", "5.271828"))]
