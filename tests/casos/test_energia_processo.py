"""A whole tariff process, on markets small enough to work out by hand."""

from decimal import Decimal as D

from tarifas.calculo.energia.cenario import Cenario, subgrupos_de
from tarifas.calculo.energia.processo_entrada import EntradaProcesso
from tests.apoio.casos import calcular
from tests.apoio.dito import dito, recusa, texto


def do_processo(subgrupo, **campos):
    comum = {"modalidade": "Convencional", "unidade": "MWh", "mercado_tusd": 10, "mercado_te": 10}
    return comum | {"subgrupo": subgrupo, "referencia": {"Fio B": 1, "Proinfa": 1, "Energia": 1}} | campos


def entrada(*linhas, **campos):
    componentes = {"Fio B": {"tarifa": "TUSD", "custo": 300}, "Proinfa": {"tarifa": "TUSD", "custo": 30}}
    componentes["Energia"] = {"tarifa": "TE", "custo": 600, "financeiro": 60}
    return {"componentes": componentes, "linhas": linhas, **campos}


def processo(*linhas, **campos):
    return calcular("energia-processo", entrada(*linhas, **campos))


def publicadas(resultado):
    return [(float(x.tusd), float(x.te)) for x in resultado.tarifas]


def test_who_pays_for_a_discount():
    """Unfunded, a half-price line leaves 15 MWh to bear the cost; funded by the CDE, all 20 do."""
    assert publicadas(processo(do_processo("B1"), do_processo("B2", desconto_pct=50))) == [(22, 44), (11, 22)]
    assert publicadas(processo(do_processo("B1"), do_processo("B2", desconto_fio_b_pct=50))) == [(21.5, 33), (11.5, 33)]
    social = processo(do_processo("B1"), do_processo("B2", desconto_pct=50, beneficio="baixa_renda"))
    assert publicadas(social) == [(18, 33), (7.5, 16.5)]  # and it pays no Proinfa
    assert social.subsidios["total"] == 240
    assert dito(social.tarifas[1]) == texto("""
        linha: B2, Convencional, MWh
        chaves:
          subgrupo: B2
          modalidade: Convencional
          classe: ''
          subclasse: ''
          detalhe: ''
          acessante: ''
          posto: ''
          unidade: MWh
        tusd: 7.50
        te: 16.50
        tusd_economica: 7.50
        te_economica: 15.00
        componentes:
          - tarifa: TUSD
            nome: Fio B
            referencia: 1.000000
            fator: 15.000000
            economica: 15.000000
            financeira: 0.000000
            aplicacao: 15.000000
          - {tarifa: TUSD, nome: Desconto, economica: -7.500000, financeira: 0.000000, aplicacao: -7.500000}
          - tarifa: TE
            nome: Energia
            referencia: 1.000000
            fator: 30.000000
            economica: 30.000000
            financeira: 3.000000
            aplicacao: 33.000000
          - {tarifa: TE, nome: Desconto, economica: -15.000000, financeira: -1.500000, aplicacao: -16.500000}
    """)
    assert dito(social.memoria.quadros[-2:]) == texto("""
        - Descontos:
            - Linha | Desconto (%) | No Fio B (%) | Quem custeia
            - B2, Convencional, MWh | 50 | 0 | CDE
            - As tabelas publicam a tarifa já com o desconto (§§ 41 a 45).
        - Mercado de referência ajustado:
            - Linha | Mercado | Ajustado | Tarifa | Subsídio (R$)
            - TUSD: B2, Convencional, MWh | 10 | 5 | 15 | 75
            - TE: B2, Convencional, MWh | 10 | 5 | 33 | 165
            - Ajustado = mercado × (1 − desconto) (§ 26). Subsídio = (mercado − ajustado) × tarifa de aplicação (§ 46).
    """)
    obtido = (social.artigos, social.efeito_medio_pct, [t.chave for t in social.tabelas], social.memoria.notas)
    assert dito(obtido) == texto("""
        - []
        - None
        - [tarifas-aplicacao; base-economica; subsidios]
        - [Só o total de cada linha é arredondado, a 2 casas, meio para cima.]
    """)
    obtido = processo(do_processo("B2", classe_de_desconto="b4a", desconto_fio_b_pct=1)).memoria.quadros[-2]
    assert dito(obtido) == texto("""
        Descontos:
          - Linha | Desconto (%) | No Fio B (%) | Quem custeia
          - B2, Convencional, MWh | 45 | 1 | Demais linhas
          - As tabelas publicam a tarifa já com o desconto (§§ 41 a 45).
    """)


