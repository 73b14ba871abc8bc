"""Solid waste: a base of R$ 2,00 a m³, and R$ 200,00 a tonne."""

from datetime import date
from decimal import Decimal as D
from types import SimpleNamespace

import pytest

from portal.calculo.memoria import Caderno
from tarifas.calculo.residuos.anual import id_e_car
from tarifas.calculo.residuos.simulador import DeResiduos
from tarifas.calculo.setores import SETORES
from tests.apoio.casos import achados, calcular, calculo_de, coluna, do_tipo, um_ato
from tests.apoio.dito import dito, recusa, texto

RDO, RPU = calcular("residuos", base=2, id_pct=100).tabelas


def rdo(*linhas):
    return do_tipo("rdo", "classe franquia minimo excedente", *linhas)


def test_a_year_of_the_contract():
    """2,5 less 20% is 2; with 10% it is 2,2; less a CAR of 0,2 it is 2. An ID of 60% leaves 80% of it."""
    ano = {"ipca_pct": 10, "receitas_compartilhadas": 200, "volume_faturado": 1000}
    tarifas = calcular("residuos", ano, tbr="0.5", cg=5, desconto_pct=20, id_pct=60)
    assert (tarifas.base, tarifas.rpu) == (2, D("140.80"))
    assert coluna(tarifas.tabelas[0], "excedente") == "0.800 1.600 2.400 2.400"
    assert dito([tarifas.memoria, tarifas.artigos, tarifas.estado]) == texto("""
        - Tarifas de resíduos sólidos:
            - Indicador de desempenho (ID): 60%
            - TBR: R$ 0,5/kg
            - CG: 5 kg/m³
            - Receitas acessórias compartilhadas: R$ 200
            - Água faturada: 1.000 m³
            - RPU de referência: R$ 200/t
            - Base de referência: TBR × CG = 0,5 × 5 = R$ 2,5/m³ [Estrutura tarifária, item 1]
            - Base com o desconto: valor × (1 − desconto) = 2,5 × (1 − 20%) = R$ 2/m³ [Estrutura tarifária, item 1]
            - Base com o índice: valor × (1 + IR) = 2 × (1 + 10%) = R$ 2,2/m³ [Estrutura tarifária, item 5]
            - CAR: receitas compartilhadas ÷ m³ faturados = 200 ÷ 1.000 = R$ 0,2/m³ [Estrutura tarifária, item 5]
            - Base do novo ano: base − CAR = 2,2 − 0,2 = R$ 2/m³ [Estrutura tarifária, item 5]
            - Fator de desempenho: 50% × (1 + ID) = 50% + 50% × 60% = 0,8 [Estrutura tarifária, item 1]
            - Tarifa base: TB = base × fator = 2 × 0,8 = R$ 1,6/m³ [Estrutura tarifária, item 1]
            - Social – Tarifa por m³: TB × FU = 1,6 × 50% = R$ 0,8/m³ [Estrutura tarifária, item 1]
            - Social – Tarifa mínima: tarifa × franquia = 0,8 × 10 = R$ 8 [Tabela 1]
            - Social – Mínimo publicado: Arredondamento a 2 casas, meio para cima = 8 = R$ 8,00
            - Social – Excedente publicado: Arredondamento a 3 casas, meio para cima = 0,8 = R$ 0,800/m³
            - Residencial – Tarifa por m³: TB × FU = 1,6 × 100% = R$ 1,6/m³ [Estrutura tarifária, item 1]
            - Residencial – Tarifa mínima: tarifa × franquia = 1,6 × 10 = R$ 16 [Tabela 1]
            - Residencial – Mínimo publicado: Arredondamento a 2 casas, meio para cima = 16 = R$ 16,00
            - Residencial – Excedente publicado: Arredondamento a 3 casas, meio para cima = 1,6 = R$ 1,600/m³
            - Comercial – Tarifa por m³: TB × FU = 1,6 × 150% = R$ 2,4/m³ [Estrutura tarifária, item 1]
            - Comercial – Tarifa mínima: tarifa × franquia = 2,4 × 10 = R$ 24 [Tabela 1]
            - Comercial – Mínimo publicado: Arredondamento a 2 casas, meio para cima = 24 = R$ 24,00
            - Comercial – Excedente publicado: Arredondamento a 3 casas, meio para cima = 2,4 = R$ 2,400/m³
            - Público – Tarifa por m³: TB × FU = 1,6 × 150% = R$ 2,4/m³ [Estrutura tarifária, item 1]
            - Público – Tarifa mínima: tarifa × franquia = 2,4 × 10 = R$ 24 [Tabela 1]
            - Público – Mínimo publicado: Arredondamento a 2 casas, meio para cima = 24 = R$ 24,00
            - Público – Excedente publicado: Arredondamento a 3 casas, meio para cima = 2,4 = R$ 2,400/m³
            - RPU com o desconto: valor × (1 − desconto) = 200 × (1 − 20%) = R$ 160/t [Estrutura tarifária, item 1]
            - RPU com o índice: valor × (1 + IR) = 160 × (1 + 10%) = R$ 176/t [Estrutura tarifária, item 5]
            - RPU com o ID: RPU × fator = 176 × 0,8 = R$ 140,8/t [Estrutura tarifária, item 2]
            - RPU publicado: Arredondamento a 2 casas, meio para cima = 140,8 = R$ 140,80/t
            - Base informada no ato: Arredondamento a 6 casas, meio para cima = 2 = R$ 2,000000/m³
            - O ano seguinte parte da base sem arredondamento e sem o ID. O CAR não incide sobre o RPU.
        - [A base de referência é de R$ 2,00/m³, e o indicador de desempenho, de 60%.]
        - base: 2
          id_pct: 60
          rpu: 176
          rpu_segue_id: True
          parcela_de_desempenho_pct: 50
          franquia: 10
          fu_social_pct: 50
          fu_residencial_pct: 100
          fu_comercial_pct: 150
          fu_publico_pct: 150
          arredondamento: meio_acima
    """)


