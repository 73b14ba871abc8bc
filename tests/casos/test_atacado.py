"""Wholesale water: three towns of 100 connections, one in each class."""

from decimal import Decimal as D

import pytest

from tarifas.calculo.atacado.reclassificacao import partida_da_reclassificacao
from tarifas.calculo.setores import SETORES
from tests.apoio.casos import achados, calcular, coluna, do_tipo, lista, registros
from tests.apoio.dito import dito, recusa, texto

MUNICIPIOS = registros("nome vae vl", "Alfa 24000 20", "Beta 48000 40", "Gama 60000 50")
CUSTOS = {"r_pct": 10, "afr": 1_000_000, "dep": 36_000, "dom": 200_000, "vts": 264_000}


def meses(municipio="Alfa", volume=3000, ano=2024):
    return [{"municipio": municipio, "mes": f"{ano}-{m:02}", "volume": volume, "ligacoes": 100} for m in range(1, 13)]


def atacado(*linhas):
    return do_tipo("atacado", "municipio classe vl vae te", *linhas)


def test_the_tariffs_bring_in_the_cost():
    """Half of 336.000 is the CTA. Each connection weighs 20, 50 and 70 m³, so the VET is 168.000 m³ too."""
    tarifas = calcular("atacado", CUSTOS, municipios=MUNICIPIOS)
    assert (tarifas.cta, tarifas.vet, tarifas.tb, tarifas.receita) == (168_000, 168_000, 1000, 168_000)
    assert dito([tarifas.tabelas, tarifas.artigos, tarifas.memoria]) == texto("""
        - - tarifas-efetivas:
              - titulo: Tarifa efetiva por município, tipo: atacado
              - Alfa | 1 | 20.00 | 24000 | 1000.00
              - Beta | 2 | 40.00 | 48000 | 1250.00
              - Gama | 3 | 50.00 | 60000 | 1400.00
          - parametros:
              - titulo: Parâmetros da tarifa, tipo: valores
              - Custo total do atacado (CTA) | R$ | 168000.00
              - Volume equivalente total (VET) | m³ | 168000.00
              - Tarifa base (TB) | R$/1.000 m³ | 1000.00
        - [A tarifa base do fornecimento por atacado é de R$ 1.000,00 por 1.000 m³.]
        - Tarifas de água por atacado:
            - Taxa de remuneração (r): 10%
            - Ativo fixo remunerável (AFR): R$ 1.000.000
            - Depreciação (DEP): R$ 36.000
            - Operação e manutenção (DOM): R$ 200.000
            - Volume total produzido (VTS): 264.000 m³
            - Volume do atacado: VTA = Σ VAE = 24.000 + 48.000 + 60.000 = 132.000 m³ [Anexo B, item 1.5]
            - Custo total do atacado: CTA = (r × AFR + DEP + DOM) × VTA ÷ VTS = (10% × 1.000.000 + 36.000 + 200.000) ×
              ↳ 132.000 ÷ 264.000 = R$ 168.000 [Anexo B, item 1.13]
            - Volume equivalente total: VET = 12 × Σ VEM = 12 × 14.000 = 168.000 m³ [Anexo B, item 1.11]
            - Tarifa base: TB = 1.000 × CTA ÷ VET = 1.000 × 168.000 ÷ 168.000 = R$ 1.000/1.000 m³ [Anexo B, item 2.1]
            - Alfa – Tarifa efetiva, 1ª classe: TE = TB × Σ (parcela do VL × fator) ÷ VL = 1.000 × (20 × 1) ÷ 20 = R$
              ↳ 1.000/1.000 m³ [Anexo B, item 2.2.1]
            - Alfa – TE publicada: Arredondamento a 2 casas, meio para cima = 1.000 = R$ 1.000,00/1.000 m³
            - Beta – Tarifa efetiva, 2ª classe: TE = TB × Σ (parcela do VL × fator) ÷ VL = 1.000 × (20 × 1 + 20 × 1,5)
              ↳ ÷ 40 = R$ 1.250/1.000 m³ [Anexo B, item 2.2.2]
            - Beta – TE publicada: Arredondamento a 2 casas, meio para cima = 1.250 = R$ 1.250,00/1.000 m³
            - Gama – Tarifa efetiva, 3ª classe: TE = TB × Σ (parcela do VL × fator) ÷ VL = 1.000 × (20 × 1 + 20 × 1,5
              ↳ + 10 × 2) ÷ 50 = R$ 1.400/1.000 m³ [Anexo B, item 2.2.3]
            - Gama – TE publicada: Arredondamento a 2 casas, meio para cima = 1.400 = R$ 1.400,00/1.000 m³
            - Prova da receita: Σ TE × VAE ÷ 1.000 = CTA = 168.000 = R$ 168.000 [Anexo B, item 2.1]
            - CTA publicado: Arredondamento a 2 casas, meio para cima = 168.000 = R$ 168.000,00
            - VET publicado: Arredondamento a 2 casas, meio para cima = 168.000 = 168.000,00 m³
            - TB publicada: Arredondamento a 2 casas, meio para cima = 1.000 = R$ 1.000,00/1.000 m³
            - Volumes equivalentes:
                - Município | VAE (m³) | VL (m³/mês) | NL | VEM (m³)
                - Alfa | 24.000 | 20 | 100 | 2.000
                - Beta | 48.000 | 40 | 100 | 5.000
                - Gama | 60.000 | 50 | 100 | 7.000
                - NL = (VAE ÷ 12) ÷ VL (item 1.7). VEM = NL × Σ (parcela do VL × fator) (item 1.10).
            - O “1,15” do item 2.2.2 é lido como o fator da 2ª classe: só assim a receita iguala o CTA.
    """)


