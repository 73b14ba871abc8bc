"""What a concessionaire owes: repasses, the taxa, late payment and the weighings of public waste."""

from datetime import date
from decimal import Decimal as D

import pytest

from concessoes.calculo.calendario import dia_util, posicao_no_contrato, proximo_aniversario
from concessoes.calculo.mora import quitacoes
from concessoes.calculo.parametros import conferir_parametro
from concessoes.calculo.pesagens import (
    Pesagem,
    comparar_pesagens,
    conferir_pesagens,
    conferir_retificacao,
    duvida_da_retificacao,
    precificar,
)
from concessoes.calculo.posicao import Titulo
from concessoes.calculo.precos_lidos import citar_precos, mudancas_de_preco, precos_lidos
from concessoes.calculo.repasses import do_ano
from concessoes.calculo.saldos import Item, em_faixas, saldos_de
from portal.calculo.memoria import Caderno
from tests.apoio.casos import calcular
from tests.apoio.dito import dito, recusa, texto

MES = {
    "competencia": "2025-01",
    "ano_contratual": 2,
    "mes_contratual": 12,
    "arrecadado_rdo": 900,
    "arrecadado_rpu": 100,
}


def dia(numero, mes=1):
    return date(2025, mes, numero)


def test_the_last_month_of_a_contract_year():
    repasses = calcular("repasses", MES, estrutura_anual=100, dia_vencimento=31)
    assert (repasses.parcela_social, repasses.fiscalizacao, repasses.estrutura) == (6, 20, D("8.37"))
    assert dito(repasses.memoria) == texto("""
        Repasses de 01/2025:
          - Posição no contrato: ano 2, mês 12
          - Arrecadação tarifária: R$ 900
          - Arrecadação de RPU: R$ 100
          - Arrecadação bruta: RDO + RPU = 900 + 100 = R$ 1.000 [Estrutura tarifária, item 6]
          - Parcela social: arrecadação × percentual = 1.000 × 0,60% = R$ 6 [Estrutura tarifária, item 6]
          - Parcela social devida: Arredondamento a 2 casas, meio para cima = 6 = R$ 6,00
          - Fiscalização: arrecadação × percentual = 1.000 × 2% = R$ 20 [Estrutura tarifária, item 6]
          - Fiscalização devida: Arredondamento a 2 casas, meio para cima = 20 = R$ 20,00
          - Estrutura administrativa: valor anual ÷ 12 = 100,00 ÷ 12 = R$ 8,3333333333… [Estrutura tarifária, item 6]
          - Parcela mensal: Arredondamento a 2 casas, meio para cima = 8,3333333333… = R$ 8,33
          - Última parcela do ano: valor anual − 11 parcelas = 100,00 − 11 × 8,33 = R$ 8,37 [Estrutura tarifária, item
            ↳ 6]
          - Os três repasses vencem em 28/02/2025, no mês seguinte ao do recebimento.
    """)
    assert calcular("repasses", MES, parcela_social_pct=0, ano_contratual=200, dia_vencimento=1).parcela_social == 0
    assert [do_ano({1: 1, 3: 3}, ano) for ano in (0, 2, 3, 9)] == [0, 1, 3, 3]
    for fora in ({"ano_contratual": 0}, {"mes_contratual": 13}, {"dia_vencimento": 32}, {"dia_vencimento": 0}):
        assert recusa(lambda fora=fora: calcular("repasses", MES, fora)).startswith(*fora)


