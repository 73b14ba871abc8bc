"""PRORET 7.3 on markets small enough to work out by hand."""

from decimal import Decimal as D

import pytest

from tests.apoio.casos import calcular, registros
from tests.apoio.dito import dito, recusa, texto


def linha(id, mercado=10, referencia=None, **campos):
    return {"id": id, "mercado": mercado, "referencia": referencia or {"Fio B": 1}, **campos}


def tarifa(*linhas, custo=100, componentes=None, **campos):
    return calcular("energia", componentes=componentes or {"Fio B": {"custo": custo}}, linhas=linhas, **campos)


def precos(resultado):
    return {x.id: (float(x.economica), float(x.aplicacao)) for x in resultado.linhas}


@pytest.mark.parametrize(("igpm", "gerador", "demais"), [(10, 2.2, 7.8), (-5, 1.9, 8.1), (0, 2, 8)])
def test_the_igpm_is_added_to_the_tariff_of_a_small_generator(igpm, gerador, demais):
    """Its 2,00 follows the index, and the other 10 MWh pay what is left of R$ 100."""
    resultado = tarifa(linha("Usina", 10, {"Fio B": 2}, segue_igpm=True), linha("B1"), igpm_pct=igpm)
    assert precos(resultado) == {"Usina": (gerador, gerador), "B1": (demais, demais)}


def test_every_special_line_in_one_memoria():
    componentes = {
        "CUSD": {"custo": 40},
        "TUSD RB": {"custo": 100, "financeiro": 10},
        "Fio B": {"custo": 200, "deducoes": 10, "cva": 18},
        "TUSDG-T": {"custo": 50, "sobra_para": "TUSD RB; CUSD"},
    }
    resultado = tarifa(
        linha("A1", 10, {"Fio B": 9, "CUSD": 9}, tust=3),
        linha("Branca", 10, {"Fio B": 1, "TUSD RB": 1}, kz="0.5", razao_branca=4),
        linha("B1", 20, {"Fio B": 1, "TUSD RB": 1, "CUSD": 1}),
        linha("Usina", 10, {"Fio B": 2, "TUSDG-T": 4}, segue_igpm=True),
        componentes=componentes,
        igpm_pct=0,
        conexoes=[{"acessante": "Fábrica", "componente": "Fio B", "valor": 10}],
    )
    # Factors: CUSD 40 ÷ 20 = 2; TUSD RB (100 + 10 − 30) ÷ 40 = 2; Fio B (200 − 20 − 20) ÷ 40 = 4.
    assert [x.economica for x in resultado.linhas] == [3, 12, 8, 6]
    assert dito(resultado.memoria) == texto("""
        Tarifa de energia elétrica nas duas bases:
          - Encargo de conexão: Fábrica, em Fio B: R$ 10
          - Custo regulatório: CUSD: R$ 40
          - Custo regulatório: TUSD RB: R$ 100
          - Custo regulatório: Fio B: R$ 200
          - Custo regulatório: TUSDG-T: R$ 50
          - Financeiro: TUSD RB: R$ 10
          - CVA: Fio B: R$ 18
          - A1 – Fio A: Fio A = TUST; Fio B = 0 = 3 = R$ 3 [PRORET 7.3, § 34]
          - Branca – Transporte de referência: razão × kz × convencional = 4 × 0,5 × 2 = R$ 4 [PRORET 7.3, § 11]
          - Usina – Tarifa atualizada: vigente × (1 + IGP-M) = 6 × (1 + 0%) = R$ 6 [PRORET 7.3, § 30]
          - TUSDG-T – Sobra levada a TUSD RB: custo − receita das tarifas próprias = 50 − 40 = R$ 10 [PRORET 7.3, § 31]
          - CUSD – Fator econômico: (custo − conexões e deduções − tarifas próprias) ÷ Σ referência × mercado = (40 −
            ↳ 0 − 0) ÷ 20 = 2 [PRORET 7.3, §§ 6, 16, 31, 36 e 40]
          - TUSD RB – Fator econômico: (custo − conexões e deduções − tarifas próprias) ÷ Σ referência × mercado =
            ↳ (110 − 0 − 30) ÷ 40 = 2 [PRORET 7.3, §§ 6, 16, 31, 36 e 40]
          - Fio B – Fator econômico: (custo − conexões e deduções − tarifas próprias) ÷ Σ referência × mercado = (200
            ↳ − 20 − 20) ÷ 40 = 4 [PRORET 7.3, §§ 6, 16, 31, 36 e 40]
          - TUSD RB – Fator financeiro (como a tarifa de referência): 1 + financeiro ÷ receita econômica = 1 + 10 ÷
            ↳ 110 = 1,0909090909… [PRORET 7.3, §§ 9, 10 e 19]
          - Fio B – Fator da CVA: 1 + CVA ÷ custo = 1 + 18 ÷ 180 = 1,1 [PRORET 7.3, §§ 9, 10 e 19]
          - Tarifas antes do arredondamento:
              - Linha | Mercado | Base econômica | Aplicação
              - A1 | 10 | 3 | 3,2727272727…
              - Branca | 10 | 12 | 13,1636363636…
              - B1 | 20 | 8 | 8,5818181818…
              - Usina | 10 | 6 | 6
              - Base econômica = Σ referência × fator econômico. Aplicação = Σ base econômica × fator financeiro.
          - Só o total de cada linha é arredondado, a 2 casas, meio para cima.
    """)