def test_a_decree_sets_the_base():
    tarifas = calcular("atacado-decreto", tb=100, decreto="Decreto 1", municipios=MUNICIPIOS[1:2], moeda="Cr$")
    assert (coluna(tarifas.tabelas[0], "te"), str(tarifas.receita)) == ("125.00", "6000.00")
    assert dito([tarifas.artigos, tarifas.estado]) == texto("""
        - [A tarifa base passa a Cr$ 100,00 por 1.000 m³ (Decreto 1).]
        - limite_1: 20
          limite_2: 40
          fator_1: 1
          fator_2: 1.5
          fator_3: 2
          moeda: Cr$
          arredondamento: meio_acima
          municipios: [{nome: Beta, vae: 48000, vl: 40}]
    """)


def test_a_reclassification_keeps_the_base_unless_costs_are_given():
    leituras = [*meses(), *meses(volume=1, ano=2025)[:1]]
    mantida = calcular("atacado-reclassificacao", tb_vigente=600, leituras=leituras, vigencia="2025-01-15")
    assert (mantida.tb, mantida.municipios[0].te, mantida.cta, str(mantida.vet)) == (600, 700, 25_200, "42000.00")
    assert dito([mantida.artigos, mantida.memoria.entradas, mantida.memoria.passos[0]]) == texto("""
        - [Fica mantida a tarifa base de R$ 600,00 por 1.000 m³.]
        - [Período apurado: 01/2024 a 12/2024; Tarifa base (TB): R$ 600/1.000 m³]
        - Alfa – Volume por ligação: VL = volume médio ÷ média das ligações = (36.000 ÷ 12) ÷ (1.200 ÷ 12) = 30 m³/mês
          ↳ [Anexo B, item 1.6]
    """)
    estimativas = [{"municipio": "ALFA", "vae": 132_000}]
    refeita = calcular("atacado-reclassificacao", CUSTOS, tb_vigente=600, leituras=meses(), estimativas=estimativas)
    assert (refeita.cta, refeita.tb) == (168_000, D("1090.91"))  # the VET is 132.000 × 35 ÷ 30


