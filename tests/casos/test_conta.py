"""A bill by volume: R$ 2,00 a m³ up to 10 m³, R$ 3,00 above, and a fixed term of R$ 5,00."""

from datetime import date
from decimal import Decimal as D
from fractions import Fraction

import pytest

from tarifas.calculo.conta.base import repartir
from tarifas.calculo.conta.pedido import Condicoes
from tarifas.calculo.conta.vigencias import Tarifa, Vigencias
from tarifas.calculo.conta.volume import cobrar_medido, quebras
from tarifas.calculo.escala import escala_de
from tests.apoio.casos import calcular, do_tipo, faixas, lista, pedagio
from tests.apoio.dito import dito, recusa, texto

AGUA = faixas("10 2 5", "- 3 5", chave="agua", titulo="Água")
MINIMA = faixas("10 0 20", "20 3 20", "- 4 20")
POR_CLASSE = faixas("- 2 - Casa", "- 4 - Loja", regra="por_classe")
JUNHO = {"leitura_anterior": "2025-05-31", "leitura_atual": "2025-06-30"}


def total(tabela=AGUA, **campos):
    return calcular("conta", tabela=tabela, **campos).total


def itens(**campos):
    return "; ".join(f"{item.descricao} {item.valor}" for item in calcular("conta", **campos).itens)


def test_every_step_of_a_bill_across_a_change():
    """44 m³ × 0,5 ÷ 2 = 11 each. A third of 2 × 42,00 and two thirds of 2 × 11,00, then ÷ 0,9 ÷ 0,8."""
    vigencias = [
        {"desde": "2025-01-01", "tabela": AGUA.com(esgoto_pct=50)},
        {"desde": "2025-06-11", "tabela": faixas("- 1", chave="agua")},
    ]
    pedido = {"volume": 44, "fator_correcao": "0.5", "economias": 2, "pis_cofins_pct": 10, "icms_pct": 20}
    conta = calcular("conta", JUNHO, pedido, vigencias=vigencias)
    assert conta.total == D("59.26")
    assert dito([conta.quadro, conta.memoria]) == texto("""
        - Itens da conta:
            - Item | Valor (R$)
            - Consumo, de 01/06/2025 a 10/06/2025 | 15,34
            - Termo fixo, de 01/06/2025 a 10/06/2025 | 3,33
            - Esgoto (50% da água), de 01/06/2025 a 10/06/2025 | 9,33
            - Consumo, de 11/06/2025 a 30/06/2025 | 14,67
            - PIS/Cofins (10%) | 4,74
            - ICMS (20%) | 11,85
            - Total | 59,26
        - Conta:
            - Volume medido: 44 m³
            - Período faturado: 01/06/2025 a 30/06/2025
            - Dias faturados: 30
            - 01/06/2025 a 10/06/2025 – Tabela: Água
            - 01/06/2025 a 10/06/2025 – Regra de faturamento: Em cascata
            - 01/06/2025 a 10/06/2025 – Classe atingida: 2
            - 11/06/2025 a 30/06/2025 – Regra de faturamento: Em cascata
            - 11/06/2025 a 30/06/2025 – Classe atingida: 1
            - PIS/Cofins: 10%
            - ICMS: 20%
            - Volume corrigido: volume × fator de correção = 44 × 0,5 = 22 m³ [Regra de faturamento da conta]
            - Volume por economia: volume ÷ economias = 22 ÷ 2 = 11 m³ [Regra de faturamento da conta]
            - 01/06/2025 a 10/06/2025 – Parcela da classe 1: volume na faixa × preço = (10 − 0) × 2,000000 = R$ 20
              ↳ [Nota de faturamento da tabela]
            - 01/06/2025 a 10/06/2025 – Parcela da classe 2: volume na faixa × preço = (11 − 10) × 3,000000 = R$ 3
              ↳ [Nota de faturamento da tabela]
            - 01/06/2025 a 10/06/2025 – Termo fixo: valor da classe atingida = 5,00 = R$ 5 [Nota de faturamento da
              ↳ tabela]
            - 01/06/2025 a 10/06/2025 – Esgoto: conta de água × percentual = 28 × 50% = R$ 14 [Nota de faturamento da
              ↳ tabela]
            - 01/06/2025 a 10/06/2025 – Subtotal: soma das parcelas = 23 + 5 + 14 = R$ 42 [Nota de faturamento da
              ↳ tabela]
            - 01/06/2025 a 10/06/2025 – Todas as economias: subtotal × economias = 42 × 2 = R$ 84 [Regra de
              ↳ faturamento da conta]
            - 01/06/2025 a 10/06/2025 – Proporcional aos dias: valor × dias sob a tabela ÷ dias faturados = 84 × 10 ÷
              ↳ 30 = R$ 28 [Regra de faturamento da conta]
            - 11/06/2025 a 30/06/2025 – Parcela da classe 1: volume na faixa × preço = (11 − 0) × 1,000000 = R$ 11
              ↳ [Nota de faturamento da tabela]
            - 11/06/2025 a 30/06/2025 – Subtotal: soma das parcelas = 11 = R$ 11 [Nota de faturamento da tabela]
            - 11/06/2025 a 30/06/2025 – Todas as economias: subtotal × economias = 11 × 2 = R$ 22 [Regra de
              ↳ faturamento da conta]
            - 11/06/2025 a 30/06/2025 – Proporcional aos dias: valor × dias sob a tabela ÷ dias faturados = 22 × 20 ÷
              ↳ 30 = R$ 14,6666666666… [Regra de faturamento da conta]
            - Com PIS/Cofins por dentro: subtotal ÷ (1 − alíquota) = 42,6666666666… ÷ (1 − 10%) = R$ 47,4074074074…
              ↳ [Leis 10.637/2002 e 10.833/2003; o ICMS fica fora da base (STF, RE 574.706)]
            - Com ICMS por dentro: subtotal ÷ (1 − alíquota) = 47,4074074074… ÷ (1 − 20%) = R$ 59,2592592592… [Lei
              ↳ Complementar 87/1996, art. 13, § 1º]
            - Total da conta: Arredondamento a 2 casas, meio para cima = 59,2592592592… = R$ 59,26
            - A tarifa mudou no período: todo o volume é calculado em cada tabela, que pesa pelos seus dias.
            - Só o total é arredondado; os itens são ajustados em até um centavo para que somem o total.
    """)