def test_financial_items_reach_only_their_lines():
    linhas = [linha("A4"), linha("B1"), linha("B2", distribuidora=True), linha("B3", sem_financeiros=True), linha("C")]
    item = {"nome": "Bônus", "valor": 10, "criterio": "percentual", "aplica_a": "a; b"}
    assert [x.aplicacao for x in tarifa(*linhas, financeiros=[item]).linhas] == [D("2.5"), D("2.5"), 2, 2, 2]
    item |= {"criterio": "referencia", "componente": "Fio B", "aplica_a": "b"}
    assert [x.aplicacao for x in tarifa(*linhas, financeiros=[item]).linhas] == [2, D("2.5"), D("2.5"), 2, 2]
    assert (
        recusa(lambda: tarifa(*linhas, financeiros=[item | {"componente": "Outro"}]))
        == "financeiros[0].componente: O componente “Outro” não existe."
    )
    assert (
        recusa(lambda: tarifa(*linhas, financeiros=[item | {"aplica_a": "z"}]))
        == "financeiros[0].valor: Não há receita econômica sobre a qual ratear este valor."
    )
    assert (
        recusa(lambda: tarifa(*linhas, financeiros=[item | {"criterio": "perdas_nao_tecnicas"}]))
        == "financeiros[0].criterio: Nenhum componente é de perdas não técnicas."
    )


def test_a_supplied_distributor_pays_the_mean_cost_or_the_given_tariff():
    linhas = [linha("Suprida", suprimento=True), linha("B1", 30)]
    assert precos(tarifa(*linhas)) == {"Suprida": (2.5, 2.5), "B1": (2.5, 2.5)}
    dada = {"Fio B": {"custo": 100, "tarifa_de_suprimento": 1}}
    assert precos(tarifa(*linhas, componentes=dada)) == {"Suprida": (1, 1), "B1": (3, 3)}
    assert precos(tarifa(linha("Suprida", 0, suprimento=True), custo=0)) == {"Suprida": (0, 0)}


def test_a_tariff_may_be_zero_and_not_negative():
    def com(**componente):
        return tarifa(linha("B1"), componentes={"Fio B": {"custo": 100} | componente})

    assert precos(com(deducoes=100)) == precos(com(custo=0)) == {"B1": (0, 0)}
    assert precos(com(financeiro=-100)) == {"B1": (10, 0)}
    assert recusa(lambda: com(deducoes=101)) == "componentes.Fio B.custo: As deduções passam do custo regulatório."
    assert (
        recusa(lambda: com(custo=0, deducoes=1)) == "componentes.Fio B.custo: As deduções passam do custo regulatório."
    )
    assert recusa(lambda: com(financeiro=-101)) == "linhas[0]: A tarifa desta linha ficaria negativa."
    assert recusa(lambda: com(custo="-0.5")) == "linhas[0]: A tarifa desta linha ficaria negativa."
    assert (
        recusa(lambda: com(custo=0, financeiro=1))
        == "componentes.Fio B.financeiro: Não há receita econômica sobre a qual ratear este valor."
    )
    assert recusa(lambda: com(custo=0, cva=1)) == "componentes.Fio B.cva: Não há custo sobre o qual ratear a CVA."
    assert (
        recusa(lambda: com(sobra_para="Fio B"))
        == "componentes.Fio B.sobra_para: “Fio B” não é componente que receba a sobra."
    )
    assert (
        recusa(lambda: com(sobra_para="Outro"))
        == "componentes.Fio B.sobra_para: “Outro” não é componente que receba a sobra."
    )
    assert (
        recusa(lambda: tarifa(linha("B1"), linha("Usina", fixa=True), custo=0))
        == "componentes.Fio B.custo: As deduções passam do custo regulatório."
    )


