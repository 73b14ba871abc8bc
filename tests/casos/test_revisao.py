"""Revisão, reequilíbrio, fator X and WACC, at 10% a year, so that 110 next year is 100 today."""

from decimal import Decimal as D

import pytest

from tarifas.calculo.revisao.fluxo import barras_do_quadro
from tests.apoio.casos import calcular, coluna, faixas, registros
from tests.apoio.dito import dito, recusa, texto

ANOS = registros("volume despesas investimentos outras_receitas", "110 100 21 11", "121 121")
REVISAO = {"taxa_pct": 10, "anos": ANOS, "base_inicial": 300, "base_final": 121}
TABELAS = {"setor": "saneamento", "tabelas": [faixas("- 3")], "unidade": "R$/m³"}


def test_p0_pays_for_the_costs_and_the_base():
    """(300 − 100 + 200) ÷ 200 = 2, a third above today's 1,5."""
    proximos = {"novo_fator_x_pct": "0.5", "precos_de": "2025-03", "vigencia": "2025-03-01"}
    revisao = calcular("revisao", REVISAO, TABELAS, proximos, margem_atual="1.5")
    assert (revisao.p0, revisao.variacao_pct, coluna(revisao.tabelas[0], "variavel")) == (2, D("33.3333"), "4.000000")
    assert dito([revisao.artigos, revisao.resumo_em_dados, revisao.fluxo, revisao.memoria]) == texto("""
        - - A revisão tarifária fixa a margem média máxima (P0) em R$ 2,000000/m³, a preços de 03/2025, com variação
          ↳ de 33,3333% sobre a margem média atual, de R$ 1,500000/m³.
          - O fator X é de 0,5000%, a descontar do índice nos reajustes posteriores a esta revisão.
        - [P0: R$ 2,000000/m³; Variação informada no ato: 33,3333%]
        - - {ano: 0, saldo: -300.00, valor_presente: -300.00}
          - {ano: 1, saldo: 110.00, valor_presente: 100.00}
          - {ano: 2, saldo: 242.00, valor_presente: 200.00}
        - Revisão tarifária:
            - Taxa de desconto: 10%
            - Base de remuneração inicial: 300
            - Base de remuneração final: 121
            - Fator X dos próximos reajustes: 0,5%
            - Preços de: 03/2025
            - Margem média atual: R$ 1,5/m³
            - Valor presente de despesas + investimentos − outras receitas: soma de valor ÷ (1 + taxa)^ano = 110 ÷
              ↳ 1,1^1 + 121 ÷ 1,1^2 = 200 [Fluxo de caixa descontado]
            - Valor presente do volume: soma de valor ÷ (1 + taxa)^ano = 110 ÷ 1,1^1 + 121 ÷ 1,1^2 = 200 [Fluxo de
              ↳ caixa descontado]
            - Valor presente da base final: base final ÷ (1 + taxa)^anos = 121 ÷ 1,1^2 = 100 [Fluxo de caixa
              ↳ descontado]
            - Margem média máxima: (base inicial − VP(base final) + VP(despesas + investimentos − outras receitas)) ÷
              ↳ VP(volume) = (300 − 100 + 200) ÷ 200 = 2 [Fluxo de caixa descontado]
            - P0: Arredondamento a 6 casas, meio para cima = 2 = R$ 2,000000/m³
            - Variação: P0 ÷ margem média atual − 1 = 2,000000 ÷ 1,5 − 1 = 33,3333333333…% [Fluxo de caixa descontado]
            - Variação informada no ato: Arredondamento a 4 casas, meio para cima = 33,3333333333… = 33,3333%
            - Tabelas – Fator de reajuste: 1 + reajuste = 1 + 33,3333333333…% = 1,3333333333… [Cláusula de reajuste do
              ↳ contrato]
            - Dados de cada ano:
                - Ano | Volume | Despesas | Investimentos | Outras receitas
                - 1 | 110 | 100 | 21 | 11
                - 2 | 121 | 121 | 0 | 0
                - Os fluxos ocorrem no fim de cada ano.
            - Fluxo de caixa:
                - Ano | P0 × volume | Outras receitas | Gastos | Base | Saldo | Valor presente
                - 0 | 0,00 | 0,00 | 0,00 | -300,00 | -300,00 | -300,00
                - 1 | 220,00 | 11,00 | -121,00 | 0,00 | 110,00 | 100,00
                - 2 | 242,00 | 0,00 | -121,00 | 121,00 | 242,00 | 200,00
                - Gastos são despesas e investimentos. A base inicial sai no ano 0, e a final volta no último. Os
                  ↳ valores presentes somam zero, salvo o arredondamento do P0.
            - Sensibilidade do P0:
                - Taxa | Volume -5% | Volume do cálculo | Volume +5%
                - 9% | 2,081362 (+38,76%) | 1,977293 (+31,82%) | 1,883137 (+25,54%)
                - 9,5% | 2,093307 (+39,55%) | 1,988642 (+32,58%) | 1,893944 (+26,26%)
                - 10% (a do cálculo) | 2,105263 (+40,35%) | 2,000000 (+33,33%) | 1,904762 (+26,98%)
                - 10,5% | 2,117230 (+41,15%) | 2,011369 (+34,09%) | 1,915589 (+27,71%)
                - 11% | 2,129208 (+41,95%) | 2,022748 (+34,85%) | 1,926427 (+28,43%)
                - Os demais dados ficam como informados.
            - Tabelas – geral:
                - Valor | Anterior | Calculado | Publicado
                - Termo variável, classe 1 | 3 | 4 | 4,000000
                - Cada preço × 1,3333333333…, com as casas com que foi publicado: meio para cima.
            - As tabelas recebem a variação sem arredondamento, pelo mesmo procedimento de um reajuste.
            - O reajuste seguinte parte dos valores sem arredondamento.
    """)
    assert dito({nome: valor for nome, valor in revisao.estado.items() if nome != "tabelas"}) == texto("""
        {revisao_fator_x_pct: 0.5, revisao_precos_de: 2025-03, revisao_variacao_pct: 33.3333}
    """)
    assert [barras_do_quadro(quadro) for quadro in revisao.memoria.quadros] == [[], revisao.barras, [], []]