def test_the_contracts_options():
    tarifas = calcular("residuos", base=2, id_pct=50, parcela_de_desempenho_pct=20, rpu_segue_id=False, franquia=5)
    assert (coluna(tarifas.tabelas[0], "minimo"), tarifas.rpu) == ("4.50 9.00 13.50 13.50", 200)
    assert dito(tarifas.memoria.passos[0]) == texto("""
        Fator de desempenho: (1 − parcela) + parcela × ID = 80% + 20% × 50% = 0,9 [Estrutura tarifária, item 1]
    """)
    assert calcular("residuos", base="0.5", id_pct=100, volume_faturado=10, receitas_compartilhadas=0).base == D("0.5")


def test_inputs_that_do_not_add_up():
    entradas = [
        {},
        {"tbr": 1},
        {"base": 2, "cg": 1},
        {"base": 2, "receitas_compartilhadas": 1},
        {"base": 2, "receitas_compartilhadas": 20, "volume_faturado": 10},
    ]
    assert dito([recusa(lambda e=e: calcular("residuos", e, id_pct=100)) for e in entradas]) == texto("""
        - base: Informe a base, ou então a TBR e o CG.
        - base: Informe a base, ou então a TBR e o CG.
        - base: Informe a base, ou então a TBR e o CG.
        - volume_faturado: É preciso para calcular o CAR.
        - receitas_compartilhadas: O CAR consome toda a base da tarifa.
    """)


def test_a_bill_takes_the_mean_of_two_months():
    bimestre = {"classe": "residencial", "consumo_1": 10, "consumo_2": 20}
    assert calcular("conta", bimestre, tabelas=[RPU, RDO]).total == 30
    assert calcular("conta", tabelas=[RPU, RDO], classe="social", volume=0).total == 10
    assert calcular("conta", tabelas=[RPU, RDO], chave="rpu", volume=2).total == 400
    assert dito(calcular("fatura-residuos", bimestre, tabela=RDO)) == texto("""
        memoria:
          Fatura de resíduos sólidos:
            - Consumo do último mês: 10 m³
            - Consumo do penúltimo mês: 20 m³
            - Tabela: Resíduos domiciliares (RDO)
            - Regra de faturamento: Por classe
            - Classe atingida: Residencial, excedente
            - Volume faturado: média do bimestre anterior = (10 + 20) ÷ 2 = 15 m³ [Estrutura tarifária, item 1]
            - Parcela da classe Residencial, franquia: volume na faixa × preço = (10 − 0) × 0 = R$ 0 [Nota de
              ↳ faturamento da tabela]
            - Parcela da classe Residencial, excedente: volume na faixa × preço = (15 − 10) × 2,000 = R$ 10 [Nota de
              ↳ faturamento da tabela]
            - Tarifa mínima: valor da classe atingida = 20,00 = R$ 20 [Nota de faturamento da tabela]
            - Subtotal: soma das parcelas = 0 + 10 + 20 = R$ 30 [Nota de faturamento da tabela]
            - Total da fatura: Arredondamento a 2 casas, meio para cima = 30 = R$ 30,00
        total: 30.00
        classe: Residencial, excedente
    """)
    pedidos = [{}, {"consumo_1": 1}, {"consumo_2": 1}, {"volume": 1, "consumo_2": 1}, {**bimestre, "chave": "rpu"}]
    assert dito([recusa(lambda p=p: calcular("conta", p, tabelas=[RPU, RDO])) for p in pedidos]) == texto("""
        - volume: Informe o volume, ou os consumos dos dois meses.
        - consumo_2: Informe o volume, ou os consumos dos dois meses.
        - consumo_1: Informe o volume, ou os consumos dos dois meses.
        - volume: Informe o volume ou os consumos dos dois meses, não ambos.
        - tabela: O consumo de água só vale para a tabela de resíduos domiciliares.
    """)
    assert "domiciliares" in recusa(lambda: calcular("fatura-residuos", bimestre, tabela=RPU))