def test_lines_that_cannot_be_priced():
    assert recusa(lambda: tarifa(linha("B1"), linha("B1"))) == "linhas: A linha “B1” aparece mais de uma vez."
    assert recusa(lambda: tarifa(linha("B1", "-0.5"))) == "linhas[0].mercado: O mercado da linha é negativo."
    assert (
        recusa(lambda: tarifa(linha("B1", 0)))
        == "componentes.Fio B: Há custo a recuperar, mas a receita de referência é zero."
    )
    assert (
        recusa(lambda: tarifa(linha("B1", 1, {"X": 1, "Y": 1})))
        == "linhas[0].referencia.X: O componente “X” não tem custo informado."
    )
    assert recusa(lambda: tarifa(linha("B1", tust=1))) == "linhas[0].tust: Nenhum componente é do Fio A."
    assert (
        recusa(lambda: tarifa(linha("B1", kz=1)))
        == "linhas[0].razao_branca: A modalidade Branca exige o kz e a razão do posto."
    )
    assert (
        recusa(lambda: tarifa(linha("B1", razao_branca=1)))
        == "linhas[0].kz: A modalidade Branca exige o kz e a razão do posto."
    )
    assert (
        recusa(lambda: tarifa(linha("B1", segue_igpm=True)))
        == "linhas[0].segue_igpm: Informe o IGP-M (igpm_pct) que atualiza esta linha."
    )
    assert (
        recusa(lambda: tarifa(linha("B1", 1, {"CDE": 1}, kz=1, razao_branca=1), componentes={"CDE": {"custo": 1}}))
        == "linhas[0].kz: A linha não tem componente de transporte (Fio A ou Fio B)."
    )
    assert (
        recusa(lambda: tarifa(linha("B1"), conexoes=[{"acessante": "A", "componente": "X", "valor": 1}]))
        == "conexoes[0].componente: O componente “X” não existe."
    )
    assert dito(tarifa(linha("B1", 0), tolerar_sobras=True).memoria) == texto("""
        Tarifa de energia elétrica nas duas bases:
          - Custo regulatório: Fio B: R$ 100
          - Fio B – Fator econômico: (custo − conexões e deduções − tarifas próprias) ÷ Σ referência × mercado = (100
            ↳ − 0 − 0) ÷ 0 = 0 [PRORET 7.3, §§ 6, 16, 31, 36 e 40]
          - Tarifas antes do arredondamento:
              - Linha | Mercado | Base econômica | Aplicação
              - B1 | 0 | 0 | 0
              - Base econômica = Σ referência × fator econômico. Aplicação = Σ base econômica × fator financeiro.
          - Atenção: Tarifa de energia elétrica nas duas bases, “Fio B”. Há custo a recuperar, mas a receita de
            ↳ referência é zero.
          - Só o total de cada linha é arredondado, a 2 casas, meio para cima.
    """)


def test_branca_is_one_three_and_five_times_the_transport():
    branca = calcular("energia-branca", transporte=100, demais=7, kz="0.5")
    assert (branca.fora_ponta, branca.intermediario, branca.ponta) == (57, 157, 257)
    assert dito(branca.tabelas) == texto("""
        - tusd-branca:
            - titulo: TUSD da modalidade Branca, tipo: valores
            - Fora ponta | R$/MWh | 57.00
            - Intermediário | R$/MWh | 157.00
            - Ponta | R$/MWh | 257.00
    """)


def test_the_discount_of_each_class():
    """§§ 41 and 42."""
    legais = {"a_rural": 10, "a_cooperativa": 30, "a_saneamento": 15, "b2_rural": 30, "b2_cooperativa": 30}
    legais |= {"b2_irrigacao": 40, "b3_saneamento": 15, "b3_demais": 0, "b4a": 45, "b4b": 40}
    for classe, pct in legais.items():
        resultado = calcular("energia-desconto", classe=classe, tusd=100, te=200)
        assert (str(resultado.tusd), resultado.te) == (f"{100 - pct}.00", 200 - 2 * pct)
        assert resultado.memoria.passos[0].clausula == f"PRORET 7.3, § {41 if classe.startswith('a') else 42}"


