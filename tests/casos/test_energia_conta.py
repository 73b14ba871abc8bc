"""Electricity bills at R$ 1,00 a kWh on the convencional tariff."""

from decimal import Decimal as D

import pytest

from tarifas.calculo.energia.conta.tipicos import tipicos
from tarifas.calculo.energia.fatura import comparar_modalidades, consumidores
from tarifas.calculo.energia.simulador import DeEnergia
from tests.apoio.casos import calcular, do_tipo, lista
from tests.apoio.dito import dito, recusa, texto


def energia(*linhas, **campos):
    return do_tipo("energia", "subgrupo modalidade posto unidade tusd te classe subclasse", *linhas, **campos)


TABELA = energia(
    "B1 Convencional - MWh 600 400 Residencial",
    "B1|Convencional||MWh|500|300|Residencial|Baixa renda",
    "B1 Branca Ponta MWh 1600 400 Residencial",
    "B1 Branca Intermediário MWh 1100 400 Residencial",
    "B1|Branca|Fora de ponta|MWh|100|400|Residencial",
    "B2 Convencional - MWh 900 - Rural",
    "A4 Verde - kW 20 1",
    "A4 Verde Ponta MWh - 2000",
    "A4|Verde|Fora ponta|MWh|100|400",
    "A4 Azul Ponta kW 50",
    "A4 Geração - kW 5",
)
SOCIAL, VERDE = {"subclasse": "baixa renda", "em": "2020-01-01"}, {"subgrupo": "A4", "modalidade": "Verde"}


def cobrar(*partes, tabelas=(TABELA,), **pedido):
    return calcular("conta", {"subgrupo": "B1"}, *partes, pedido, tabelas=tabelas)


def itens(*partes, **pedido):
    return [f"{item.descricao} = {item.valor}" for item in cobrar(*partes, **pedido).itens]


def test_the_minimum_is_30_50_or_100_kwh():
    assert [cobrar(kwh=0, fases=fases).total for fases in (1, 2, 3)] == [30, 50, 100]
    assert itens(kwh=30, fases=1) == ["Energia = 30.00"]
    assert dito(cobrar(kwh=20, fases=1, bandeira_100kwh=10).memoria) == texto("""
        Conta de energia:
          - Consumo: 20 kWh
          - Tarifa: B1, Residencial, Convencional
          - Mínimo da ligação monofásica: 30 kWh
          - Energia: kWh × (TUSD + TE) ÷ 1.000 = 20 × (600,00 + 400,00) ÷ 1.000 = R$ 20 [Tarifas de aplicação em vigor]
          - Mínimo: kWh × (TUSD + TE) ÷ 1.000 = 30 × (600,00 + 400,00) ÷ 1.000 = R$ 30 [Tarifas de aplicação em vigor]
          - Complemento até o mínimo de 30 kWh: mínimo − energia = 30 − 20 = R$ 10 [REN ANEEL 1.000/2021, custo de
            ↳ disponibilidade]
          - Bandeira tarifária: kWh faturados × adicional ÷ 1.000 = 30 × 100 ÷ 1.000 = R$ 3 [Adicional informado]
          - Subtotal: soma dos itens = 20 + 10 + 3 = R$ 33 [Tarifas de aplicação em vigor]
          - Total da conta: Arredondamento a 2 casas, meio para cima = 33 = R$ 33,00
          - Não foram somados: PIS/Cofins, ICMS, contribuição de iluminação pública.
    """)
    assert itens(modalidade="Branca", kwh=40, kwh_ponta=0, fases=1) == [
        "Energia: ponta = 0.00",
        "Energia: fora de ponta = 20.00",
        "Complemento até o mínimo de 30 kWh = 10.00",
    ]
    assert itens(modalidade="Branca", kwh_ponta=15, fases=1) == ["Energia: ponta = 30.00"]
    assert recusa(lambda: cobrar(VERDE, kwh_ponta=1, fases=1)) == "fases: O mínimo por número de fases é só do grupo B."


@pytest.mark.parametrize(
    ("dia", "total"),
    [("2010-01-21", "192.4"), ("2025-07-04", "192.4"), ("2025-07-05", "176")],
)
def test_the_social_bands_of_each_law(dia, total):
    """300 kWh at 0,80: 30 × 35% + 70 × 60% + 120 × 90% + 80 until 04/07/2025, and then all but the first 80."""
    assert cobrar(SOCIAL, kwh=300, em=dia).total == D(total)