def test_without_a_margin_or_tables_only_p0_is_given():
    sem_margem, sem_tabelas = calcular("revisao", REVISAO, TABELAS), calcular("revisao", REVISAO, margem_atual=2)
    assert (sem_margem.tabelas, sem_margem.artigos, sem_margem.estado, sem_margem.alerta) == ((), (), {}, "")
    assert dito([sem_tabelas.tabelas, sem_tabelas.artigos]) == texto("""
        - []
        - - A revisão tarifária fixa a margem média máxima (P0) em 2,000000, com variação de 0,0000% sobre a margem
          ↳ média atual, de 2,000000.
          - Fica mantido o fator X em vigor.
    """)


@pytest.mark.parametrize(("margem", "alerta"), [(4, ""), ("4.001", "-50,0125%"), ("1.3333", "+50,0038%")])
def test_a_change_of_over_half_is_pointed_out(margem, alerta):
    dita = calcular("revisao", REVISAO, margem_atual=margem).alerta
    assert alerta in dita and bool(dita) == bool(alerta)


def test_a_truncated_third_loses_no_centavo():
    revisao = calcular("revisao", REVISAO, TABELAS, margem_atual="1.5", arredondamento="truncar")
    assert coluna(revisao.tabelas[0], "variavel") == "4.000000"


def test_what_a_revisao_refuses():
    entradas = [
        {"anos": [{"volume": 0, "despesas": 1}]},
        {"anos": []},
        {"anos": ANOS[:1] * 61},
        {"base_final": 605},
        {"precos_de": "2025-04", "vigencia": "2025-03-31"},
        {"novo_fator_x_pct": 100},
        {"novo_fator_x_pct": -101},
        {**TABELAS, "setor": "", "margem_atual": 1},
    ]
    assert dito([recusa(lambda e=e: calcular("revisao", REVISAO, e)) for e in entradas]) == texto("""
        - anos: Informe o volume de ao menos um ano.
        - anos: Informe pelo menos 1 item.
        - anos: Informe no máximo 60 itens.
        - base_final: O P0 seria de 0,000000. Confira as bases, as outras receitas e as unidades.
        - precos_de: Não pode ser posterior ao mês do início da vigência.
        - novo_fator_x_pct: Deve ser menor que 100.
        - novo_fator_x_pct: Deve ser maior ou igual a -100.
        - setor: Informe o setor das tabelas: gas, pedagio, residuos, atacado, energia ou saneamento.
    """)
    assert calcular("revisao", REVISAO, base_final=484).p0 == D("0.5")