def test_the_taxa_with_an_amount_fixed_beforehand():
    taxa = calcular(
        "taxa-regulacao", faturamento=30_000, tributos=5000, abatimentos=2000, creditos=1000, taxa_fixada=100
    )
    assert (taxa.taxa, taxa.duodecimo, taxa.complemento, taxa.dezembro) == (120, D("8.33"), 20, D("28.37"))
    assert dito(taxa.memoria) == texto("""
        Taxa de regulação:
          - Faturamento tarifário: R$ 30.000
          - Tributos: R$ 5.000
          - Abatimentos: R$ 2.000
          - Créditos: R$ 1.000
          - Valor fixado: R$ 100
          - Taxa de regulação: (faturamento − tributos − abatimentos + créditos) × alíquota = (30.000 − 5.000 − 2.000
            ↳ + 1.000) × 0,50% = R$ 120 [Estrutura tarifária, item 7]
          - Taxa devida: Arredondamento a 2 casas, meio para cima = 120 = R$ 120,00
          - Duodécimo: valor anual ÷ 12 = 100,00 ÷ 12 = R$ 8,3333333333… [Estrutura tarifária, item 7]
          - Parcela mensal: Arredondamento a 2 casas, meio para cima = 8,3333333333… = R$ 8,33
          - Última parcela do ano: valor anual − 11 parcelas = 100,00 − 11 × 8,33 = R$ 8,37 [Estrutura tarifária, item
            ↳ 7]
          - Complemento: taxa devida − valor fixado = 120,00 − 100,00 = R$ 20 [Estrutura tarifária, item 7]
          - Dezembro: duodécimo + complemento = 8,37 + 20,00 = R$ 28,37 [Estrutura tarifária, item 7]
    """)
    assert calcular("taxa-regulacao", faturamento=1, tributos=1).taxa == 0
    assert recusa(lambda: calcular("taxa-regulacao", faturamento=1, tributos=1, abatimentos="0.01")).startswith(
        "abatimentos"
    )


def test_the_fine_and_the_interest_fall_on_the_corrected_amount():
    atraso = {"valor": 1000, "vencimento": dia(1), "pagamento": dia(16), "multa_pct": 2, "juros_mes_pct": 1}
    mora = calcular("mora", atraso, correcao_pct=10)
    assert (mora.correcao, mora.multa, mora.juros, mora.total) == (100, 22, D("5.50"), D("1127.50"))
    assert dito(mora.memoria) == texto("""
        Mora:
          - Valor devido: R$ 1.000,00
          - Vencimento e pagamento: 01/01/2025 e 16/01/2025
          - Dias de atraso: 15
          - Correção: valor × índice = 1.000,00 × 10% = R$ 100 [Cláusula de mora do contrato]
          - Correção a pagar: Arredondamento a 2 casas, meio para cima = 100 = R$ 100,00
          - Multa: valor × multa = 1.100 × 2% = R$ 22 [Cláusula de mora do contrato]
          - Multa a pagar: Arredondamento a 2 casas, meio para cima = 22 = R$ 22,00
          - Juros: valor × juros ao mês ÷ 30 × dias = 1.100 × 1% ÷ 30 × 15 = R$ 5,5 [Cláusula de mora do contrato]
          - Juros a pagar: Arredondamento a 2 casas, meio para cima = 5,5 = R$ 5,50
          - Total: valor + correção + multa + juros = 1.000,00 + 100,00 + 22,00 + 5,50 = R$ 1.127,5 [Cláusula de mora
            ↳ do contrato]
    """)
    assert calcular("mora", atraso, correcao_pct=-10).total == 1025
    assert calcular("mora", atraso, valor=10, juros_mes_pct=0).total == D("10.20")
    assert dito(calcular("mora", atraso, vencimento=dia(20)).memoria.passos) == texto("""
        - Total: valor + correção + multa + juros = 1.000,00 + 0,00 + 0,00 + 0,00 = R$ 1.000 [Cláusula de mora do
          ↳ contrato]
    """)


@pytest.mark.parametrize(
    ("pagamentos", "quitaram"),
    [
        ({2: 70, 1: 60, 3: 5}, {1: 60, 2: 40}),
        ({1: 50, 2: 50, 3: -50}, {1: 50}),
        ({1: 50, 2: -50, 3: 50}, {3: 50}),
        ({1: 50, 2: 30, 3: -40}, {1: 40}),
        ({1: "0.5", 2: "0.3", 3: "-0.5"}, {2: "0.3"}),
    ],
)
def test_which_payments_settled_a_debt_of_100(pagamentos, quitaram):
    feitos, esperados = ([(dia(n), D(valor)) for n, valor in lado.items()] for lado in (pagamentos, quitaram))
    assert quitacoes(D(100), feitos) == esperados


