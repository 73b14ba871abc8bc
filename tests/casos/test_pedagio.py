"""Tolls: 30 km at R$ 0,20 and 10 km at R$ 0,40 make a fare of R$ 10,00."""

from decimal import Decimal as D

from tarifas.calculo.conferencia import conferir
from tarifas.calculo.conferencia.base import Autos
from tarifas.calculo.pedagio.simulador import DePedagio
from tarifas.calculo.pedagio.tarifas import Tarifas
from tarifas.calculo.setores import SETORES
from tarifas.calculo.setores.reajuste import Partida
from tests.apoio.casos import calcular, coluna, do_tipo, pedagio, registros
from tests.apoio.dito import dito, recusa, texto

KM = {"tkm_simples": "0.2", "tkm_dupla": "0.4"}
TRECHO = {"km_simples": 30, "km_dupla": 10, "extensao_referencial": 20}
TARIFAS = pedagio("Sul 1 10 9.5 Carro", "Sul 2 20 -", "Norte 3 - 7 Ônibus", "Leste 4 1", "Oeste 1")


def duf(*tarifas):
    return do_tipo("duf", "praca viagem tarifa", *(f"Sul {n} {t}" for n, t in enumerate(tarifas, 1)))


DUF = duf("9.5", 9, *[8] * 27, 7)


def lote(**campos):
    return calcular("pedagio-lote", KM, {"pracas": [{"nome": "Sul", **TRECHO}]}, campos)


def test_the_thirty_trips_average_the_referential_fare():
    praca = calcular("pedagio", KM, TRECHO, fator_iqd="1.1", fator_da=2)
    assert (praca.tarifa_base, praca.tarifa_referencial, praca.viagens[0]) == (22, 11, D("20.9"))
    assert abs(sum(praca.viagens) - 30 * 11) < D("0.05") and praca.tarifa_minima == praca.viagens[29]
    obtido = praca.memoria.com(quadros=[q.com(linhas=q.linhas[:1]) for q in praca.memoria.quadros])
    assert dito(obtido) == texto("""
        Tarifas de uma praça de pedágio:
          - Tarifa quilométrica, pista simples (TKMS): R$ 0,2/km
          - Tarifa quilométrica, pista dupla (TKMD): R$ 0,4/km
          - Fator do IQD: 1,1
          - Fator do DA: 2
          - Desconto do pagamento eletrônico (AVI): 5%
          - Pista simples (TCPS): 30 km
          - Pista dupla (TCPD): 10 km
          - Extensão referencial (ExtRef): 20 km
          - Tarifa base: T = (TKMS × TCPS + TKMD × TCPD) × IQD × DA = (0,2 × 30 + 0,4 × 10) × 1,1 × 2 = R$ 22
            ↳ [Apêndice F, fórmula 1 e item 4]
          - Tarifa referencial: TDUF = T × ExtRef ÷ TCP = 22 × 20 ÷ 40 = R$ 11 [Apêndice F, fórmula 2]
          - Primeira viagem: T1 = T × (1 − desconto AVI) = 22 × (1 − 5%) = R$ 20,9 [Apêndice F, fórmula 3]
          - Percentual de desconto unitário: Σ (1 − PDU)^(v − 1), v de 1 a 30, = 30 × TDUF ÷ T1 = raiz para a soma 30
            ↳ × 11 ÷ 20,9 = 4,9541212355…% [Apêndice F, fórmula 5]
          - Tarifa mínima: Tmín = T1 × (1 − PDU)^29 = 20,9 × (1 − 4,9541212355…%)^29 = R$ 4,7886346908… [Apêndice F,
            ↳ fórmula 4]
          - Tarifa base publicada: Arredondamento a 2 casas, meio para cima = 22 = R$ 22,00
          - Tarifa referencial publicada: Arredondamento a 2 casas, meio para cima = 11 = R$ 11,00
          - PDU publicado: Arredondamento a 2 casas, meio para cima = 4,9541212355… = 4,95%
          - Tarifa de cada viagem do mês:
              - Viagem | Calculada (R$) | Cobrada (R$)
              - 1ª | 20,9 | 20,90
              - Tv = T1 × (1 − PDU)^(v − 1) (fórmula 3), arredondada a 2 casas, meio para cima.
          - Nem a tarifa base nem o PDU são arredondados antes do cálculo das viagens.
    """)