def test_what_is_refused():
    do_custo = [{"vts": 131_999}, {"limite_2": 20}, {"municipios": MUNICIPIOS[:1] * 2}, {"municipios": []}]
    assert dito(
        [recusa(lambda e=e: calcular("atacado", CUSTOS, {"municipios": MUNICIPIOS}, e)) for e in do_custo]
    ) == texto("""
        - vts: É menor que o volume entregue aos municípios, 132.000 m³.
        - limite_2: Deve ser maior que o limite da 1ª classe.
        - municipios: “Alfa” aparece mais de uma vez.
        - municipios: Informe pelo menos 1 item.
    """)
    assert calcular("atacado", CUSTOS, vts=132_000, municipios=MUNICIPIOS).tb == 2000
    entradas = [
        {"tb_vigente": None},
        {"r_pct": 1, "afr": 1, "dep": 1, "dom": 1},
        {"leituras": meses()[2:]},
        {"leituras": meses(volume=0)},
        {"leituras": [*meses(), meses()[0]]},
        {"vigencia": "2026-01-01"},
        {"estimativas": [{"municipio": "Beta", "vae": 1}]},
    ]
    base = {"tb_vigente": 1, "leituras": meses()}
    assert dito([recusa(lambda e=e: calcular("atacado-reclassificacao", base, e)) for e in entradas]) == texto("""
        - r_pct: Informe os cinco custos, ou só a tarifa base em vigor.¶afr: Informe os cinco custos, ou só a tarifa
          ↳ base em vigor.¶dep: Informe os cinco custos, ou só a tarifa base em vigor.¶dom: Informe os cinco custos,
          ↳ ou só a tarifa base em vigor.¶vts: Informe os cinco custos, ou só a tarifa base em vigor.
        - vts: Informe os cinco custos, ou só a tarifa base em vigor.
        - leituras: Faltam, de “Alfa”, os dados de 01/2024 e 02/2024.
        - leituras: “Alfa” não recebeu água nos 12 meses.
        - leituras[12].mes: “Alfa” já tem dados deste mês.
        - leituras: Os dados vão de 01/2024 a 12/2024, mas a reclassificação usa os 12 meses anteriores à vigência: de
          ↳ 01/2025 a 12/2025.
        - estimativas: “Beta” não tem volumes e ligações.
    """)


@pytest.mark.parametrize(
    ("cta", "difere"), [("1000.21", False), ("1000.22", True), ("999.79", False), ("999.78", True)]
)
def test_the_revenue_may_miss_the_cta_only_by_rounding(cta, difere):
    """A centavo of the TE is worth R$ 0,10, and so is one m³ of the VAE. The CTA has a centavo of its own."""
    tabelas = atacado("Alfa 1 20 10000 100"), lista("VET 5", f"CTA {cta}")
    assert len(achados("receita-difere-do-cta", *tabelas)) == difere
    assert achados("receita-difere-do-cta", tabelas[0], lista("CTA -")) == []


def test_a_percentage_moves_the_base_that_the_next_cycle_keeps():
    tabelas = calcular("atacado", CUSTOS, municipios=MUNICIPIOS).tabelas
    movidas = calcular("reajuste-linear", tabelas=[*tabelas, lista("Multa 2")], reajuste_pct=10).tabelas
    assert [coluna(movidas[0], "te"), *(coluna(t, "valor") for t in movidas[1:])] == [
        "1100.00 1375.00 1540.00",
        "1100.00",
        "2.00",
    ]
    assert partida_da_reclassificacao({"afr": 1, "moeda": "R$"}, movidas) == {"moeda": "R$", "tb_vigente": "1100.00"}


def test_towns_in_the_search_and_in_the_simulator():
    tabelas = [lista("CTA 1"), atacado("Alfa 1 20 1206 100", "Beta 1 20 2400 -", "Gama 2 30 - 125")]
    assert dito([SETORES["atacado"].lugares(tabelas), SETORES["atacado"].tipicos(tabelas)]) == texto("""
        - - {nome: Alfa, preco: O município paga R$ 100,00 por 1.000 m³.}
          - {nome: Beta}
          - {nome: Gama, preco: O município paga R$ 125,00 por 1.000 m³.}
        - [{rotulo: Alfa, 101 m³, pedido: {tabela: atacado, volume: 101, classe: Alfa}}]
    """)
    assert calcular("conta", tabela=tabelas[1], classe="Gama", volume=2000).total == 250


def test_a_moved_base_is_published_to_the_centavo():
    """The next cycle starts from the published figure: 1.000 × 1,0412345 is 1.041,23."""
    movida = calcular(
        "reajuste-linear",
        tabelas=[lista("Tarifa base (TB)|1000"), atacado("Alfa 1 20 24000 1000")],
        reajuste_pct="4.12345",
    )
    assert movida.tabelas[0].linhas[0]["valor"] == "1041.23"