def test_the_social_bands():
    indigena = energia("B1|Convencional||MWh|1000||Residencial|Baixa renda indígena")
    assert cobrar(SOCIAL, kwh=300, tabelas=[indigena]).total == 218  # 0 + 50 × 60% + 120 × 90% + 80
    assert dito(cobrar(SOCIAL, kwh=100, bandeira_100kwh=10).memoria) == texto("""
        Conta de energia:
          - Consumo: 100 kWh
          - Tarifa: B1, Residencial, Baixa renda, Convencional
          - Energia: 30 kWh com 65% de desconto: kWh × (TUSD + TE) × (1 − desconto) ÷ 1.000 = 30 × (500,00 + 300,00) ×
            ↳ (1 − 65%) ÷ 1.000 = R$ 8,4 [Lei 12.212/2010, art. 1º]
          - Energia: 70 kWh com 40% de desconto: kWh × (TUSD + TE) × (1 − desconto) ÷ 1.000 = 70 × (500,00 + 300,00) ×
            ↳ (1 − 40%) ÷ 1.000 = R$ 33,6 [Lei 12.212/2010, art. 1º]
          - Bandeira tarifária: kWh faturados, menos os descontos, × adicional ÷ 1.000 = 52,5 × 100 ÷ 1.000 = R$ 5,25
            ↳ [Adicional informado]
          - Subtotal: soma dos itens = 8,4 + 33,6 + 5,25 = R$ 47,25 [Tarifas de aplicação em vigor]
          - Total da conta: Arredondamento a 2 casas, meio para cima = 47,25 = R$ 47,25
          - Não foram somados: custo de disponibilidade, PIS/Cofins, ICMS, contribuição de iluminação pública.
    """)
    assert itens(SOCIAL, kwh=0) == ["Energia: 0 kWh com 65% de desconto = 0.00"]
    assert itens(SOCIAL, kwh="30.5", parametros={"baixa_renda_desconto_1_pct": 50}) == [
        "Energia: 30 kWh com 50% de desconto = 12.00",
        "Energia: 0,5 kWh com 40% de desconto = 0.24",
    ]
    obtido = cobrar(SOCIAL, kwh=1, parametros={"baixa_renda_desconto_1_pct": 50}).memoria.passos[0]
    assert dito(obtido) == texto("""
        Energia: 1 kWh com 50% de desconto: kWh × (TUSD + TE) × (1 − desconto) ÷ 1.000 = 1 × (500,00 + 300,00) × (1 −
          ↳ 50%) ÷ 1.000 = R$ 0,4 [Parâmetros do contrato]
    """)
    assert [cobrar(SOCIAL, kwh=kwh, fases=3, em="2026-01-01").total for kwh in (80, 81)] == [0, 16]
    assert cobrar(SOCIAL, kwh=10, fases=2).total == 18  # 0,80 × (30 × 35% + 20 × 60%)
    assert (
        recusa(lambda: cobrar(SOCIAL, kwh=1, em="2010-01-20"))
        == "em: As faixas da baixa renda dependem da data da conta; informe uma a partir de 21/01/2010."
    )
    assert (
        recusa(lambda: cobrar(SOCIAL, kwh=1, parametros={"baixa_renda_limite_2": 30}))
        == "Nos parâmetros do contrato, cada faixa da baixa renda precisa de um limite maior que o anterior."
    )
    assert (
        recusa(lambda: cobrar(SOCIAL, kwh=1, em="2026-01-01", parametros={"baixa_renda_desconto_2_pct": 5}))
        == "Nos parâmetros do contrato, cada faixa da baixa renda precisa de um limite maior que o anterior."
    )


def test_a_published_band_is_used_only_within_two_centavos_of_the_laws():
    def conta(primeira):
        linhas = (
            f"B1|Convencional||MWh|{v}||Residencial|Baixa renda, faixa {n}" for n, v in ((1, primeira), (4, 1000))
        )
        memoria = cobrar(SOCIAL, kwh=30, tabelas=[energia(*linhas)]).memoria
        return memoria.passos[0].texto, memoria.notas[0]

    assert conta("350.02") == ("R$ 10,5006", "As tarifas publicadas para cada faixa da baixa renda já têm o desconto.")
    assert conta("350.03") == (
        "R$ 10,5",
        "Valem as faixas da data da conta (Lei 12.212/2010, art. 1º), sobre a tarifa sem desconto.",
    )