def test_a_reequilibrio_spreads_an_event_over_the_volume():
    """A cost worth 100 today, over a volume worth 200."""
    anos = registros("volume despesas", "0 110", "242")
    evento = calcular("reequilibrio", TABELAS, taxa_pct=10, anos=anos, margem_atual=2, evento="Seca")
    assert (evento.vpl, evento.acrescimo, coluna(evento.tabelas[0], "variavel")) == (-100, D("0.5"), "3.750000")
    assert dito([evento.artigos, evento.resumo_em_dados, evento.memoria.quadros[1:3]]) == texto("""
        - - Para recompor o equilíbrio econômico-financeiro do contrato, em razão do evento “Seca”, a margem média
          ↳ passa de R$ 2,000000/m³ para R$ 2,500000/m³, com variação de 25,0000%.
        - [Acréscimo à margem média: R$ 0,500000/m³; Variação informada no ato: 25,0000%]
        - - Fluxo de caixa:
              - Ano | Acréscimo × volume | Efeito do evento | Saldo | Valor presente
              - 1 | 0,00 | -110,00 | -110,00 | -100,00
              - 2 | 121,00 | 0,00 | 121,00 | 100,00
              - Os valores presentes somam zero, salvo o arredondamento do acréscimo.
          - Sensibilidade do acréscimo:
              - Taxa | Volume -5% | Volume do cálculo | Volume +5%
              - 9% | 0,521531 (+26,08%) | 0,495455 (+24,77%) | 0,471861 (+23,59%)
              - 9,5% | 0,523923 (+26,20%) | 0,497727 (+24,89%) | 0,474026 (+23,70%)
              - 10% (a do cálculo) | 0,526316 (+26,32%) | 0,500000 (+25,00%) | 0,476190 (+23,81%)
              - 10,5% | 0,528708 (+26,44%) | 0,502273 (+25,11%) | 0,478355 (+23,92%)
              - 11% | 0,531100 (+26,56%) | 0,504545 (+25,23%) | 0,480519 (+24,03%)
              - Os demais dados ficam como informados.
    """)
    poupado = {"taxa_pct": 0, "anos": registros("volume despesas", "10 -20")}
    sem_margem = calcular("reequilibrio", poupado)
    assert dito([sem_margem.acrescimo, sem_margem.artigos, sem_margem.memoria.quadros[-1]]) == texto("""
        - -2.000000
        - []
        - Sensibilidade do acréscimo:
            - Taxa | Volume -5% | Volume do cálculo | Volume +5%
            - 0% (a do cálculo) | -2,105263 | -2,000000 | -1,904762
            - 0,5% | -2,105263 | -2,000000 | -1,904762
            - 1% | -2,105263 | -2,000000 | -1,904762
            - Os demais dados ficam como informados.
    """)
    assert "anularia a margem" in recusa(lambda: calcular("reequilibrio", poupado, margem_atual=2))
    assert calcular("reequilibrio", poupado, margem_atual="2.5").variacao_pct == -80


def fator_x(*anos, taxa_pct=10):
    return calcular("fator-x", taxa_pct=taxa_pct, anos=registros("receita receita_eficiente", *anos))