def test_transitions():
    def serie(regra, **campos):
        return " ".join(map(str, calcular("energia-transicao", regra=regra, **campos).descontos_pct))

    assert serie("fio_b") == "100 90 70 35 0"
    assert serie("cooperativa", receita_cheia=100, receita_paga=54) == "46 44 42 40 38 36 34 32 30"
    assert serie("cooperativa", desconto_atual_pct=30) == " ".join(["30"] * 9)
    assert serie("cooperativa", receita_cheia=100, receita_paga=100) == "0 30"
    assert serie("propria", desconto_atual_pct=10, desconto_final_pct=0, anos=3) == "10 6.666667 3.333333 0"
    assert dito(calcular("energia-transicao", regra="cooperativa", desconto_atual_pct=5)) == texto("""
        memoria:
          Transição de desconto: cooperativa rural, em 8 anos:
            - Desconto atual: 5%
            - Ano 1: atual + (final − atual) × ano ÷ anos = 5 + (30 − 5) × 1 ÷ 1 = 30% [PRORET 7.3, § 43]
            - Os percentuais são publicados com até 6 casas, meio para cima.
        tabelas:
          - transicao-cooperativa:
              - titulo: Transição de desconto: cooperativa rural, em 8 anos, tipo: valores
              - Atual | % | 5.00
              - Ano 1 | % | 30.00
        descontos_pct: [5; 30]
    """)
    assert (
        recusa(lambda: serie("cooperativa", receita_cheia=100, receita_paga=101))
        == "desconto_atual_pct: Informe o desconto atual, ou a receita cheia e a paga, que não passa dela."
    )
    assert (
        recusa(lambda: serie("cooperativa", receita_cheia=100))
        == "desconto_atual_pct: Informe o desconto atual, ou a receita cheia e a paga, que não passa dela."
    )
    assert (
        recusa(lambda: serie("propria", desconto_atual_pct=1, anos=1))
        == "desconto_final_pct: Campo obrigatório na transição própria."
    )
    assert (
        recusa(lambda: serie("propria", desconto_atual_pct=1, desconto_final_pct=0))
        == "anos: Campo obrigatório na transição própria."
    )


def test_the_effect_by_modality_subgroup_and_group():
    colunas = "subgrupo modalidade mercado tarifa_vigente tarifa_nova"
    efeito = calcular(
        "energia-efeito", linhas=registros(colunas, "B1 Branca 10 10 12", "A4 Azul 30 10 9", "B2 X 0 1 2")
    )
    assert str(efeito.efeitos_pct["Todos os consumidores"]) == "-2.50"  # 390 ÷ 400
    assert dito(efeito.tabelas) == texto("""
        - efeito:
            - titulo: Efeito ao consumidor, tipo: valores
            - A4, Azul | % | -10.00
            - B1, Branca | % | 20.00
            - Subgrupo A4 | % | -10.00
            - Subgrupo B1 | % | 20.00
            - Grupo A | % | -10.00
            - Grupo B | % | 20.00
            - Todos os consumidores | % | -2.50
    """)
    assert (
        recusa(lambda: calcular("energia-efeito", linhas=registros(colunas, "B1 Branca 0 1 1")))
        == "linhas: A receita com as tarifas vigentes é zero."
    )


def test_a_subsidy_is_the_market_forgone_at_the_full_tariff():
    def subsidios(*linhas):
        return calcular(
            "energia-subsidios", linhas=registros("id beneficio mercado tarifa desconto_pct mercado_ajustado", *linhas)
        )

    resultado = subsidios("A rural 100 2 30", "B rural 10 1 - 0", "C irrigante 10 5 - 10", "D saneamento 10 5 - 4")
    assert (resultado.subsidios["rural"], resultado.subsidios["saneamento"], str(resultado.total)) == (70, 30, "100.00")
    assert dito(resultado.memoria) == texto("""
        Mercado ajustado e subsídios da CDE:
          - Subsídio: Água, esgoto e saneamento: Σ (mercado − ajustado) × tarifa = 30 = R$ 30 [PRORET 7.3, § 46]
          - Subsídio homologado: Água, esgoto e saneamento: Arredondamento a 2 casas, meio para cima = 30 = R$ 30,00
          - Subsídio: Rural: Σ (mercado − ajustado) × tarifa = 60 + 10 = R$ 70 [PRORET 7.3, § 46]
          - Subsídio homologado: Rural: Arredondamento a 2 casas, meio para cima = 70 = R$ 70,00
          - Mercado de referência ajustado:
              - Linha | Mercado | Ajustado | Tarifa | Subsídio (R$)
              - A | 100 | 70 | 2 | 60
              - B | 10 | 0 | 1 | 10
              - D | 10 | 4 | 5 | 30
              - Ajustado = mercado × (1 − desconto) (§ 26). Subsídio = (mercado − ajustado) × tarifa de aplicação (§
                ↳ 46).
    """)
    assert (
        recusa(lambda: subsidios("A rural 100 2"))
        == "linhas[0].desconto_pct: Informe o desconto ou o mercado ajustado, um dos dois."
    )
    assert (
        recusa(lambda: subsidios("A rural 100 2 - 101"))
        == "linhas[0].mercado_ajustado: Não pode passar do mercado de referência."
    )


