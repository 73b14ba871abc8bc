"""“Onde se lê / Leia-se”: what the gazette prints of a correction."""

from tarifas.calculo.dispositivos.leitura import ler_dispositivos
from tarifas.calculo.errata import comparar
from tarifas.calculo.errata.confronto import confrontar
from tarifas.calculo.errata.exposicao import expor
from tarifas.calculo.errata.quadros import quadros
from tarifas.calculo.errata.resumo import resumir
from tarifas.calculo.errata.tabelas import variacao_pct
from tarifas.calculo.errata.texto import comparar_dispositivos, realcar
from tests.apoio.casos import faixas, lista, pedagio, um_ato
from tests.apoio.dito import dito, texto

ARTIGOS = "Art. 1º Fixa o preço do gás.\nArt. 2º Cria um desconto.\nArt. 3º Entra em vigor hoje."


def dispositivos(antes, depois):
    mudancas = comparar_dispositivos(ler_dispositivos(antes), ler_dispositivos(depois))
    return [f"{d.tipo}: {d.dispositivo_anterior} → {d.dispositivo}" for d in mudancas]


def errata(antes, depois):
    return comparar(um_ato(*antes), um_ato(*depois))


def impressos(errata):
    return {
        q.titulo: [(x.onde, *("".join(t for t, _ in lado) for lado in (x.antes, x.depois))) for x in q.linhas]
        for q in quadros(errata)
    }


def test_an_added_provision_is_called_incluido_and_a_dropped_one_excluido():
    curto, longo = um_ato(artigos=ARTIGOS), um_ato(artigos=ARTIGOS + "\nParágrafo único. Vale para todos.")
    (incluido,), (excluido,) = (quadros(comparar(*par))[0].linhas for par in ((curto, longo), (longo, curto)))
    assert (incluido.onde, incluido.antes) == ("Art. 3º, parágrafo único (incluído)", [])
    assert (excluido.onde, excluido.depois) == ("Art. 3º, parágrafo único (excluído)", [])
    assert resumir(comparar(curto, longo)) == ["1 dispositivo incluído: Art. 3º, parágrafo único."]
    assert resumir(comparar(longo, curto)) == ["1 dispositivo excluído: Art. 3º, parágrafo único."]


def test_a_renumbered_provision_says_what_it_was():
    depois = um_ato(artigos="Art. 1º Fixa o preço da água.\nArt. 2º Entra em vigor hoje.")
    assert dito(impressos(comparar(um_ato(artigos=ARTIGOS), depois))) == texto("""
        Dispositivos:
          - [Art. 1º; Art. 1º Fixa o preço do gás.; Art. 1º Fixa o preço da água.]
          - [Art. 2º (excluído); Art. 2º Cria um desconto.; '']
          - [Art. 2º (renumerado; era Art. 3º); Art. 3º Entra em vigor hoje.; Art. 2º Entra em vigor hoje.]
    """)


def test_provisions_pair_from_three_words_in_five_and_then_by_place():
    assert dispositivos("Art. 1º a b c d e", "Art. 1º novo\nArt. 2º a b c x y") == [
        "incluido: None → Art. 1º",
        "alterado: Art. 1º → Art. 2º",
    ]
    assert dispositivos("Art. 1º a b c d e", "Art. 1º novo\nArt. 2º a b x y z") == [
        "alterado: Art. 1º → Art. 1º",
        "incluido: None → Art. 2º",
    ]
    assert dispositivos("Art. 1º a b c d e", "Art. 1º novo\nArt. 2º e d c b a") == [
        "alterado: Art. 1º → Art. 1º",
        "incluido: None → Art. 2º",
    ]
    assert dispositivos("Art. 1º igual\nArt. 2º igual", "Art. 1º outro\nArt. 2º igual") == [
        "alterado: Art. 1º → Art. 1º"
    ]
    assert dispositivos(
        "Art. 1º igual\nArt. 2º x\nArt. 3º igual", "Art. 1º w\nArt. 2º x\nArt. 3º y\nArt. 4º igual"
    ) == ["alterado: Art. 1º → Art. 1º", "incluido: None → Art. 3º", "renumerado: Art. 3º → Art. 4º"]
    obtido = dispositivos("Art. 1º a\nArt. 2º igual", "Art. 1º igual\nI - b\nII - c\nArt. 2º igual")
    assert dito(obtido) == texto("""
        - alterado: Art. 1º → Art. 1º
        - incluido: None → Art. 1º, inciso I
        - incluido: None → Art. 1º, inciso II
    """)
    obtido = dispositivos("Art. 1º um\nArt. 2º dois\nArt. 3º três\nArt. 4º fim", "Art. 1º dois\nArt. 2º fim")
    assert dito(obtido) == texto("""
        - excluido: Art. 1º → Art. 1º
        - renumerado: Art. 2º → Art. 1º
        - excluido: Art. 3º → Art. 3º
        - renumerado: Art. 4º → Art. 2º
    """)
    assert dispositivos("CAPÍTULO I\nDas tarifas\nArt. 1º a", "Art. 1º a\nArt. 2º Das tarifas") == [
        "excluido: Capítulo I → Capítulo I",
        "incluido: None → Art. 2º",
    ]