def test_the_fator_x_brings_the_revenue_down_to_the_efficient_one():
    assert fator_x("100 100", "100 90", "100 81").fator_x_pct == 10
    assert fator_x("100 100", "100 200").fator_x_pct == -100
    assert fator_x("100 100", "300 200").fator_x_pct == D("33.3333")
    assert dito(fator_x("110 110", "121 6.05").memoria) == texto("""
        Fator X:
          - Taxa de desconto: 10%
          - Valor presente da receita: soma de valor ÷ (1 + taxa)^ano = 110 ÷ 1,1^1 + 121 ÷ 1,1^2 = 200 [Fluxo de
            ↳ caixa descontado]
          - Valor presente da receita eficiente: soma de valor ÷ (1 + taxa)^ano = 110 ÷ 1,1^1 + 6,05 ÷ 1,1^2 = 105
            ↳ [Fluxo de caixa descontado]
          - Fator X, por bisseção: X tal que VP(receita × (1 − X)^(ano − 1)) = VP(receita eficiente) = X que leva o VP
            ↳ a 105 = 95% [Fluxo de caixa descontado]
          - Fator X: Arredondamento a 4 casas, meio para cima = 95 = 95,0000%
          - Dados de cada ano:
              - Ano | Receita | Receita eficiente
              - 1 | 110 | 110
              - 2 | 121 | 6,05
              - Os fluxos ocorrem no fim de cada ano.
          - Fluxo de caixa:
              - Ano | Receita com o fator X | Receita eficiente | Saldo | Valor presente
              - 1 | 110,00 | -110,00 | 0,00 | 0,00
              - 2 | 6,05 | -6,05 | 0,00 | 0,00
              - O saldo é o que a receita excede a eficiente. Os valores presentes somam zero, salvo arredondamento.
          - Sensibilidade do fator X:
              - Taxa | Receita -5% | Receita do cálculo | Receita +5%
              - 9% | 89,5215% | 95,0000% | 99,9567%
              - 9,5% | 89,4976% | 95,0000% | 99,9784%
              - 10% (a do cálculo) | 89,4737% | 95,0000% | –
              - 10,5% | 89,4498% | 95,0000% | –
              - 11% | 89,4258% | 95,0000% | –
              - Os demais dados ficam como informados.
    """)
    assert dito([recusa(lambda a=a: fator_x(*a)) for a in (["1 1"], ["1 1", "1 2.01"], ["2 1", "1 1.1"])]) == texto("""
        - anos: Informe pelo menos 2 itens.
        - anos: Nenhum fator X entre −100% e 100% iguala as duas receitas. Confira as unidades.
        - anos: Nenhum fator X entre −100% e 100% iguala as duas receitas. Confira as unidades.
    """)


def test_the_wacc():
    """Beta 1,5. Equity costs 4 + 1,5 × 6 + 2 = 15% and debt (4 + 2 + 2) × 0,5 = 4%, before 4% of inflation."""
    riscos = {"livre_de_risco_pct": 4, "retorno_de_mercado_pct": 10, "risco_pais_pct": 2, "risco_de_credito_pct": 2}
    wacc = calcular("wacc", riscos, terceiros_pct=50, beta_desalavancado=1, ir_csll_pct=50, inflacao_pct=4)
    assert wacc.wacc_pct == D("5.2885")
    assert dito(wacc.memoria) == texto("""
        Custo médio ponderado de capital (WACC):
          - Capital de terceiros no total: 50%
          - Taxa livre de risco: 4%
          - Retorno de mercado: 10%
          - Beta desalavancado: 1
          - IR e CSLL: 50%
          - Risco-país: 2%
          - Risco de crédito: 2%
          - Inflação contida nas taxas: 4%
          - Beta alavancado: beta desalavancado × (1 + terceiros ÷ próprio × (1 − impostos)) = 1 × (1 + 50% ÷ 50% × (1
            ↳ − 50%)) = 1,5 [Custo médio ponderado de capital]
          - Custo nominal do capital próprio: livre de risco + beta × (mercado − livre de risco) + risco-país = 4 +
            ↳ 1,5 × (10 − 4) + 2 = 15% [Custo médio ponderado de capital]
          - Custo real do capital próprio: (1 + nominal) ÷ (1 + inflação) − 1 = (1 + 15%) ÷ (1 + 4%) − 1 =
            ↳ 10,5769230769…% [Custo médio ponderado de capital]
          - Custo nominal do capital de terceiros: (livre de risco + risco-país + risco de crédito) × (1 − impostos) =
            ↳ (4 + 2 + 2) × (1 − 50%) = 4% [Custo médio ponderado de capital]
          - Custo real do capital de terceiros: (1 + nominal) ÷ (1 + inflação) − 1 = (1 + 4%) ÷ (1 + 4%) − 1 = 0%
            ↳ [Custo médio ponderado de capital]
          - WACC real: parte própria × custo próprio + parte de terceiros × custo de terceiros = 50% × 10,5769230769…
            ↳ + 50% × 0 = 5,2884615384…% [Custo médio ponderado de capital]
          - WACC: Arredondamento a 4 casas, meio para cima = 5,2884615384… = 5,2885%
    """)