def test_a_plain_bill_has_no_step_for_what_was_not_asked():
    assert dito(calcular("conta", tabela=AGUA.com(regra="independente", acrescimo=1), volume=11)) == texto("""
        memoria:
          Conta:
            - Volume medido: 11 m³
            - Dias faturados: 30
            - Tabela: Água
            - Regra de faturamento: Independente
            - Classe atingida: 2
            - Consumo na classe 2: volume × preço = 11 × 3,000000 = R$ 33 [Nota de faturamento da tabela]
            - Termo fixo: valor da classe atingida = 5,00 = R$ 5 [Nota de faturamento da tabela]
            - Custo do gás: volume × acréscimo = 11 × 1 = R$ 11 [Notas da tabela]
            - Subtotal: soma das parcelas = 33 + 5 + 11 = R$ 49 [Nota de faturamento da tabela]
            - Total da conta: Arredondamento a 2 casas, meio para cima = 49 = R$ 49,00
        total: 49.00
        itens:
          - {descricao: Consumo, valor: 33.00}
          - {descricao: Termo fixo, valor: 5.00}
          - {descricao: Custo do gás, valor: 11.00}
    """)
    assert itens(tabela=faixas("- 2"), volume=0) == "Consumo 0.00"


@pytest.mark.parametrize(
    ("campos", "volume", "esperado"),
    [
        ({}, 10, 25),
        ({}, 11, 28),
        ({"volume_minimo": 8}, 7, 21),
        ({"volume_minimo": 8}, 9, 23),
        ({"periodo": "dia"}, 301, 608),  # the limit is 300 m³
        ({"periodo": "semana"}, 50, "112.14"),  # the limit is 300 ÷ 7
    ],
)
def test_limits_and_the_minimum_volume(campos, volume, esperado):
    assert total(AGUA.com(**campos), volume=volume) == D(esperado)


def test_the_minimum_volume_is_a_step_only_when_it_bites():
    def passos(volume):
        return calcular("conta", tabela=faixas("- 2", volume_minimo=8), volume=volume).memoria.passos[0].descricao

    assert (passos(7), passos(8)) == ("Volume mínimo", "Parcela da classe 1")