def test_the_neighbours_tariff_is_published_and_the_effect_is_from_before_it():
    resultado = processo(do_processo("B1", tusd_vigente=30, te_vigente=60, tusd_vizinha=31))
    assert (publicadas(resultado), resultado.efeito_medio_pct) == ([(31, 66)], 10)
    assert str(resultado.subvencao) == "20.00"  # 10 × (33 − 31)
    obtido = (
        resultado.artigos,
        resultado.efeitos_por_subgrupo,
        resultado.tarifas[0].componentes[2],
        resultado.tabelas[:2],
    )
    assert dito(obtido) == texto("""
        - - O efeito médio a ser percebido pelos consumidores é de 10,00%, antes da aplicação da Lei nº 14.299/2022.
        - {B1: 10.00}
        - tarifa: TUSD
          nome: Lei 14.299/2022
          economica: 0.000000
          financeira: -2.000000
          aplicacao: -2.000000
        - - tarifas-aplicacao:
              - titulo: Tarifas de aplicação, tipo: energia, notas: [Valores em R$/kW ou R$/MWh, conforme a unidade da
                ↳ linha, sem tributos.]
              - B1 | Convencional | MWh | 31.00 | 66.00
          - base-economica:
              - titulo: Base econômica, tipo: energia, notas: [Valores em R$/kW ou R$/MWh, conforme a unidade da
                ↳ linha, sem tributos.]
              - B1 | Convencional | MWh | 33.00 | 60.00
    """)
    assert dito(resultado.estado["linhas"]) == texto("""
        - subgrupo: B1
          modalidade: Convencional
          unidade: MWh
          mercado_tusd: 10
          mercado_te: 10
          tusd_vigente: 31.00
          te_vigente: 66.00
          referencia: {Fio B: 1, Proinfa: 1, Energia: 1}
    """)


def test_the_next_process_starts_from_the_generators_moved_tariff():
    usina = do_processo("A4", referencia={"Fio B": 2, "Energia": 1}, segue_igpm=True)
    resultado = processo(usina, do_processo("B1", oculta=True), igpm_pct=10)
    assert publicadas(resultado) == [(2.2, 33)]
    assert [x["referencia"]["Fio B"] for x in resultado.estado["linhas"]] == ["2.2", "1"]
    assert resultado.estado["linhas"][0]["referencia"]["Energia"] == "1" and "igpm_pct" not in resultado.estado


def faturada(mercado, **campos):
    fixos = {"tarifa": "TUSD", "linha": "B1, Convencional, MWh", "subgrupo": "B1", "modalidade": "Convencional"}
    return fixos | {"mercado": mercado, "tarifa_vigente": 30, **campos}