def test_only_the_words_that_changed_are_marked():
    assert realcar("a b c", "a c d") == (
        [("a ", False), ("b ", True), ("c", False)],
        [("a ", False), ("c ", False), ("d", True)],
    )


def test_tables_changed_added_and_dropped():
    antes = [faixas("10 2 5", "20 3", "- 4", acrescimo="1"), lista("Taxa 1")]
    depois = [faixas("15 1 5", "- 3.3 7", regra="independente"), pedagio("Sul 1 5 4.75")]
    assert dito(impressos(errata(antes, depois))) == texto("""
        Tabela alterada: geral (geral):
          - [Regra de faturamento; Em cascata; Independente]
          - [Custo do gás a acrescer; R$ 1,000000/m³; '']
          - [Limite de volume, classe 1; 10,00; 15,00]
          - [Termo variável, classe 1; 2,000000; 1,000000]
          - [Limite de volume, classe 2; 20,00; '']
          - [Termo fixo, classe 2; ''; 7,00]
          - [Termo variável, classe 2; 3,000000; 3,300000]
          - [Linha excluída: classe 3; Volume: sem limite; Termo fixo: –; Termo variável: 4,000000; '']
        Tabela incluída: pedagio: [[Sul, categoria 1; ''; Pagamento manual (R$): 5,00; Pagamento eletrônico, AVI (R$):
          ↳ 4,75]]
        Tabela excluída: valores: [[Taxa; Valor: 1,00; '']]
    """)
    assert dito(resumir(errata(antes, depois))) == texto("""
        - 1 tabela incluída: pedagio.
        - 1 tabela excluída: valores.
        - 1 tabela alterada: geral.
        - Na tabela alterada, há 5 valores alterados e 1 linha excluída.
        - A regra de faturamento de “geral” passa de “em cascata” para “independente”.
        - Maior variação: geral, classe 1, termo variável, de 2,000000 para 1,000000 (-50,00%; o preço passa a incluir
          ↳ o custo do gás).
    """)
    assert dito(resumir(errata(depois, antes))) == texto("""
        - 1 tabela incluída: valores.
        - 1 tabela excluída: pedagio.
        - 1 tabela alterada: geral.
        - Na tabela alterada, há 5 valores alterados e 1 linha incluída.
        - A regra de faturamento de “geral” passa de “independente” para “em cascata”.
        - Maior variação: geral, classe 1, termo variável, de 1,000000 para 2,000000 (+100,00%; o preço deixa de
          ↳ incluir o custo do gás).
    """)
    assert dito(expor(errata(antes, depois), um_ato(*antes), um_ato(*depois)).alteradas) == texto("""
        - titulo: geral (Anexo 1)
          campos:
            - {onde: Regra de faturamento, antes: [[Em cascata; True]], depois: [[Independente; True]]}
            - {onde: Custo do gás a acrescer, antes: [[R$ 1,000000/m³; True]], depois: []}
          confrontos:
            - titulo: ''
              nomes: [Classe]
              antes: [Volume (m³/mês); Termo fixo (R$/mês); Termo variável (R$/m³)]
              depois: [Volume (m³/mês); Termo fixo (R$/mês); Termo variável (R$/m³)]
              linhas:
                - nomes: [1]
                  antes: [[Até 10,00; True]; [5,00; False]; [2,000000; True]]
                  depois: [[Até 15,00; True]; [5,00; False]; [1,000000; True]]
                - nomes: [2]
                  antes: [[> 10,00 a 20,00; True]; [–; True]; [3,000000; True]]
                  depois: [[> 15,00; True]; [7,00; True]; [3,300000; True]]
                - nomes: [3]
                  antes: [[> 20,00; True]; [–; False]; [4,000000; True]]
                  depois: [[–; True]; [–; False]; [–; True]]
          chave: geral
    """)
    obtido = [
        (x.titulo, [c.onde for c in x.campos]) for x in expor(errata(antes, depois), None, um_ato(*depois)).alteradas
    ]
    assert dito(obtido) == texto("""
        - - geral (Anexo 1)
          - - Regra de faturamento
            - Custo do gás a acrescer
            - Limite de volume, classe 1
            - Termo variável, classe 1
            - Limite de volume, classe 2
            - Termo fixo, classe 2
            - Termo variável, classe 2
            - Linha excluída: classe 3
    """)


