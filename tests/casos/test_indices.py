"""Indices and formulas, and the months that look like a slip."""

from datetime import date
from decimal import Decimal as D

import pytest

from concessoes.calculo.formula import EntradaFormula, Termo, calcular_formula, e_fator_x
from concessoes.calculo.indice import EntradaIndice, MesDoIndice, calcular_indice, citar_meses
from concessoes.calculo.insumos import Insumo, comparar_insumos, valores_usados
from concessoes.calculo.plausibilidade import estranhezas
from portal.calculo.datas import somar_meses
from tests.apoio.casos import refazer_as_contas
from tests.apoio.dito import dito, recusa, texto


def mes(numero):
    return somar_meses(date(2025, 1, 1), numero - 1)


def serie(variacoes="", numeros=""):
    """From January 2025. A dash is a month that the series lacks."""
    colunas = [dict(enumerate(coluna.split(), 1)) for coluna in (variacoes, numeros)]
    meses = {n: [None if c.get(n, "-") == "-" else c[n] for c in colunas] for n in sorted({*colunas[0], *colunas[1]})}
    return [MesDoIndice(mes=mes(n), variacao_pct=v, numero_indice=i) for n, (v, i) in meses.items() if v or i]


def acumulado(meses, de=2, ate=3, **campos):
    resultado = calcular_indice(
        EntradaIndice.ler({"indice": "IPCA", "de": mes(de), "ate": mes(ate), "serie": meses, **campos})
    )
    refazer_as_contas(resultado.memoria)
    return resultado


def test_index_numbers_win_over_monthly_percentages():
    assert dito(acumulado(serie("- 9 9", "100 110 121"), fator_x_pct=1)) == texto("""
        memoria:
          IPCA acumulado:
            - IPCA: número-índice de 01/2025: 100
            - IPCA: número-índice de 03/2025: 121
            - IPCA de 02/2025 a 03/2025 (2 meses): razão entre os números-índice − 1 = 121 ÷ 100 − 1 = 21% [Cláusula
              ↳ de reajuste do contrato]
            - Reajuste: índice − fator X = 21 − 1 = 20% [Cláusula de reajuste do contrato]
            - Acumulado divulgado: Arredondamento a 2 casas, meio para cima = 21 = 21,00%
            - Reajuste divulgado: Arredondamento a 2 casas, meio para cima = 20 = 20,00%
            - Fator acumulado (1 + índice): Arredondamento a 5 casas, meio para cima = 1,21 = 1,21000
        acumulado_pct: 21.00
        reajuste_pct: 20.00
        criterio: numero_indice
        fator: 1.21000
    """)
    assert dito(acumulado(serie("- - 10", "300 301"))) == texto("""
        memoria:
          IPCA acumulado:
            - IPCA de 02/2025 a 03/2025 (2 meses): Π (1 + variação mensal) − 1 = 1,0033333333… × 1,1 − 1 =
              ↳ 10,3666666666…% [Cláusula de reajuste do contrato]
            - Acumulado divulgado: Arredondamento a 2 casas, meio para cima = 10,3666666666… = 10,37%
            - Reajuste divulgado: Arredondamento a 2 casas, meio para cima = 10,3666666666… = 10,37%
            - Fator acumulado (1 + índice): Arredondamento a 5 casas, meio para cima = 1,1036666666… = 1,10367
            - IPCA de 02/2025 a 03/2025 (2 meses): variações: [Mês | Variação (%); 02/2025 | 0,3333333333; 03/2025 |
              ↳ 10]
            - Sem os números-índice do IPCA, compuseram-se as variações mensais; o acumulado oficial pode diferir em
              ↳ 0,01 ponto.
        acumulado_pct: 10.37
        reajuste_pct: 10.37
        criterio: variacoes_mensais
        fator: 1.10367
    """)
    assert acumulado(serie("- 1"), ate=2).memoria.passos[0].descricao == "IPCA de 02/2025 a 02/2025 (1 mês)"


def test_what_stops_an_index():
    pedidos = [
        (serie("1 1"), {}),
        (serie("- - 1", "- 100"), {}),
        ([], {"ate": 1}),
        (serie("- 0 0"), {"fator_x_pct": 100}),
    ]
    assert dito([recusa(lambda s=s, c=c: acumulado(s, **c)) for s, c in pedidos]) == texto("""
        - ate: Falta o IPCA de 03/2025.
        - de: Falta o IPCA de 01/2025.
        - ate: Não pode vir antes do primeiro mês.
        - fator_x_pct: O reajuste anularia a tarifa.
    """)
    assert [citar_meses([mes(n) for n in range(1, quantos + 1)])[-19:] for quantos in (12, 13)] == [
        ", 11/2025 e 12/2025",
        " 12/2025 (e mais 1)",
    ]