def test_the_billed_market_shares_out_its_lines():
    """Rows of 3 and 2 stand for 6 and 4 MWh. The second pays for half of 2 MWh, and the CDE for the other 3."""
    linhas = [faturada(3), faturada(2, ajustado=1, desconto_pct=50, beneficio="rural")]
    resultado = processo(do_processo("B1"), faturamento=linhas)
    assert (resultado.subsidios["rural"], resultado.efeito_medio_pct) == (99, D("-3.75"))  # 7 × 33 ÷ (8 × 30)
    assert [x["tarifa_vigente"] for x in resultado.estado["faturamento"]] == ["33", "16.5"]
    assert dito((resultado.artigos, resultado.memoria.notas[-1])) == texto("""
        - [O efeito médio a ser percebido pelos consumidores é de -3,75%.]
        - As tarifas de referência são as informadas. Se um custo ou um mercado muda, as de TFSEE, P&D, perdas não
          ↳ técnicas e receitas irrecuperáveis não são derivadas de novo, como seriam na planilha da ANEEL.
    """)
    assert (
        recusa(lambda: processo(do_processo("B1"), faturamento=[faturada(1, linha="X")]))
        == "faturamento[0].linha: A linha “X” não existe."
    )


def test_a_process_that_cannot_run():
    item = {"tarifa": "TE", "nome": "X", "valor": 60, "criterio": "perdas_nao_tecnicas"}
    assert (
        recusa(lambda: processo(do_processo("B1"), financeiros=[item]))
        == "financeiros[0].criterio: Na TE, o financeiro segue a tarifa de referência ou é percentual."
    )
    assert publicadas(processo(do_processo("B1"), financeiros=[item | {"criterio": "percentual"}])) == [(33, 72)]
    assert (
        recusa(lambda: processo(do_processo("B1", referencia={"X": 1, "Y": 1})))
        == "linhas[0].referencia.X: O componente “X” não tem custo informado."
    )
    assert (
        recusa(lambda: processo(do_processo("B1", mercado_te="-0.5")))
        == "linhas[0].mercado_te: Deve ser maior ou igual a 0."
    )
    assert processo(do_processo("B1"), do_processo("B2", mercado_te=-1), tolerar_sobras=True).avisos == (
        "TE, “B2, Convencional, MWh”. O mercado da linha é negativo.",
    )
    assert (
        recusa(
            lambda: processo(do_processo("B1", referencia={"A": 1}), componentes={"A": {"tarifa": "TUSD", "custo": 1}})
        )
        == "componentes: Informe ao menos um componente da TE."
    )


def test_a_scenario_changes_costs_and_markets_and_says_what_stays():
    linhas = do_processo("B1", te_vizinha=1), do_processo("B2", mercado_tusd=0, mercado_te="0.0001", distribuidora=True)
    dados = entrada(*linhas, do_processo("B3", mercado_tusd=0, mercado_te=0), faturamento=[faturada(4)])
    dados["componentes"]["Energia"]["tarifa_de_suprimento"] = 1
    base, cenario = EntradaProcesso.ler(dados), Cenario.ler({"custos": {"Energia": 700}, "mercados_pct": {"B1": 50}})
    nova = cenario.aplicar(base)
    assert (subgrupos_de(base), nova.componentes["Energia"].custo, nova.faturamento[0].mercado) == (
        ["B1", "B2"],
        700,
        6,
    )
    assert [x.mercado_tusd for x in nova.linhas] == [15, 0, 0]
    assert cenario.em_palavras(base) == [("Custo de Energia", "de R$ 600,00 para R$ 700,00"), ("Mercado de B1", "+50%")]
    assert dito(cenario.ressalvas(base)) == texto("""
        - Mudar o mercado não muda os custos, nem o da energia comprada.
        - A tarifa de suprimento de Energia continua a da planilha.
        - As tarifas que a Lei 14.299 troca pelas da distribuidora vizinha continuam as dela.
    """)
    assert Cenario.ler({"custos": {"Energia": 1}}).ressalvas(base.com(linhas=base.linhas[2:])) == []
    assert recusa(lambda: Cenario.ler({"custos": {"X": 1}}).aplicar(base)) == "custos: O componente “X” não existe."
    assert (
        recusa(lambda: Cenario.ler({"mercados_pct": {"B3": 1}}).aplicar(base))
        == "mercados_pct: O subgrupo “B3” não tem mercado."
    )