def suprimento(*custos, **campos):
    componentes = registros(
        "nome natureza custo", *custos or ["Energia energia 800", "ESS ess 50", "Itaipu transporte 20"]
    )
    dados = {"mercado_referencia": 10, "energia_regulatoria": 10, "proinfa": 2, "mercado_proprio_gwh": 499}
    return calcular("energia-suprimento", dados, campos, componentes=componentes)


def test_te_suprimento():
    """800 ÷ (10 − 2) + 50 ÷ 10 + 20 ÷ 10, and 90% of each bandeira."""
    bandeiras = {"adicional_amarela": 10, "adicional_vermelha": 20, "mercado_cativo": 9, "energia_requerida": 10}
    assert dito(suprimento(**bandeiras).tabelas) == texto("""
        - te-suprimento:
            - titulo: TE suprimento, tipo: valores
            - Bandeira verde | R$/MWh | 107.00
            - Bandeira amarela | R$/MWh | 116.00
            - Bandeira vermelha | R$/MWh | 125.00
    """)
    assert suprimento(**bandeiras).vermelha == 125
    assert suprimento(**bandeiras | {"mercado_cativo": 10, "adicional_amarela": 0}).vermelha == 127
    assert suprimento(**bandeiras, cooperativa_permissionaria=True).vermelha == 107
    assert (suprimento(agente_ccee=True).verde, suprimento(cotista_itaipu=True).verde) == (102, 105)
    assert suprimento("A outro 0").verde == 0
    assert dito(suprimento("A outro 5").memoria) == texto("""
        TE suprimento e bandeiras:
          - Custo: A: R$ 5
          - A: custo ÷ mercado de referência = 5 ÷ 10 = R$ 0,5/MWh [PRORET 7.3, § 21]
          - TE suprimento: soma dos componentes = 0,5 = R$ 0,5/MWh [PRORET 7.3, § 21]
          - Bandeira verde: Arredondamento a 2 casas, meio para cima = 0,5 = R$ 0,50/MWh
          - TE com a bandeira amarela: verde + adicional × fator = 0,5 + 0 × 0 = R$ 0,5/MWh [PRORET 7.3, § 22]
          - Bandeira amarela: Arredondamento a 2 casas, meio para cima = 0,5 = R$ 0,50/MWh
          - TE com a bandeira vermelha: verde + adicional × fator = 0,5 + 0 × 0 = R$ 0,5/MWh [PRORET 7.3, § 22]
          - Bandeira vermelha: Arredondamento a 2 casas, meio para cima = 0,5 = R$ 0,50/MWh
    """)
    assert recusa(lambda: suprimento("A outro -1")) == "componentes: A TE ficaria negativa."
    assert (
        recusa(lambda: suprimento(mercado_proprio_gwh=500))
        == "mercado_proprio_gwh: A TE suprimento só vale para mercados abaixo de 500 GWh/ano."
    )
    assert recusa(lambda: suprimento(proinfa=10)) == "proinfa: Deve ser menor que a energia regulatória."
    assert (
        recusa(lambda: suprimento(adicional_amarela=1, mercado_cativo=1))
        == "energia_requerida: É preciso para o fator de perdas das bandeiras."
    )
    assert (
        recusa(lambda: suprimento(adicional_vermelha=1, energia_requerida=1))
        == "mercado_cativo: É preciso para o fator de perdas das bandeiras."
    )
    assert (
        recusa(lambda: suprimento(**bandeiras | {"mercado_cativo": 11}))
        == "mercado_cativo: Não pode passar da energia requerida."
    )