def test_the_values_that_a_window_reads():
    def usados(*colunas):
        return " ".join(
            f"{m.month}{nome[0]}={v}" for (m, nome), v in valores_usados(serie(*colunas), mes(2), mes(3)).items()
        )

    assert usados("- 9 9", "100 110 121") == "1n=100 2n=110 3n=121"
    assert usados("- 9 9", "100 - 121") == "2v=9 1n=100 2n=None 3n=121"
    assert usados("- - 9", "100 110") == "2v=None 1n=100 2n=110 3v=9"
    antes = [Insumo(chave=chave, rotulo=chave, valor=valor) for chave, valor in ("a1", "b1", "c1")]
    agora = [antes[0], antes[1].com(valor="", quem="analista", quando=mes(1)), Insumo(chave="d", rotulo="d", valor="2")]
    assert dito(map(str, comparar_insumos(antes, agora))) == texto("""
        [b: era 1, e agora não há (alteração de analista, em 01/01/2025).; d: não havia, e agora é 2.]
    """)


def formula(*parcelas, termos=()):
    entrada = EntradaFormula.ler({"parcelas": parcelas, "termos": termos})
    resultado = calcular_formula(entrada, lambda nome: (nome.upper(), serie("1 10")))
    refazer_as_contas(resultado.memoria)
    return resultado


def test_a_formula_with_a_financial_term():
    """60% × 10 + 40% × 5 − 1 = 7% for the base, and 1,07 × 1,02 for the tariffs applied."""
    termos = [Termo(nome="Fator X", pct=-1), Termo(nome="Compensação", pct=2, financeiro=True)]
    feita = formula(
        {"peso_pct": 60, "indice": "ipca", "de": mes(2), "ate": mes(2)},
        {"peso_pct": 40, "variacao_pct": 5},
        termos=termos,
    )
    assert (feita.reajuste_pct, feita.financeiro_pct, feita.aplicado_pct) == (7, 2, D("9.14"))
    assert dito(feita.memoria) == texto("""
        Reajuste pela fórmula do contrato:
          - Variação da parcela nº 2: 5%
          - Fator X: -1 p.p.
          - Compensação (financeiro): 2 p.p.
          - IPCA de 02/2025 a 02/2025 (1 mês): Π (1 + variação mensal) − 1 = 1,1 − 1 = 10% [Cláusula de reajuste do
            ↳ contrato]
          - Parcela: IPCA: peso × variação = 60% × 10 = 6% [Cláusula de reajuste do contrato]
          - Parcela: nº 2: peso × variação = 40% × 5 = 2% [Cláusula de reajuste do contrato]
          - Variação ponderada: Σ peso × variação = 6 + 2 = 8% [Cláusula de reajuste do contrato]
          - Resultado da fórmula: variação ponderada + Fator X = 8 + (-1) = 7% [Cláusula de reajuste do contrato]
          - Termos financeiros: Compensação = 2 = 2% [Cláusula de reajuste do contrato]
          - Reajuste das tarifas aplicadas: (1 + reajuste da base) × (1 + termos financeiros) − 1 = (1 + 7%) × (1 +
            ↳ 2%) − 1 = 9,14% [Cláusula de reajuste do contrato]
          - Reajuste divulgado: Arredondamento a 4 casas, meio para cima = 7 = 7,0000%
          - Reajuste aplicado: Arredondamento a 4 casas, meio para cima = 9,14 = 9,1400%
          - {IPCA de 02/2025 a 02/2025 (1 mês): variações: [Mês | Variação (%); 02/2025 | 10]}
          - Sem os números-índice do IPCA, compuseram-se as variações mensais; o acumulado oficial pode diferir em
            ↳ 0,01 ponto.
          - Os termos financeiros valem por um ciclo: o reajuste seguinte parte das tarifas-base, sem eles.
    """)
    assert [e_fator_x(n) for n in ("X", "FatorX", "Ganho de produtividade", "Taxa")] == [True, True, True, False]


