"""Scenarios side by side, and the revenue that a late reajuste leaves behind."""

from datetime import date
from decimal import Decimal as D
from types import SimpleNamespace

import pytest

from portal.calculo.descricao import descrever
from tarifas.acoes.metodos import METODOS
from tarifas.calculo.cenarios.adiamento import Atraso, Informado, receita_perdida
from tarifas.calculo.cenarios.contas import Consumidores
from tarifas.calculo.cenarios.efeito import efeito_de
from tarifas.calculo.cenarios.lado_a_lado import contas_lado_a_lado, escrever, figuras_lado_a_lado, precos_lado_a_lado
from tarifas.calculo.cenarios.variante import Cenario, colunas_escalaveis, escalar, figuras_de
from tarifas.calculo.setores import SETORES
from tests.apoio.casos import calcular, faixas, lista, refazer_as_contas
from tests.apoio.dito import dito, recusa, texto

ABRIL, MAIO, JUNHO = (date(2025, mes, 1) for mes in (4, 5, 6))
CASA, LOJA = faixas("- 2", chave="residencial"), faixas("- 4", chave="comercial")
CONSUMIDORES = Consumidores(SETORES["saneamento"], [CASA, LOJA], ABRIL, "meio_acima", {})


def perda(informado=None, inicio=date(2025, 6, 16), **campos):
    """From 21 April: a third of April, May, and half of June."""
    feita = receita_perdida(Atraso(date(2025, 4, 21), inicio, **campos), Informado(**informado or {}))
    refazer_as_contas(feita.memoria)
    return feita


def test_each_month_counts_by_its_days():
    contas = {"Casa": (D(100), D(110)), "Loja": (D(100), D(120)), "Isenta": (D(0), D(0))}
    feita = perda({"volume": D(300), "tarifa_media": D(2)}, declarado={ABRIL: D(300), JUNHO: D(600)}, contas=contas)
    assert (feita.total, feita.dias_cobertos) == (150, 56)  # 15% of 100 + 600 + 300
    assert dito([feita.lacunas, feita.memoria]) == texto("""
        - - Usou-se a média simples do efeito nas contas típicas, pois não se conhece o peso de cada consumidor na
          ↳ receita. Com o menor e o maior efeito, o valor iria de R$ 100,00 a R$ 200,00. Se souber o efeito médio,
          ↳ informe-o.
        - Receita não arrecadada com o adiamento:
            - Data-base: 21/04/2025
            - Início da vigência: 16/06/2025
            - Dias de atraso: 56
            - Receita mensal: volume informado × tarifa média = 300 × 2 = R$ 600 [Estimativa do portal]
            - Receita à tarifa antiga: Σ receita × dias ÷ dias do mês = 100 + 600 + 300 = R$ 1.000 [Estimativa do
              ↳ portal]
            - Efeito médio: média simples das contas típicas = (10 + 20) ÷ 2 = 15% [Estimativa do portal]
            - Receita não arrecadada: receita × efeito = 1.000 × 15% = R$ 150 [Estimativa do portal]
            - Receita não arrecadada, em centavos: Arredondamento a 2 casas, meio para cima = 150 = R$ 150,00
            - Receita durante o adiamento:
                - Mês | Dias de atraso | Fonte | Receita do mês (R$) | Nesses dias (R$)
                - 04/2025 | 10 de 30 | Declaração | 300,00 | 100,00
                - 05/2025 | 31 de 31 | Informada | 600,00 | 600,00
                - 06/2025 | 15 de 30 | Declaração | 600,00 | 300,00
                - Cada mês entra na proporção dos seus dias.
            - Efeito nas contas típicas: [Consumidor | Antes | Depois | Efeito (%); Casa | 100 | 110 | 10,0000; Loja |
              ↳ 100 | 120 | 20,0000]
            - A declaração do mês do início pode incluir dias já à tarifa nova, o que não foi descontado.
            - Valores nominais, com os tributos que a receita incluir, sem correção, juros ou reação da demanda.
    """)


@pytest.mark.parametrize(
    ("depois", "campos", "total", "lacunas"),
    [
        ("110.10", {}, 110, 0),
        ("109.90", {}, 110, 0),
        ("110.11", {}, "111.21", 1),
        (110, {"so_na_margem": True}, 110, 1),
    ],
)
def test_the_percentage_stands_if_the_typical_bills_bear_it_out(depois, campos, total, lacunas):
    feita = perda({"receita": D(600)}, percentual=D(10), contas={"Casa": (D(100), D(depois))}, **campos)
    assert (feita.total, len(feita.lacunas)) == (D(total), lacunas)