def test_a_pdu_exists_only_between_two_lengths():
    assert calcular("pedagio", KM, TRECHO, extensao_referencial=38).pdu_pct == 0
    assert (
        recusa(lambda: calcular("pedagio", KM, TRECHO, extensao_referencial="38.01"))
        == "extensao_referencial: Não há PDU possível: deve ser maior que 1,2667 km e no máximo 38 km."
    )
    assert (
        recusa(lambda: calcular("pedagio", KM, km_simples=30, extensao_referencial="0.95"))
        == "extensao_referencial: Não há PDU possível: deve ser maior que 0,9500 km e no máximo 28,5 km."
    )
    assert (
        recusa(lambda: calcular("pedagio", KM, km_simples=0, extensao_referencial=1))
        == "km_simples: O trecho de cobertura não pode ter 0 km."
    )
    assert (
        recusa(lambda: calcular("pedagio", KM, TRECHO, passo_cabine="0.015"))
        == "passo_cabine: Deve ser um múltiplo de 0,01."
    )


def test_a_reajuste_and_a_requalificacao():
    resultado = lote(reajuste_pct=10, duplicacoes=[{"praca": "sul", "km": 30}])
    assert resultado.tabelas[0].linhas[0]["manual"] == "17.60"  # 40 km × 0,44
    obtido = (resultado.tabelas[:2], resultado.artigos, resultado.memoria.passos[:3], resultado.memoria.notas)
    assert dito(obtido) == texto("""
        - - tarifas: [titulo: Tarifas de pedágio por praça e categoria, tipo: pedagio; Sul | 1 | 17.60 | 16.72]
          - pracas:
              - titulo: Trechos de cobertura, tarifas de referência e PDU, tipo: pracas
              - Sul | 0.00 | 40.00 | 20.00 | 17.60 | 8.80 | 4.95 | 3.83
        - [As tarifas quilométricas são de R$ 0,22/km em pista simples e de R$ 0,44/km em pista dupla.]
        - - TKMS reajustada: TKMS × (1 + reajuste) = 0,2 × (1 + 10%) = R$ 0,22/km [Apêndice F, item 2]
          - TKMD reajustada: TKMD × (1 + reajuste) = 0,4 × (1 + 10%) = R$ 0,44/km [Apêndice F, item 2]
          - Sul – Pista dupla: TCPD + extensão duplicada = 10 + 30 = 40 km [Apêndice F, item 10]
        - - Nem a tarifa base nem o PDU são arredondados antes do cálculo das viagens.
          - Tarifa de cabine: T × multiplicador, arredondada a múltiplos de 0,01, meio para cima.
          - Tarifa eletrônica, viagens do DUF (fórmula 3) e PDU: arredondados a 2 casas, meio para cima.
    """)
    assert "categoria_1_primeiro" not in resultado.estado
    assert (
        recusa(lambda: lote(duplicacoes=[{"praca": "Sul", "km": "30.1"}]))
        == "duplicacoes[0].km: A praça só tem 30 km de pista simples."
    )
    assert (
        recusa(lambda: lote(duplicacoes=[{"praca": "Norte", "km": 1}]))
        == "duplicacoes[0].praca: A praça “Norte” não existe."
    )


def test_a_booth_may_round_category_1_first():
    """10,27 is 10,30 at the booth. One and a half of it is 15,45, or 15,405 rounded to 15,40."""
    dados = {
        "reajuste_pct": "2.7",
        "passo_cabine": "0.1",
        "categorias": registros("categoria multiplicador nome", "1 1 Carro", "7 1.5"),
    }
    comum, primeiro = lote(**dados), lote(**dados, categoria_1_primeiro=True)
    assert [coluna(r.tabelas[0], "manual") for r in (comum, primeiro)] == ["10.30 15.40", "10.30 15.45"]
    assert [coluna(r.tabelas[0], "avi") for r in (comum, primeiro)] == ["9.76 14.63", "9.78 14.67"]


def mes(**pedido):
    return calcular("conta", {"tabelas": [TARIFAS, DUF], "praca": "Sul"}, pedido)