def test_the_summary_names_seven_tables_or_six_and_the_three_largest_moves():
    def tabelas(*precos):
        return [faixas(f"- {preco}", chave=f"t{n}") for n, preco in enumerate(precos, 1)]

    assert resumir(errata([], tabelas(*"1111111"))) == [
        "Dados do ato alterados: anexos.",
        "7 tabelas incluídas: t1; t2; t3; t4; t5; t6; t7.",
    ]
    assert resumir(errata([], tabelas(*"11111111"))) == [
        "Dados do ato alterados: anexos.",
        "8 tabelas incluídas: t1; t2; t3; t4; t5; t6; e mais 2.",
    ]
    assert dito(resumir(errata(tabelas(10, 10, 10, 10), tabelas(11, 5, 13, 12)))) == texto("""
        - 4 tabelas alteradas: t1; t2; t3; t4.
        - Nas tabelas alteradas, há 4 valores alterados.
        - Maiores variações: t2, classe 1, termo variável, de 10,000000 para 5,000000 (-50,00%); t3, classe 1, termo
          ↳ variável, de 10,000000 para 13,000000 (+30,00%); t4, classe 1, termo variável, de 10,000000 para 12,000000
          ↳ (+20,00%).
    """)
    assert dito(resumir(errata([faixas("- 1", acrescimo=1)], [faixas("- 2", acrescimo=2)]))) == texto("""
        - 1 tabela alterada: geral.
        - Na tabela alterada, há 1 valor alterado.
        - Maior variação: geral, classe 1, termo variável, de 1,000000 para 2,000000 (+100,00%).
    """)
    assert [variacao_pct(*par) for par in (("-2", "-1"), ("0", "1"), (None, "1"), ("1", None))] == [
        50,
        None,
        None,
        None,
    ]


def test_any_one_difference_makes_an_errata():
    um, outro = faixas("- 1"), faixas("- 2")
    assert errata([um], [um]).vazia
    assert not any(errata(*par).vazia for par in (([um], [outro]), ([um], [um, lista()]), ([um, lista()], [um])))
    assert not comparar(um_ato(), um_ato(artigos=ARTIGOS)).vazia
    obtido = comparar(um_ato(), um_ato(ementa="Outra.", efeitos_desde="2025-02-01", vigencia_fim="2025-12-31")).campos
    assert dito(obtido) == texto("""
        - {campo: Ementa, antes: Fixa as tarifas., depois: Outra.}
        - {campo: Fim da vigência, antes: '', depois: 31/12/2025}
        - {campo: Efeitos desde, antes: 01/01/2025, depois: 01/02/2025}
    """)


def test_a_memoria_that_comes_goes_or_is_redone():
    def com(titulo):
        return um_ato(
            calculo={"metodo": "m", "entrada": {}, "estado": {}, "tabelas": [], "memoria": {"titulo": titulo}}
        )

    obtido = [comparar(*par).campos for par in ((um_ato(), com("A")), (com("A"), com("B")), (com("A"), um_ato()))]
    assert dito(obtido) == texto("""
        - [{campo: Memória de cálculo, antes: '', depois: A}]
        - [{campo: Memória de cálculo, antes: A, depois: B (refeita)}]
        - [{campo: Memória de cálculo, antes: A, depois: ''}]
    """)