def test_each_partys_balance():
    def item(valor, pago, vence, moeda="R$", paga="empresa"):
        titulo = Titulo("", "", "", "", dia(1), vence and dia(vence), D(valor), D(pago))
        return Item(titulo, paga, "cidade", "", moeda, dia(10), encargos=D(1))

    itens = [
        item(100, 0, 9),
        item(50, 20, 2),
        item(7, 0, None),
        item(9, "8.5", 10),
        item(2, 0, 11),
        item(5, 5, 1),
        item(1, "1.5", 1),
    ]
    assert dito([i.situacao for i in itens]) == texto("""
        [Vencido; Vencido; Ainda sem prazo; Pago em parte; A vencer; Pago; Pago a mais]
    """)
    cruzeiros, reais = saldos_de("empresa", [*itens, item(1, 0, 1, "Cr$"), item(1, 0, 1, paga="outra")])
    assert (reais.vencido, reais.a_vencer, reais.aberto, reais.credito, reais.encargos) == (130, 9.5, 139.5, 0.5, 2)
    assert (reais.vencidos, reais.no_prazo, reais.creditos) == (itens[1::-1], [itens[3], itens[4], itens[2]], itens[6:])
    assert (cruzeiros.aberto, [s.rotulo for s in saldos_de("cidade", itens)]) == (1, ["A receber"])
    meses = [dia(1, mes) for mes in (1, 2, 3, 4, 5, 7, 9)]
    assert len(em_faixas(meses[:6])) == 6
    assert em_faixas(meses) == [(meses[0], "01/2025 a 05/2025"), (meses[5], "07/2025"), (meses[6], "09/2025")]


def test_contract_years_and_business_days():
    posicoes = [
        posicao_no_contrato(date(2024, 1, inicio), mes) for inicio in (1, 2) for mes in (date(2024, 1, 1), dia(1))
    ]
    assert posicoes == [(1, 1), (2, 1), (1, 0), (1, 12)]
    assert [proximo_aniversario(dia(5), d).year for d in (date(2020, 1, 1), date(2026, 1, 4), date(2026, 1, 5))] == [
        2026,
        2026,
        2027,
    ]
    assert [dia_util(dia(20, 7), 7, *onde).day for onde in ((), ("SP",), ("SP", [dia(10, 7)]))] == [9, 10, 11]


def test_a_parameter_is_held_to_its_kind():
    errados = [
        ("franquia", "", 1),
        ("multa_pct", "1", 1),
        ("parcela_social_pct", "", 1),
        ("parcela_social_pct", "0", 1),
        ("fator_x_pct", "", 101),
        ("taxa_fixada", "", -1),
        ("dia_vencimento", "", 0),
        ("dia_vencimento", "", "1.5"),
    ]
    ditas = [recusa(lambda n=n, q=q, v=v: conferir_parametro(n, "gas", q, D(v))) for n, q, v in errados]
    assert dito(ditas) == texto("""
        - nome: Este parâmetro é de outro setor.
        - qualificador: Deixe em branco.
        - qualificador: Informe o ano do contrato a partir do qual vale.
        - qualificador: Informe o ano do contrato: 1, 2, 3…
        - valor: Deve ser no mínimo -100 e no máximo 100.
        - valor: Deve ser no mínimo 0.
        - valor: Deve ser no mínimo 1 e no máximo 31.
        - valor: Deve ser um número inteiro.
    """)
    for valor in (1, 31):
        conferir_parametro("dia_vencimento", "gas", "", D(valor))


def pesagem(numero=1, **campos):
    padrao = {"veiculo": "ABC-1234", "dia": dia(numero), "hora": "8:00", "peso_cheio": 3000, "peso_vazio": 1000}
    return Pesagem.ler(padrao | dict.fromkeys(("conteudo", "origem", "destino"), "x") | campos)