def test_a_month_counts_each_direction():
    assert [mes(pagamento="avi", ida=n).total for n in (30, 31)] == [D("241.5"), D("248.5")]  # 9,5 + 9 + 27 × 8 + 7
    assert dito(mes(pagamento="avi", ida=2, volta=1)) == texto("""
        memoria:
          Um mês de pedágio:
            - Praça: Sul
            - Categoria: 1
            - Pagamento: Eletrônico (AVI)
            - Viagens de ida: soma das tarifas de cada viagem; da 30ª em diante, a mínima = 9,50 + 9,00 = R$ 18,5
              ↳ [Tabelas de pedágio em vigor]
            - Viagens de volta: soma das tarifas de cada viagem; da 30ª em diante, a mínima = 9,50 = R$ 9,5 [Tabelas
              ↳ de pedágio em vigor]
            - Total do mês: ida + volta = 18,50 + 9,50 = R$ 28 [Tabelas de pedágio em vigor]
            - O mesmo mês na cabine manual: viagens × tarifa manual = 3 × 10,00 = R$ 30 [Tabelas de pedágio em vigor]
            - Total da conta: Arredondamento a 2 casas, meio para cima = 28 = R$ 28,00
            - O desconto para usuário frequente é da categoria 1 com AVI, e conta as viagens de cada sentido.
        total: 28.00
        itens: [{descricao: 2 viagens de ida, valor: 18.50}; {descricao: 1 viagem de volta, valor: 9.50}]
    """)
    assert dito(mes(volta=2).memoria.passos) == texto("""
        - Viagens de volta: viagens × tarifa = 2 × 10,00 = R$ 20 [Tabelas de pedágio em vigor]
        - Total do mês: ida + volta = 20,00 = R$ 20 [Tabelas de pedágio em vigor]
        - Total da conta: Arredondamento a 2 casas, meio para cima = 20 = R$ 20,00
    """)
    assert mes(pagamento="avi", ida=31).memoria.passos[0].conta[-20:] == "00 + 7,00 + 1 × 7,00"
    assert recusa(lambda: mes()) == "ida: Informe pelo menos uma viagem."
    assert recusa(lambda: mes(ida=1, praca="X")) == "praca: A praça “x” não tem tarifa em vigor nesta data."
    assert (
        recusa(lambda: mes(ida=1, categoria=2, pagamento="avi"))
        == "categoria: A categoria “2” não tem tarifa nesta praça."
    )
    assert (
        recusa(lambda: mes(ida=1, tabelas=[pedagio("Sul 1 1.005")]))
        == "A concessão não tem tarifas de pedágio publicadas."
    )
    assert (
        recusa(lambda: Tarifas([[TARIFAS], []]).linha(1, "sul", "1", False))
        == "instante: Não há tarifa em vigor nesta data."
    )
    assert recusa(lambda: Tarifas([[TARIFAS]]).linha(0, "", "1", False)) == "praca: Falta a praça."
    assert recusa(lambda: Tarifas([[TARIFAS]]).linha(0, "sul", "", False)) == "categoria: Falta a categoria."


def test_the_simulator_gives_both_payments_unless_one_is_chosen():
    simulador = DePedagio([TARIFAS, DUF], dict.fromkeys(("pedagio", "duf"), "meio_acima"))

    def simular(**dados):
        resposta = simulador.simular({"praca": "Sul", "categoria": "1", **dados})
        return resposta.totais, resposta.conclusao, resposta.grafico and resposta.grafico.quadro.linhas[1]

    assert dito(simular()) == texto("""
        - [[Na cabine; R$ 10,00]; [Com tag (AVI); R$ 9,50]]
        - Por passagem. Com tag, o preço cai a cada viagem do mês, até R$ 7,00.
        - None
    """)
    assert dito(simular(categoria="2")) == "[[[Na cabine; R$ 20,00]]; Por passagem.; None]"
    assert dito(simular(pagamento="manual")) == "[[[Na cabine; R$ 10,00]]; Por passagem.; None]"
    assert dito(simular(volta=2)) == "[[[Na cabine; R$ 20,00]; [Com tag (AVI); R$ 18,50]]; Totais do mês.; None]"
    assert (
        dito(simular(ida=1, volta=1, pagamento="avi"))
        == "[[[Pedágio do mês; R$ 19,00]]; São R$ 1,00 a menos que na cabine manual.; [2ª; 9,00; 18,50]]"
    )
    assert dito(simular(ida=2, pagamento="manual")) == "[[[Pedágio do mês; R$ 20,00]]; ''; None]"
    assert dito(simulador.perguntas()) == texto("""
        - nome: praca
          rotulo: Praça
          tipo: opcao
          opcoes: {Sul: Sul, Norte: Norte, Leste: Leste, Oeste: Oeste}
        - {nome: categoria, rotulo: Veículo, tipo: opcao, opcoes: {1: 1, 2: 2, 3: 3 – Ônibus, 4: 4}}
        - nome: ida
          rotulo: Viagens de ida no mês
          tipo: inteiro
          obrigatoria: False
          extra: True
          dobra: Calcular um mês de viagens
        - nome: volta
          rotulo: Viagens de volta no mês
          tipo: inteiro
          obrigatoria: False
          extra: True
          dobra: Calcular um mês de viagens
        - nome: pagamento
          rotulo: Pagamento
          tipo: opcao
          opcoes: {manual: Na cabine, avi: Com tag (AVI)}
          obrigatoria: False
          extra: True
          ajuda: Em branco, os dois.
          dobra: Calcular um mês de viagens
    """)