def test_a_bandeira_in_any_unit():
    def com(linha, nome="vermelha-1"):
        return itens(kwh=100, bandeira=nome, tabelas=[TABELA, lista(linha, titulo="Bandeiras")])[1]

    unidades = ("50|R$/MWh", "5|R$/100 kWh", "5|R$/100kWh", "0.05|R$/kWh")
    assert {com(f"Vermelha patamar I|{valor}") for valor in unidades} == {"Bandeira vermelha, patamar 1 = 5.00"}
    assert com("Amarela|5", "verde") == "Bandeira verde = 0.00"
    assert (
        recusa(lambda: com("Vermelha 1|5"))
        == "bandeira: A tabela “Bandeiras” não diz se o adicional é por MWh ou por kWh."
    )
    assert recusa(lambda: com("Vermelha 1|")) == texto("""
        bandeira: A concessão não tem o valor da bandeira vermelha, patamar 1 nesta data. Em vez do nome, informe o
          ↳ adicional a cada 100 kWh.
    """)
    assert (
        recusa(lambda: com("Amarela|5", "roxa"))
        == "bandeira: “roxa” não é uma bandeira; use verde, amarela, vermelha-1, vermelha-2 ou escassez-hidrica."
    )
    assert (
        recusa(lambda: cobrar(kwh=1, bandeira="verde", bandeira_100kwh=0))
        == "bandeira: Informe a bandeira pelo nome ou pelo valor, não pelos dois."
    )


def test_demand_and_postos():
    obtido = cobrar(
        VERDE, kwh=100, kwh_ponta=10, kwh_intermediario=0, demanda_kw=2, pis_cofins_pct=20, icms_pct=50
    ).memoria
    assert dito(obtido) == texto("""
        Conta de energia:
          - Consumo: 100 kWh
          - Consumo: ponta: 10 kWh
          - Consumo: intermediário: 0 kWh
          - Consumo: fora de ponta: 90 kWh
          - Tarifa: A4, Verde
          - PIS/Cofins: 20%
          - ICMS: 50%
          - Energia: ponta: kWh × (TUSD + TE) ÷ 1.000 = 10 × (0 + 2.000,00) ÷ 1.000 = R$ 20 [Tarifas de aplicação em
            ↳ vigor]
          - Energia: fora de ponta: kWh × (TUSD + TE) ÷ 1.000 = 90 × (100,00 + 400,00) ÷ 1.000 = R$ 45 [Tarifas de
            ↳ aplicação em vigor]
          - Demanda: kW × (TUSD + TE) = 2 × (20,00 + 1,00) = R$ 42 [Tarifas de aplicação em vigor]
          - Subtotal: soma dos itens = 20 + 45 + 42 = R$ 107 [Tarifas de aplicação em vigor]
          - Com PIS/Cofins por dentro: subtotal ÷ (1 − alíquota) = 107 ÷ (1 − 20%) = R$ 133,75 [Leis 10.637/2002 e
            ↳ 10.833/2003; o ICMS fica fora da base (STF, RE 574.706)]
          - Com ICMS por dentro: subtotal ÷ (1 − alíquota) = 133,75 ÷ (1 − 50%) = R$ 267,5 [Lei Complementar 87/1996,
            ↳ art. 13, § 1º]
          - Total da conta: Arredondamento a 2 casas, meio para cima = 267,5 = R$ 267,50
          - Não foram somados: bandeira, ultrapassagem de demanda, energia reativa, contribuição de iluminação pública.
    """)
    assert dito(cobrar(VERDE, kwh_ponta=1, demanda_ponta_kw=0).memoria.notas) == texto("""
        - Esta tarifa também cobra demanda; a que não foi informada não entra na conta.
        - Não foram somados: bandeira, PIS/Cofins, ICMS, ultrapassagem de demanda, energia reativa, contribuição de
          ↳ iluminação pública.
    """)
    assert (
        recusa(lambda: cobrar(VERDE, kwh=1))
        == "kwh_ponta: Nesta modalidade, informe o consumo por posto: ponta e fora de ponta."
    )
    assert (
        recusa(lambda: cobrar(VERDE, kwh_intermediario=1))
        == "kwh_intermediario: A4, Verde não tem tarifa no posto intermediário."
    )
    assert (
        recusa(lambda: cobrar(VERDE, demanda_fora_ponta_kw=1))
        == "demanda_fora_ponta_kw: A4, Verde tem uma demanda única, sem posto."
    )
    assert (
        recusa(lambda: cobrar(VERDE, modalidade="Azul", demanda_kw=1))
        == "demanda_kw: A4, Azul cobra a demanda por posto."
    )
    assert recusa(lambda: cobrar(VERDE, modalidade="Azul", kwh=1)) == "kwh: A4, Azul não tem tarifa por MWh."
    assert (
        recusa(lambda: cobrar(demanda_kw=1)) == "demanda_kw: B1, Residencial, Convencional não tem tarifa de demanda."
    )