@pytest.mark.parametrize(
    ("tabela", "volume", "parametros", "esperado"),
    [
        (AGUA, 20, {}, 35),  # 5 + 15 × 1 + 5 × 3
        (AGUA, 4, {}, 9),
        (AGUA, 20, {"tarifa_social_pct": 100, "tarifa_social_volume": 10}, 35),  # 5 + 0 + 10 × 3
        (AGUA.com(regra="independente"), 20, {}, 35),
        (MINIMA, 4, {}, 10),  # half of the minimum
        (MINIMA, 20, {}, 30),  # 15 × 1 + 5 × 3
        (MINIMA, 4, {"tarifa_social_volume": 5}, 15),  # half of half of the minimum comes off
        (MINIMA.com(regra="independente"), 4, {}, 10),
        (MINIMA.com(regra="independente"), 20, {}, 50),  # 20 + 15 × 1 + 5 × 3
        (faixas("10 9", "- 1", regra="independente"), 20, {}, 20),  # the benefit never costs more
    ],
)
def test_the_tarifa_social(tabela, volume, parametros, esperado):
    assert total(tabela, volume=volume, tarifa_social=True, parametros=parametros) == esperado


def test_sewage_and_charges_ride_on_the_consumers_table():
    esgoto, encargo = faixas("- 1", chave="esgoto", esgoto_de="agua"), faixas("- 0.5", chave="trcf", encargo="trcf")
    todas = {"tabelas": [AGUA, esgoto, encargo], "volume": 10}
    assert itens(**todas) == "Consumo 20.00; Termo fixo 5.00; Esgoto 10.00; trcf 5.00"
    assert itens(**todas, sem_esgoto=True) == "Consumo 20.00; Termo fixo 5.00; trcf 5.00"
    assert itens(**todas, chave="trcf") == "Consumo 5.00"
    assert itens(tabelas=[AGUA.com(inclui=["trcf"]), encargo], volume=10) == "Consumo 20.00; Termo fixo 5.00"
    assert total(AGUA.com(esgoto_pct=80), volume=10, sem_esgoto=True) == 25
    assert dito(
        calcular("conta", tabelas=[faixas("- 2", chave="agua"), esgoto.com(titulo="Coleta")], volume=1).memoria
    ) == texto("""
        Conta:
          - Volume medido: 1 m³
          - Dias faturados: 30
          - Regra de faturamento: Em cascata
          - Classe atingida: 1
          - Coleta – Regra de faturamento: Em cascata
          - Coleta – Classe atingida: 1
          - Parcela da classe 1: volume na faixa × preço = (1 − 0) × 2,000000 = R$ 2 [Nota de faturamento da tabela]
          - Coleta – Parcela da classe 1: volume na faixa × preço = (1 − 0) × 1,000000 = R$ 1 [Nota de faturamento da
            ↳ tabela]
          - Subtotal: soma das parcelas = 2 + 1 = R$ 3 [Nota de faturamento da tabela]
          - Total da conta: Arredondamento a 2 casas, meio para cima = 3 = R$ 3,00
    """)
    por_classe = POR_CLASSE.com(chave="esgoto", esgoto_de="geral")
    assert itens(tabelas=[POR_CLASSE, por_classe], classe="loja", volume=1) == "Consumo 4.00; Esgoto 4.00"


def test_tables_sent_with_no_key():
    uma, outra, terceira = (faixas(f"- {preco}", chave="tabela") for preco in (2, 1, 7))
    assert itens(tabelas=[uma, outra], volume=10) == "Consumo 20.00; Esgoto 10.00"
    assert itens(tabelas=[uma, outra, terceira], chave="tabela-3", volume=10) == "Consumo 70.00"
    seguidas = [{"desde": "2025-06-16", "tabela": outra.com(chave="nova")}, {"desde": "2025-01-01", "tabela": uma}]
    assert calcular("conta", JUNHO, vigencias=seguidas, volume=10).total == 15
    assert [calcular("conta", vigencias=seguidas, volume=10, em=f"2025-06-{d}").total for d in (15, 16)] == [20, 10]


@pytest.mark.parametrize(("dias", "avisa"), [(1, "1 dia,"), (14, "14 dias,"), (15, ""), (47, ""), (48, "48 dias,")])
def test_a_period_that_is_no_month_is_noted(dias, avisa):
    fim = date.fromordinal(date(2025, 1, 1).toordinal() + dias)
    notas = calcular("conta", tabela=AGUA, volume=1, leitura_anterior="2025-01-01", leitura_atual=fim).memoria.notas
    assert [nota.startswith(f"O período tem {avisa}") for nota in notas] == [True] * bool(avisa)


def test_the_odd_centavos_go_to_the_largest_remainders():
    soma, partes = repartir([("a", Fraction("1.004")), ("b", Fraction("1.006")), ("c", Fraction("1.005"))])
    assert (soma, [p.valor for p in partes]) == (D("3.02"), [D("1.00"), D("1.01"), D("1.01")])