def test_what_a_formula_refuses():
    toda, ipca = {"peso_pct": 100, "variacao_pct": 0}, {"peso_pct": 100, "indice": "ipca", "de": mes(2), "ate": mes(3)}
    parcelas = [
        toda | {"de": mes(1)},
        {"peso_pct": 100},
        ipca | {"de": None},
        ipca | {"ate": None},
        ipca | {"ate": mes(1)},
    ]
    parcelas += [ipca, ipca | {"de": mes(0), "ate": mes(1)}, toda | {"peso_pct": 99}]
    assert dito([recusa(lambda p=p: formula(p)) for p in parcelas]) == texto("""
        - parcelas[0].variacao_pct: Informe a variação ou o índice com os meses, e não os dois.
        - parcelas[0].variacao_pct: Informe a variação, ou o índice com o primeiro e o último mês.
        - parcelas[0].de: Informe o primeiro e o último mês do índice.
        - parcelas[0].ate: Informe o primeiro e o último mês do índice.
        - parcelas[0].ate: Não pode vir antes do primeiro mês.
        - parcelas[0].ate: Falta o IPCA de 03/2025.
        - parcelas[0].de: Falta o IPCA de 12/2024.
        - parcelas: Os pesos das parcelas somam 99%, e devem somar 100%.
    """)
    termos = [
        [Termo(nome="Q", pct=1), Termo(nome="q", pct=1)],
        *([Termo(nome="Q", pct=-100, financeiro=f)] for f in (False, True)),
    ]
    assert dito([recusa(lambda t=t: formula(toda, termos=t)) for t in termos]) == texto("""
        - termos: O termo “Q” aparece mais de uma vez.
        - termos: O reajuste anularia a tarifa.
        - termos: Os termos financeiros anulariam a tarifa.
    """)
    assert formula(toda, termos=[Termo(nome=n, pct="-99.5", financeiro=n == "F") for n in "BF"]).reajuste_pct == D(
        "-99.5"
    )


def duvidosos(variacoes="", numeros="", desde=1):
    meses = serie(variacoes, numeros)
    return [m.month for m in estranhezas(meses, [m.mes for m in meses if m.mes >= mes(desde)])]


@pytest.mark.parametrize(
    ("historia", "menor", "maior"),
    [
        ("", -6, 6),
        ("1 1 1 1 1", -6, 6),
        ("1 1 1 1 1 1", -1, 3),  # two points either way, at least
        ("-9 0 1 2 2 9", -4, 6),  # twice the range, less its two ends
        ("20 20 20 20 20 20", 0, 40),  # or the level itself
    ],
)
def test_the_range_that_a_series_allows(historia, menor, maior):
    novo = len(historia.split()) + 1
    tentativas = (D(menor) - D("0.01"), menor, maior, D(maior) + D("0.01"))
    assert [bool(duvidosos(f"{historia} {pct}", desde=novo)) for pct in tentativas] == [True, False, False, True]


@pytest.mark.parametrize(
    ("numeros", "desde", "errados"),
    [
        ("100 101 1020 103 104", 1, [3]),
        ("1000 101 102", 1, [1]),
        ("100 1010", 1, [2]),
        ("100 1010 102", 1, [2]),
        ("100 - - 119", 1, []),
        ("100 - - 120", 1, [4]),
        ("100 1010 10200", 2, [2, 3]),
    ],
)
def test_a_wrong_index_number_does_not_taint_its_neighbours(numeros, desde, errados):
    assert duvidosos("", numeros, desde) == errados


def test_a_percentage_that_its_index_numbers_contradict():
    assert [duvidosos(f"- {pct}", "100.00 101.00") for pct in ("1.06", "1.07", "0.94", "0.93")] == [[], [2], [], [2]]
    assert duvidosos("- - 5", "100.00 - 101.00") == []
    meses = serie("27 2 -", "100.00 101.00 200.00")
    assert dito([*estranhezas(meses, [mes(1), mes(3)]).values(), *estranhezas(meses, [mes(2)]).values()]) == texto("""
        - A variação de 01/2025, 27%, fica fora do esperado para a série, de -6,00% a 6,00% ao mês.
        - O número-índice de 03/2025, 200,00, diante do de 02/2025, 101,00, dá uma variação mensal de 98,02%, fora do
          ↳ esperado para a série, de -6,00% a 6,00% ao mês.
        - A variação de 02/2025, 2%, contradiz os números-índice, que dão 1,00%.
    """)