def test_a_request_must_agree_with_itself():
    assert recusa(lambda: cobrar()) == "kwh: Informe o consumo, em kWh."
    assert recusa(lambda: cobrar(kwh=5, kwh_ponta=6)) == "kwh: Os postos somam 6 kWh, e o total é de 5 kWh."
    assert (
        recusa(lambda: cobrar(kwh=5, leitura_atual="2025-01-01"))
        == "leitura_anterior: Informe as datas das duas leituras."
    )
    assert (
        recusa(lambda: cobrar(kwh=5, leitura_anterior="2025-01-01"))
        == "leitura_atual: Informe as datas das duas leituras."
    )
    assert (
        recusa(lambda: cobrar(kwh=5, leitura_anterior="2025-01-01", leitura_atual="2025-01-01"))
        == "leitura_atual: A leitura atual deve ser posterior à anterior."
    )


def test_two_tables_weigh_by_their_days():
    def conta(anterior):
        vigencias = [
            {"desde": "2025-01-01", "tabela": TABELA},
            {"desde": "2025-01-21", "tabela": energia("B1 Convencional - MWh 4000")},
        ]
        return calcular(
            "conta", subgrupo="B1", kwh=30, vigencias=vigencias, leitura_anterior=anterior, leitura_atual="2025-01-30"
        )

    assert conta("2024-12-31").total == 60  # 20 days at 30 and 10 at 120
    assert dito(conta("2024-12-31").memoria) == texto("""
        Conta de energia:
          - Consumo: 30 kWh
          - Leituras: 31/12/2024 e 30/01/2025
          - Dias faturados: 30
          - Desde 01/01/2025 – Tarifa: B1, Residencial, Convencional
          - Desde 21/01/2025 – Tarifa: B1, Convencional
          - Desde 01/01/2025 – Energia: kWh × (TUSD + TE) ÷ 1.000 = 30 × (600,00 + 400,00) ÷ 1.000 = R$ 30 [Tarifas de
            ↳ aplicação em vigor]
          - Desde 01/01/2025 – Parte: valor × dias ÷ dias faturados = 30 × 20 ÷ 30 = R$ 20 [Tarifas de aplicação em
            ↳ vigor]
          - Desde 21/01/2025 – Energia: kWh × (TUSD + TE) ÷ 1.000 = 30 × (4.000,00 + 0) ÷ 1.000 = R$ 120 [Tarifas de
            ↳ aplicação em vigor]
          - Desde 21/01/2025 – Parte: valor × dias ÷ dias faturados = 120 × 10 ÷ 30 = R$ 40 [Tarifas de aplicação em
            ↳ vigor]
          - Subtotal: soma dos itens = 60 = R$ 60 [Tarifas de aplicação em vigor]
          - Total da conta: Arredondamento a 2 casas, meio para cima = 60 = R$ 60,00
          - Não foram somados: bandeira, custo de disponibilidade, PIS/Cofins, ICMS, contribuição de iluminação
            ↳ pública.
    """)
    assert (
        recusa(lambda: conta("2024-12-30")) == "leitura_anterior: Não há tarifas de aplicação em vigor em 31/12/2024."
    )