def test_the_simulator_and_its_typical_households():
    simulador = DeResiduos([RDO], {"rdo": "meio_acima"})
    assert dito(simulador.perguntas()) == texto("""
        - {nome: consumo_1, rotulo: Água no último mês (m³), tipo: quantidade}
        - nome: tabela
          rotulo: Categoria
          tipo: opcao
          opcoes: {rdo:social: Social, rdo:residencial: Residencial, rdo:comercial: Comercial, rdo:publico: Público}
        - nome: consumo_2
          rotulo: Água no penúltimo (m³)
          tipo: quantidade
          obrigatoria: False
          extra: True
          ajuda: A conta usa a média dos dois meses. Em branco, igual ao último.
        - nome: leitura_anterior
          rotulo: Data da leitura anterior
          tipo: data
          obrigatoria: False
          extra: True
        - nome: leitura_atual
          rotulo: Data da leitura atual
          tipo: data
          obrigatoria: False
          extra: True
          ajuda: Sem as duas datas, a conta é de 30 dias.
        - nome: economias
          rotulo: Economias
          tipo: inteiro
          obrigatoria: False
          extra: True
          ajuda: Quantas casas, apartamentos ou lojas o medidor atende.
    """)
    tipicos = SETORES["residuos"].tipicos([RPU, RDO])
    assert dito([(t.rotulo, simulador.respostas(t.pedido)) for t in tipicos]) == texto("""
        - [Residencial, 15 m³ de água; {tabela: rdo:residencial, consumo_1: 15}]
        - [Social, 10 m³ de água; {tabela: rdo:social, consumo_1: 10}]
        - [Comercial, 30 m³ de água; {tabela: rdo:comercial, consumo_1: 30}]
    """)
    assert simulador.cobrar({"classe": "social"}, {"consumo_1": D(12)})[1] == 12
    conta, volume = simulador.cobrar({"classe": "social"}, {"consumo_1": D(12), "consumo_2": D(20)})
    assert (conta.total, volume) == (16, 16)
    assert [SETORES["residuos"].preco_por_tonelada(tabela) for tabela in (RDO, RPU)] == [None, 200]


@pytest.mark.parametrize(("minimo", "foge"), [("30.02", False), ("30.03", True), ("29.98", False), ("29.97", True)])
def test_a_category_is_the_residential_times_its_factor_within_rounding(minimo, foge):
    tabela = rdo("residencial 10 20 2", f"comercial-b 10 {minimo} 3", "rural 10 1 1")
    ditos = achados("categoria-fora-do-fu", tabela)
    assert [d.endswith("foge do fator de uso, que dá 30,00.") for d in ditos] == [True] * foge


def test_the_factor_is_the_calculations_or_else_the_contracts():
    tabela, contrato = rdo("residencial 10 20 2", "social 10 5 0.5"), {"fu_social_pct": D(25)}
    assert len(achados("categoria-fora-do-fu", tabela)) == 2
    assert achados("categoria-fora-do-fu", tabela, parametros=contrato) == []
    ato = um_ato(tabela, calculo=calculo_de(estado={"fu_social_pct": "50", "fu_residencial_pct": "200"}))
    assert achados("categoria-fora-do-fu", ato=ato, parametros={"fu_social_pct": D(1)}) == []
    assert achados("categoria-fora-do-fu", tabela, parametros={"fu_residencial_pct": D(0)}) == []


def coletar(*meses, id_desde=date(2025, 1, 2), digitado=()):
    """Each month is its billing, its volume and its accessory revenue, or None if it was not declared."""

    def declaracao(faturamento, volume, receitas):
        em_branco = ["receitas_acessorias"] * (receitas is None)
        campos = {"faturamento": faturamento, "volume_faturado": volume, "receitas_acessorias": receitas or 0}
        return SimpleNamespace(numero=1, em_branco=em_branco, **campos)

    faltas = []
    coleta = SimpleNamespace(
        vigencia=date(2026, 1, 1), ultimo_ato=date(2025, 1, 1), moeda="R$", digitado=digitado, caderno=Caderno(""),
        falta=faltas.append, vale_desde=lambda _: id_desde, valor=lambda *_: D(50),
        declaracoes=lambda _: {date(2025, n, 1): mes and declaracao(*mes) for n, mes in enumerate(meses, 1)},
    )  # fmt: skip
    return id_e_car(coleta), faltas


def test_the_car_waits_for_every_month_and_a_new_id():
    assert coletar((9, 100, 10), (9, 300, 30)) == ({"receitas_compartilhadas": 20, "volume_faturado": 400}, [])
    assert coletar((0, 0, None)) == ({"receitas_compartilhadas": 0, "volume_faturado": None}, [])
    assert dito(coletar((9, 100, 10), None, (9, 0, 1), (9, 1, None), id_desde=date(2025, 1, 1))[1]) == texto("""
        - Falta o indicador de desempenho (ID): um parâmetro do contrato datado depois de 01/01/2025 e até 01/01/2026.
        - Faltam as receitas acessórias e o volume faturado das declarações de 02/2025.
        - Falta o volume faturado das declarações de 03/2025.
        - Faltam as receitas acessórias (declare zero, se não houve) das declarações de 04/2025.
    """)
    assert coletar(None, id_desde=None, digitado={"id_pct": 1, "receitas_compartilhadas": 1}) == ({}, [])