def test_plazas_and_typical_users():
    assert dito(SETORES["pedagio"].lugares([DUF, TARIFAS])) == texto("""
        - nome: Sul
          especie: Praça de pedágio
          preco: Carro: R$ 10,00 na cabine e R$ 9,50 com tag.
          respostas: {praca: Sul, categoria: 1}
        - {nome: Oeste, especie: Praça de pedágio}
        - nome: Norte
          especie: Praça de pedágio
          preco: Ônibus: R$ 7,00 com tag.
          respostas: {praca: Norte, categoria: 3}
        - nome: Leste
          especie: Praça de pedágio
          preco: Categoria 4: R$ 1,00 na cabine.
          respostas: {praca: Leste, categoria: 4}
    """)
    assert dito(SETORES["pedagio"].tipicos([DUF, TARIFAS])) == texto("""
        - rotulo: Automóvel em Sul, uma ida e volta na cabine
          pedido: {praca: Sul, categoria: 1, pagamento: manual, ida: 1, volta: 1}
        - rotulo: Automóvel em Sul, 22 idas e voltas no mês, com AVI
          pedido: {praca: Sul, categoria: 1, pagamento: avi, ida: 22, volta: 22}
        - rotulo: Automóvel em Sul, 22 idas e voltas no mês, na cabine
          pedido: {praca: Sul, categoria: 1, pagamento: manual, ida: 22, volta: 22}
    """)
    assert SETORES["pedagio"].tipicos([pedagio("Sul 2 1 1")]) == []


def test_the_duf_only_falls():
    def achados(*tarifas):
        return [(a.linha, a.gravidade, a.mensagem) for a in conferir(Autos([duf(*tarifas)])) if "duf" in a.regra]

    assert dito(achados(9, "8.98", "8.98", "8.95", "8.95", 9)) == texto("""
        - [6; erro; A tarifa sobe de 8,95 para 9,00; no DUF ela só cai.]
        - [1; erro; A praça Sul não tem as viagens de 1 a 30, em ordem.]
        - [5; aviso; A tarifa para de cair: repete 8,95.]
    """)
    assert dito(achados(9, 9)) == texto("""
        - [1; erro; A praça Sul não tem as viagens de 1 a 30, em ordem.]
        - [2; aviso; A tarifa é a mesma em todas as viagens.]
    """)
    assert achados(9) == [(1, "erro", "A praça Sul não tem as viagens de 1 a 30, em ordem.")]


def test_multipliers_come_from_the_contract_and_names_from_the_tables():
    def partida(a_ler):
        dada = Partida(
            {"categorias": [{"categoria": "1", "multiplicador": 1}]}, (), a_ler, [DUF, TARIFAS], lambda _: {"2": 3}
        )
        SETORES["pedagio"].partida(dada)
        return dada.dados["categorias"]

    assert (
        dito(partida(["categorias"]))
        == "[{categoria: 1, multiplicador: 1, nome: Carro}; {categoria: 2, multiplicador: 3}]"
    )
    assert dito(partida([])) == "[{categoria: 1, multiplicador: 1, nome: Carro}]"


def test_the_memoria_says_how_the_booth_rounds():
    dados = {"passo_cabine": "0.1", "categorias": registros("categoria multiplicador", "1 1", "2 2")}
    comum, primeiro = lote(**dados).memoria, lote(**dados, categoria_1_primeiro=True).memoria
    notas = [next(q.explicacao for q in m.quadros if q.titulo == "Multiplicadores") for m in (comum, primeiro)]
    assert notas == ["Aplicados a T e a T1, sem arredondar.", "Aplicados à tarifa de cabine da categoria 1."]
    formula = next(p.formula for p in primeiro.passos if p.descricao.endswith("Tarifa de cabine da categoria 1"))
    assert formula == "T arredondada a múltiplos de 0,10, meio para cima"
    assert all(q.titulo != "Multiplicadores" for q in lote().memoria.quadros)