def test_a_bill_names_the_act_of_its_last_day_and_joins_equal_stretches():
    velha, nova = (
        Tarifa(AGUA, deliberacao="a", versao=1, ato="Ato A"),
        Tarifa(AGUA, "truncar", "b", None, "Fictício.", "Ato B"),
    )
    viradas = [date(2025, 6, dia) for dia in (1, 5, 30)]
    vigencias = Vigencias(date(2025, 6, 30), lambda dia: [nova if dia.day == 30 else velha], viradas)
    assert vigencias.trechos(viradas[0], viradas[2]) == [(viradas[0], 4), (viradas[1], 25), (viradas[2], 1)]
    conta = cobrar_medido(Condicoes.ler(JUNHO), Fraction("0.004"), vigencias)
    assert (conta.total, conta.deliberacao, conta.versao, conta.ilustrativo) == (5, "b", None, "Fictício.")
    assert [f"{d.rotulo}: {d.texto}" for d in conta.memoria.entradas if d.rotulo.endswith("Ato")] == [
        "01/06/2025 a 29/06/2025 – Ato: Ato A, versão 1",
        "30/06/2025 a 30/06/2025 – Ato: Ato B",
    ]


def test_the_volumes_at_which_a_bill_bends():
    vigencias = Vigencias.fixas([AGUA.com(periodo="dia", volume_minimo=4, tarifa_social=True)])
    assert quebras(Condicoes(economias=2, fator_correcao=3, tarifa_social=True), vigencias) == {200, 10, D("2.66")}


def test_what_a_bill_refuses():
    esgoto, depois = faixas("- 1", chave="esgoto", esgoto_de="agua"), {"desde": "2025-06-02", "tabela": AGUA}
    pedidos = [
        {},
        {"tabela": AGUA, "vigencias": [depois]},
        {"vigencias": [{"desde": "2025-01-01"}]},
        {"vigencias": [depois], **JUNHO},
        {"vigencias": [depois], "em": "2025-06-01"},
        {"vigencias": [depois, depois | {"desde": "2025-01-01"}]},
        {"tabelas": [AGUA, AGUA]},
        {"tabelas": [AGUA, MINIMA, faixas("- 1", chave="outra")]},
        {"tabelas": [AGUA.com(esgoto_pct=50), esgoto]},
        {"tabelas": [AGUA, esgoto.com(moeda="Cr$")]},
        {"tabela": AGUA, "chave": "luz"},
        {"tabela": lista("a 1")},
        {"tabela": AGUA, "praca": "Sul"},
        {"tabela": AGUA, "parametros": {"tarifa_social_pct": 101}},
        {"tabela": AGUA, "parametros": {"sorte": 1}},
        {"tabela": AGUA, "leitura_atual": "2025-06-30"},
        {"tabela": AGUA, "leitura_anterior": "2025-06-30"},
        {"tabela": AGUA, **JUNHO, "leitura_atual": "2025-05-31"},
        {"tabela": AGUA, "economias": 0},
        {"tabela": AGUA, "economias": 100_001},
        {"tabela": AGUA.com(inclui=["icms"]), "icms_pct": 12},
        {"tabela": faixas("0.5 1", periodo="semana"), "volume": 3},
    ]
    assert dito([recusa(lambda p=p: calcular("conta", {"volume": 1}, p)) for p in pedidos]) == texto("""
        - tabela: Informe a tabela, as tabelas ou as vigências; estas dispensam aquelas.
        - tabela: Informe a tabela, as tabelas ou as vigências; estas dispensam aquelas.
        - vigencias[0].tabela: Campo obrigatório.
        - leitura_anterior: O período da conta tem dias sem tabela: “agua” não estava em vigor em 01/06/2025.
        - tabela: Nenhuma tabela está em vigor em 01/06/2025.
        - em: Há mais de uma vigência: informe as datas das leituras, ou a data da conta.
        - tabelas: A tabela “agua” aparece mais de uma vez para a mesma data.
        - tabela: Informe a tabela: agua, geral ou outra.
        - tabela: O esgoto seria cobrado duas vezes: pelo percentual de “agua” e pela tabela “esgoto”.
        - tabela: As tabelas desta conta estão em moedas diferentes.
        - chave: Nenhuma das tabelas tem a chave “luz”.
        - tabela: Uma tabela do tipo “Lista de valores” não dá uma conta.
        - praca: Não se aplica a esta conta; os campos são tabela, classe, leitura_anterior, leitura_atual, economias,
          ↳ fator_correcao, tarifa_social, sem_esgoto, pis_cofins_pct, icms_pct e volume.
        - parametros.tarifa_social_pct: Deve ser menor ou igual a 100.
        - parametros.sorte: Parâmetro desconhecido.
        - leitura_anterior: Informe as datas das duas leituras, ou nenhuma.
        - leitura_atual: Informe as datas das duas leituras, ou nenhuma.
        - leitura_atual: Deve ser posterior à data da leitura anterior.
        - economias: Deve ser maior ou igual a 1.
        - economias: Deve ser menor ou igual a 100.000.
        - icms_pct: Os valores desta tabela já incluem o ICMS.
        - volume: A tabela só vai até 0,50 m³/semana.
    """)
    assert total(AGUA.com(inclui=["icms"]), volume=0, icms_pct=0, economias=100_000) == 500_000