def test_a_weighings_hour_and_weights():
    horas = ["8h05min", "23:59:30", "12:10 am", "12:10:00 pm", "1:10 pm"]
    assert [pesagem(hora=hora).hora for hora in horas] == ["08:05", "23:59:30", "00:10", "12:10", "13:10"]
    assert str(pesagem(peso_cheio=150_000, peso_vazio=200)) == "ABC-1234, 01/01/2025 às 08:00, 149,800 t"
    erradas = [
        {"hora": "24:00"},
        {"hora": "13:00 pm"},
        {"peso_vazio": 199},
        {"peso_cheio": 150_001},
        {"peso_vazio": 3000},
    ]
    assert [recusa(lambda e=e: pesagem(**e)).split(":")[0] for e in erradas] == [next(iter(e)) for e in erradas]
    linhas = [("linha 2", pesagem()), ("linha 3", pesagem(veiculo="abc 1234")), ("linha 4", pesagem(dia=dia(1, 2)))]
    assert recusa(lambda: conferir_pesagens(linhas, dia(1))) == texto("""
        linha 3: Repete o veículo, o dia e a hora da linha 2.
        linha 4: A pesagem não é de 01/2025.
    """)


def test_a_second_file_and_a_rectification():
    troca = comparar_pesagens([pesagem(1), pesagem(2)], [pesagem(2, peso_cheio=4000), pesagem(3), pesagem(4)])
    assert str(troca) == "1 retirada, 2 incluídas, 1 alterada"
    pares = [([], []), ([pesagem()], []), ([], [pesagem()]), ([pesagem()], [pesagem(origem="y")])]
    assert [bool(comparar_pesagens(*par)) for par in pares] == [False, True, True, True]
    for aceita in (0, 20):
        conferir_retificacao(D(aceita), D(10))
    assert dito([recusa(lambda t=t: conferir_retificacao(D(t), D(10))) for t in ("-0.1", 10, "20.001")]) == texto("""
        - toneladas: Não pode ser negativa nem igual à medida.
        - toneladas: Não pode ser negativa nem igual à medida.
        - toneladas: 20,001 t é mais que o dobro do que foi pesado e aceito, 10,000 t. Confira a vírgula, e informe
          ↳ toneladas, e não quilos.
    """)
    assert dito([duvida_da_retificacao(D(t), D(10)) for t in (-1, 0, "4.999", 5)]) == texto("""
        - ''
        - 0,000 t é menos da metade do que foi pesado, 10,000 t.
        - 4,999 t é menos da metade do que foi pesado, 10,000 t.
        - ''
    """)


def test_each_days_tonnes_at_that_days_price():
    def preco_em(quando):
        return (D(100), "Ato 1") if quando.day < 3 else (D(150), "Ato 2")

    caderno = Caderno("Medição")
    assert precificar(caderno, [pesagem(1), pesagem(2), pesagem(3)], preco_em, "R$") == 700
    assert dito(caderno.fechar()) == texto("""
        Medição:
          - Pesagens: 3
          - Resíduos recebidos: Σ (cheio − vazio) ÷ 1.000 × preço = 4,00 × 100 = R$ 400 [Ato 1]
          - Resíduos recebidos: Σ (cheio − vazio) ÷ 1.000 × preço = 2,00 × 150 = R$ 300 [Ato 2]
          - Valor medido: soma = 400 + 300 = R$ 700 [Estrutura tarifária, item 4]
    """)
    lidos = precos_lidos([dia(3), dia(1), dia(2)], preco_em, "R$")
    assert dito([citar_precos(lidos), mudancas_de_preco(lidos, lambda _: (D(150), "Ato 3"), "R$")]) == texto("""
        - O preço do RPU de 01/01/2025 a 02/01/2025 hoje é R$ 100,00 (Ato 1). O preço do RPU em 03/01/2025 hoje é R$
          ↳ 150,00 (Ato 2).
        - O preço do RPU de 01/01/2025 a 02/01/2025 era R$ 100,00, e agora é R$ 150,00 (Ato 3).
    """)