def test_the_dry_season_is_may_to_november():
    antiga = energia("B1|Convencional|Ponta seca|MWh|2000", "B1|Convencional|Ponta úmida|MWh|1000")
    assert [cobrar(tabelas=[antiga], kwh_ponta=1, em=f"2012-{mes}-15").total for mes in (4, 5, 11, 12)] == [1, 2, 2, 1]
    assert (
        recusa(lambda: cobrar(tabelas=[antiga], kwh_ponta=1))
        == "em: Esta tarifa tem período seco e úmido; informe a data da conta."
    )


def test_a_row_that_is_not_the_ordinary_one_is_asked_for_by_name():
    b4 = energia(
        "B4|Convencional||MWh|1000||Iluminação pública|B4a – rede",
        "B4|Convencional||MWh|2000||Iluminação pública|B4b – rede",
    )
    assert cobrar(tabelas=[b4], subgrupo="B4", subclasse="b4b", kwh=1).total == 2
    assert (
        recusa(lambda: cobrar(tabelas=[b4], subgrupo="B4", kwh=1))
        == "subclasse: Informe o campo subclasse. Opções: “B4a – rede” ou “B4b – rede”."
    )
    assert (
        recusa(lambda: cobrar(tabelas=[b4], subgrupo="B4", subclasse="rede", kwh=1))
        == "subclasse: Mais de uma tarifa atende ao pedido. Opções: “B4a – rede” ou “B4b – rede”."
    )
    assert recusa(lambda: cobrar(tabelas=[b4], subgrupo="B4", subclasse="iluminação", kwh=1)) == texto("""
        subclasse: Não há tarifa de aplicação com subclasse “iluminação” para este consumidor. Opções: “B4a – rede” ou
          ↳ “B4b – rede”.
    """)
    assert (
        recusa(lambda: cobrar(tabelas=[energia("B1 Convencional - MWh 1 1", "B1 Convencional - MWh 2 1")], kwh=1))
        == "subgrupo: Há mais de uma tarifa publicada para B1, Convencional: 2,00 e 3,00."
    )
    assert (
        recusa(lambda: cobrar(tabelas=[energia("B1 Convencional - MWh 1 1 Comercial")], kwh=1))
        == "classe: Informe o campo classe. Opções: “Comercial”."
    )
    assert (
        recusa(lambda: cobrar(tabelas=[energia("B1 Convencional - MWh 1 1", titulo="Base econômica")], kwh=1))
        == "tabela: Nenhuma das tabelas é de tarifas de aplicação."
    )


def test_the_simulator_compares_branca_and_convencional():
    simulador = DeEnergia([TABELA], {"energia": "meio_acima"})

    def simular(consumidor="b1-residencial", **dados):
        resposta = simulador.simular({"consumidor": consumidor, "kwh": 30, **dados})
        return resposta.totais, resposta.conclusao.partition(" Os itens")[0]

    assert dito(simular()) == texto("""
        - [[Convencional; R$ 30,00]]
        - Não foram somados: bandeira, custo de disponibilidade, PIS/Cofins, ICMS, contribuição de iluminação pública.
    """)
    assert (
        dito(simular(ponta=0)) == "[[[Convencional; R$ 30,00]; [Branca; R$ 15,00]]; A Branca sai R$ 15,00 mais barata.]"
    )
    assert dito(simular(ponta=10)) == "[[[Convencional; R$ 30,00]; [Branca; R$ 30,00]]; As duas empatam.]"
    assert (
        dito(simular(ponta=D("10.2")))
        == "[[[Convencional; R$ 30,00]; [Branca; R$ 30,30]]; A Branca sai R$ 0,30 mais cara.]"
    )
    obtido = simular("b2-rural", ponta=1, fases=1, bandeira="verde", icms_pct=10, pis_cofins_pct=10)
    assert dito(obtido) == texto("""
        - [[Convencional; R$ 33,33]]
        - Este consumidor não tem a Branca. Não foram somados: contribuição de iluminação pública.
    """)
    assert simular(ponta=1, modalidade="branca")[0] == [("Branca", "R$ 16,50")]
    assert recusa(lambda: simular(kwh=None, **{"fora-ponta": -1})) == "fora-ponta: Deve ser maior ou igual a 0."
    assert dito([(p.nome, p.tipo, p.obrigatoria, p.extra, *p.opcoes) for p in simulador.perguntas()]) == texto("""
        - [kwh; quantidade; False; False]
        - [consumidor; opcao; True; False; b1-residencial; b1-residencial-baixa-renda; b2-rural; a4]
        - [ponta; quantidade; False; True]
        - [intermediario; quantidade; False; True]
        - [fora-ponta; quantidade; False; True]
        - [fases; opcao; False; True; 1; 2; 3]
        - [bandeira; opcao; False; True; verde; amarela; vermelha-1; vermelha-2; escassez-hidrica]
        - [bandeira_100kwh; numero; False; True]
        - [pis_cofins_pct; numero; False; True]
        - [icms_pct; numero; False; True]
        - [leitura_anterior; data; False; True]
        - [leitura_atual; data; False; True]
        - [modalidade; opcao; False; True; convencional; branca; verde; azul]
        - [demanda_kw; quantidade; False; True]
        - [demanda_ponta_kw; quantidade; False; True]
        - [demanda_fora_ponta_kw; quantidade; False; True]
    """)
    assert dito([simulador.respostas(tipico.pedido) for tipico in tipicos([TABELA])]) == texto("""
        - {consumidor: b1-residencial, kwh: 150}
        - {consumidor: b1-residencial-baixa-renda, kwh: 120}
        - {consumidor: b2-rural, kwh: 300}
        - {consumidor: a4, modalidade: verde, kwh: 30000, ponta: 3000, demanda_kw: 100}
    """)