def test_what_is_not_known_is_said():
    assert dito([perda().total, perda().lacunas]) == texto("""
        - None
        - - Não se conhece a receita de 04/2025, 05/2025 e 06/2025: não há declaração. Informe-a abaixo.
          - Não se conhece o efeito do reajuste na receita. Informe o efeito médio.
    """)
    parcial = perda({"efeito_pct": D(10)}, inicio=JUNHO, declarado={MAIO: D(100), JUNHO: D(1)})
    assert dito([parcial.total, parcial.dias_cobertos, parcial.lacunas, parcial.memoria.notas]) == texto("""
        - 10.00
        - 31
        - [Não se conhece a receita de 04/2025: não há declaração. Informe-a abaixo.]
        - [Valores nominais, com os tributos que a receita incluir, sem correção, juros ou reação da demanda.]
    """)
    assert perda({"receita": D(1)}).total is None and perda(percentual=D(1)).total is None
    assert list(Atraso(MAIO, ABRIL).meses()) == [] and Atraso(MAIO, ABRIL).dias == 0
    dados = [{"receita": 1, "volume": 1}, {"receita": 1, "tarifa_media": 1}, {"volume": 1}, {"tarifa_media": 1}]
    assert dito([recusa(lambda d=d: perda(d)) for d in dados]) == texto("""
        - receita: Informe a receita, ou então o volume e a tarifa média.
        - receita: Informe a receita, ou então o volume e a tarifa média.
        - tarifa_media: O volume e a tarifa média vão juntos: a receita é o produto dos dois.
        - volume: O volume e a tarifa média vão juntos: a receita é o produto dos dois.
    """)


def test_variants_side_by_side():
    alta = Cenario("Alta", {"Reajuste": D(10)}, [faixas("- 2.2 1", chave="residencial"), lista("Multa 1", "Multa 2")])
    cenarios = [alta, Cenario("Baixa", {"Início": MAIO}, [faixas("- 3", chave="comercial", casas={"variavel": [2]})])]
    assert dito([(nome, map(escrever, figuras)) for nome, figuras in figuras_lado_a_lado(cenarios)]) == texto("""
        [[Reajuste; [10; –]]; [Início; [–; 01/05/2025]]]
    """)
    contas = contas_lado_a_lado(cenarios, CONSUMIDORES, "R$")
    assert dito([contas.escritas, next(contas.celulas())]) == texto("""
        - - [residencial, 10 m³; 20,00; [[23,00; +3,00 (+15,00%)]; [20,00; 0,00 (0,00%)]]]
          - [residencial, 20 m³; 40,00; [[45,00; +5,00 (+12,50%)]; [40,00; 0,00 (0,00%)]]]
          - [comercial, 30 m³; 120,00; [[120,00; 0,00 (0,00%)]; [90,00; -30,00 (-25,00%)]]]
        - [residencial, 10 m³; 20.00; 23.00; 3.00; 15.00; 20.00; 0.00; 0.00]
    """)
    assert dito({p.titulo: p.escritas for p in precos_lado_a_lado(cenarios, [CASA, LOJA])}) == texto("""
        residencial:
          - [classe 1: Termo fixo; –; [[1,00; '']; [–; '']]]
          - - classe 1: Termo variável
            - 2,000000
            - [[2,200000; +0,200000 (+10,00%)]; [2,000000; 0,000000 (0,00%)]]
        valores: [[Multa: Valor; –; [[1,00; '']; [–; '']]]; [Multa: Valor (repetida); –; [[2,00; '']; [–; '']]]]
        comercial: [[classe 1: Termo variável; 4,000000; [[4,000000; 0,000000 (0,00%)]; [3,00; -1,000000 (-25,00%)]]]]
    """)


def test_the_mean_effect_is_the_methods_or_that_of_the_typical_bills():
    novas = [faixas("- 2.6", chave="residencial")]
    efeito = efeito_de(SimpleNamespace(tabelas=novas), CONSUMIDORES)
    assert (efeito.medio, efeito.do_metodo) == ("+20,00%", False)  # two homes at 30%, and a shop at none
    efeito = efeito_de(SimpleNamespace(tabelas=novas, efeito_medio_pct=D(0)), CONSUMIDORES)
    assert (efeito.medio_pct, efeito.do_metodo) == (0, True)
    novatos = Consumidores(SETORES["saneamento"], [], ABRIL, "meio_acima", {})
    efeito = efeito_de(SimpleNamespace(tabelas=novas), novatos)
    assert (efeito.medio, [par.depois for par in efeito.contas.values()]) == ("", [26, 52])


def test_a_column_moves_in_every_row_that_has_it():
    campos = descrever(METODOS["revisao"].entrada)
    assert [c for c in colunas_escalaveis(campos) if c.startswith("anos.")][:2] == ["anos.volume", "anos.despesas"]
    dados = {"anos": [{"volume": "100"}, {"despesas": "1"}]}
    assert dito(escalar(campos, dados, "anos.volume", D(-5))) == "{anos: [{volume: 95}; {despesas: 1}]}"
    assert recusa(lambda: escalar(campos, dados, "anos.investimentos", D(1))).startswith("Anos, Investimentos: ")
    revisao = calcular(
        "revisao", taxa_pct=0, anos=[{"volume": 1, "despesas": 3}], base_inicial=0, base_final=0, margem_atual=2
    )
    assert figuras_de(revisao) == {"P0": 3, "Variação informada no ato (%)": 50}