def test_a_long_table_shows_only_the_rows_that_changed():
    def mostradas(n):
        (parte,) = confrontar(*(lista(f"A {v}", *(f"I{i} 1" for i in range(1, n))) for v in (1, 2)))
        return len(parte.linhas), parte.omitidas

    assert (mostradas(15), mostradas(16)) == ((15, 0), (1, 15))


def test_dropped_rows_stay_where_they_were():
    (parte,) = confrontar(lista("A 1", "B 1", "C 1", "D 1", "E 1"), lista("X 1", "B 1", "Y 1", "E 1"))
    assert [par.nomes[0] for par in parte.linhas] == list("AXBCDYE")


def test_tolls_are_compared_as_grids_unless_a_category_has_two_names():
    linhas = ["Sul 1 5 4 Carro", "Sul 2 10 8", "Norte 1 6 5 Carro", "Norte 2 12 10"]
    assert dito(confrontar(pedagio(*linhas), pedagio("Sul 1 7 4 Carro", *linhas[1:]))) == texto("""
        - titulo: Pagamento manual (R$), por categoria
          nomes: [Praça]
          antes: [1; 2]
          depois: [1; 2]
          linhas:
            - {nomes: [Sul], antes: [[5,00; True]; [10,00; False]], depois: [[7,00; True]; [10,00; False]]}
            - {nomes: [Norte], antes: [[6,00; False]; [12,00; False]], depois: [[6,00; False]; [12,00; False]]}
    """)
    antes, depois = pedagio(*linhas), pedagio("Sul 1 7 4 Moto", *linhas[1:])
    assert dito(confrontar(antes, depois)) == texto("""
        - titulo: ''
          nomes: [Praça; Categoria]
          antes: [Pagamento manual (R$); Pagamento eletrônico, AVI (R$)]
          depois: [Pagamento manual (R$); Pagamento eletrônico, AVI (R$)]
          linhas:
            - {nomes: [Sul; 1], antes: [[5,00; True]; [4,00; False]], depois: [[7,00; True]; [4,00; False]]}
            - {nomes: [Sul; 2], antes: [[10,00; False]; [8,00; False]], depois: [[10,00; False]; [8,00; False]]}
            - {nomes: [Norte; 1], antes: [[6,00; False]; [5,00; False]], depois: [[6,00; False]; [5,00; False]]}
            - nomes: [Norte; 2]
              antes: [[12,00; False]; [10,00; False]]
              depois: [[12,00; False]; [10,00; False]]
    """)
    assert dito(impressos(errata([antes], [depois]))) == texto("""
        Tabela alterada: pedagio (pedagio): [[Tipo de veículo, Sul, categoria 1; Carro; Moto]; [Pagamento manual, Sul,
          ↳ categoria 1; 5,00; 7,00]]
    """)
    assert dito(impressos(errata([pedagio("Sul 1 5 4")], [pedagio("Sul 1 5 - Carro", "Sul 2 9")]))) == texto("""
        Tabela alterada: pedagio (pedagio):
          - [Tipo de veículo, Sul, categoria 1; ''; Carro]
          - [Pagamento eletrônico, AVI, Sul, categoria 1; 4,00; '']
          - [Linha incluída: Sul, categoria 2; ''; Pagamento manual: 9,00; Pagamento eletrônico, AVI: –]
    """)


def test_only_the_notes_that_differ_are_shown_unless_their_order_does():
    def notas(antes, depois):
        atos = [um_ato(faixas("- 1", notas=list(lado))) for lado in (antes, depois)]
        return expor(comparar(*atos), *atos).alteradas[0].campos

    assert dito(notas("ab", "ac")) == "[{onde: Notas, antes: [[b; True]], depois: [[c; True]]}]"
    assert (
        dito(notas("ab", "ba")) == "[{onde: Notas, antes: [[a¶; False]; [b; True]], depois: [[b¶; True]; [a; False]]}]"
    )