def test_the_comparison_of_release_1_0():
    todos = consumidores(TABELA)
    assert dito(todos) == texto("""
        b1-residencial:
          nome: B1, Residencial
          convencional: [600.00; 400.00]
          branca: {ponta: [1600.00; 400.00], intermediario: [1100.00; 400.00], fora-ponta: [100.00; 400.00]}
        b2-rural: {nome: B2, Rural, convencional: [900.00; 0]}
    """)
    consumo = {"ponta": D(1), "intermediario": D(2), "fora-ponta": D(4)}
    assert dito(comparar_modalidades(todos["b1-residencial"], consumo, "R$", "meio_acima")) == texto("""
        memoria:
          Conta de energia:
            - Consumidor: B1, Residencial
            - Consumo: ponta: 1 kWh
            - Consumo: intermediário: 2 kWh
            - Consumo: fora de ponta: 4 kWh
            - Convencional: kWh × (TUSD + TE) ÷ 1.000 = 7 × (600,00 + 400,00) ÷ 1.000 = R$ 7 [Tarifas de aplicação em
              ↳ vigor]
            - Total na convencional: Arredondamento a 2 casas, meio para cima = 7 = R$ 7,00
            - Branca: ponta: kWh × (TUSD + TE) ÷ 1.000 = 1 × (1.600,00 + 400,00) ÷ 1.000 = R$ 2 [Tarifas de aplicação
              ↳ em vigor]
            - Branca: intermediário: kWh × (TUSD + TE) ÷ 1.000 = 2 × (1.100,00 + 400,00) ÷ 1.000 = R$ 3 [Tarifas de
              ↳ aplicação em vigor]
            - Branca: fora de ponta: kWh × (TUSD + TE) ÷ 1.000 = 4 × (100,00 + 400,00) ÷ 1.000 = R$ 2 [Tarifas de
              ↳ aplicação em vigor]
            - Branca: soma dos postos = 2 + 3 + 2 = R$ 7 [Tarifas de aplicação em vigor]
            - Total na Branca: Arredondamento a 2 casas, meio para cima = 7 = R$ 7,00
            - Não entram tributos, bandeiras, contribuição de iluminação pública nem custo de disponibilidade.
        convencional: 7.00
        branca: 7.00
    """)
    assert comparar_modalidades(todos["b2-rural"], consumo, "R$", "meio_acima").branca is None


def test_the_bill_names_what_it_leaves_out():
    def fora(*partes, **pedido):
        return cobrar(*partes, **pedido).memoria.notas[0].removeprefix("Não foram somados: ")

    impostos = {"pis_cofins_pct": 5, "icms_pct": 18}
    assert fora(impostos, kwh=40, fases=1, bandeira_100kwh=0) == "contribuição de iluminação pública."
    assert fora(VERDE, impostos, kwh_ponta=1, demanda_kw=10) == (
        "bandeira, ultrapassagem de demanda, energia reativa, contribuição de iluminação pública."
    )