def test_a_table_that_cannot_be_billed_says_why():
    tabelas = [
        (pedagio("Sul 1 10"), None),
        (faixas(), None),
        (faixas("- 1", regra=None), None),
        (faixas("- 1", acrescimo="-0.1"), None),
        (faixas("- 1", "5 1"), None),
        (faixas("5 1", "5 1"), None),
        (faixas("-1 1"), None),
        (faixas("5 1", "- -1"), None),
        (faixas("5 - 1"), None),
        (POR_CLASSE, None),
        (POR_CLASSE, "sítio"),
        (do_tipo("rpu", "classe tonelada", "RPU 1", "RPU 2"), "rpu"),
    ]
    assert dito([recusa(lambda par=par: escala_de(*par)) for par in tabelas]) == texto("""
        - tabela: Uma tabela do tipo “Pedágio por praça e categoria” não se fatura por volume.
        - tabela.linhas: A tabela não tem linhas.
        - tabela.regra: Informe a regra: independente, cascata ou por_classe.
        - tabela.acrescimo: Não pode ser negativo.
        - tabela.linhas[0].ate: Só a última faixa pode ser aberta.
        - tabela.linhas[1].ate: Os limites devem ser crescentes e não negativos.
        - tabela.linhas[0].ate: Os limites devem ser crescentes e não negativos.
        - tabela.linhas[1].variavel: Não pode ser negativo.
        - tabela.linhas[0].variavel: Falta o valor.
        - classe: Informe a classe; use casa ou loja.
        - classe: A classe “sítio” não existe nesta tabela; use casa ou loja.
        - tabela.linhas: A classe “rpu” aparece mais de uma vez.
    """)
    assert escala_de(faixas("0 0", "0.5 1", "- 2")).limites == [0, D("0.5")]


def test_one_table_alone_says_what_it_leaves_out():
    tabela = AGUA.com(periodo="dia", volume_minimo=8, esgoto_pct=50)
    assert dito(calcular("fatura", tabela=tabela, volume=1, icms_pct=30)) == texto("""
        memoria:
          Fatura:
            - Volume: 1 m³
            - Tabela: Água
            - Regra de faturamento: Em cascata
            - Limites por dia, multiplicados por: 30
            - Classe atingida: 1
            - ICMS: 30%
            - Parcela da classe 1: volume na faixa × preço = (1 − 0) × 2,000000 = R$ 2 [Nota de faturamento da tabela]
            - Termo fixo: valor da classe atingida = 5,00 = R$ 5 [Nota de faturamento da tabela]
            - Subtotal: soma das parcelas = 2 + 5 = R$ 7 [Nota de faturamento da tabela]
            - Com ICMS por dentro: subtotal ÷ (1 − alíquota) = 7 ÷ (1 − 30%) = R$ 10 [Lei Complementar 87/1996, art.
              ↳ 13, § 1º]
            - Total da fatura: Arredondamento a 2 casas, meio para cima = 10 = R$ 10,00
            - Os limites das faixas são por dia; a fatura é de 30 dias.
            - A fatura aplica só os preços da tabela; a conta completa considera também o volume mínimo e o esgoto.
        total: 10.00
        classe: 1
    """)


def test_a_band_goes_by_its_class_or_else_by_its_position():
    tabela = faixas("10 1 - A", "- 2 - B")
    sem_nome = tabela.model_copy(update={"linhas": tuple(linha | {"classe": ""} for linha in tabela.linhas)})
    assert [[faixa.classe for faixa in escala_de(t, "").faixas] for t in (tabela, sem_nome)] == [["A", "B"], ["1", "2"]]
