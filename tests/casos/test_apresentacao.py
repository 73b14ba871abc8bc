"""Tables as documents and pages lay them out, and the public charts."""

from datetime import date
from decimal import Decimal as D

import pytest

from concessoes.calculo.indice import MesDoIndice
from tarifas.calculo.apresentacao import apresentar
from tarifas.calculo.apresentacao.compilacao import Compilacao, Compilada
from tarifas.calculo.apresentacao.dobras import dobrar
from tarifas.calculo.apresentacao.impressa import imprimir
from tarifas.calculo.apresentacao.paineis import cruzavel, paineis
from tarifas.calculo.apresentacao.tela import na_tela
from tarifas.calculo.comparacao import ao_lado
from tarifas.calculo.curvas import Degrau, no_tempo, por_viagem, por_volume
from tarifas.calculo.escala import escala_de
from tests.apoio.casos import do_tipo, faixas, lista, pedagio
from tests.apoio.dito import dito, texto


def itens(quantos, valor=1, **campos):
    return lista(*(f"Item{n} {valor}" for n in range(quantos)), **campos)


def test_all_that_a_table_says_of_itself():
    campos = {
        "mercado": "livre",
        "inclui": ["icms"],
        "custo_gas": 1,
        "acrescimo": 0,
        "periodo": "dia",
        "volume_minimo": 0,
    }
    tabela = faixas(
        "10 1.5", "20 2 5", "- 3", casas={"variavel": [2, 3, 6]}, esgoto_pct=80, tarifa_social=True, **campos
    )
    assert dito(apresentar(tabela)) == texto("""
        chave: geral
        titulo: geral
        cabecalho: [Classe; Volume (m³/dia); Termo fixo (R$/mês); Termo variável (R$/m³)]
        numericas: [False; False; True; True]
        linhas: [[1; Até 10,00; ''; 1,50]; [2; > 10,00 a 20,00; 5,00; 2,000]; [3; > 20,00; ''; 3,000000]]
        ficha:
          - [Chave; geral]
          - [Mercado; Livre]
          - [Inclui; ICMS]
          - [Custo do gás incluído; R$ 1,000000/m³]
          - [Custo do gás a acrescer; R$ 0,000000/m³]
          - [Limites das faixas; por dia]
          - [Volume mínimo por economia; 0 m³/mês]
          - [Esgoto sobre a conta de água; 80%]
          - [Admite a tarifa social; Sim]
        faturamento: O cálculo é em cascata: cada parcela do volume paga o preço de sua classe, mais o termo fixo da
          ↳ classe atingida, se houver.
        notas: []
    """)
    agua = faixas("- 1", chave="agua", titulo="Água")
    assert imprimir(faixas("- 1", esgoto_de="agua"), [agua]).ficha == [("Esgoto cobrado com a tabela", "Água")]


@pytest.mark.parametrize(
    ("nota", "basta"), [("cobra-se em cascata.", True), ("não se cobra em cascata.", False), ("é independente.", False)]
)
def test_a_tables_own_billing_note_stands_only_if_it_names_the_rule(nota, basta):
    impressa = imprimir(faixas("- 1", notas=[f"Nota do faturamento: {nota}", "Outra."]))
    assert impressa.faturamento.endswith(nota.capitalize()) and impressa.notas == ["Outra."]
    assert impressa.faturamento.startswith("O cálculo é em cascata") != basta


@pytest.mark.parametrize(
    ("linhas", "grade"),
    [
        (["Sul 1 1", "Norte 2 1"], True),
        (["Sul 1 1", "Norte 2 1", "Leste 3 1"], False),
        (["Sul 1 1", "Sul 1 2"], False),
        (["Sul 1 1 1 Carro", "Norte 1 1 1 Moto"], False),
        (["Sul - 1"], False),
        ([], False),
    ],
)
def test_tolls_are_a_grid_if_it_is_half_full_and_loses_nothing(linhas, grade):
    assert cruzavel(pedagio(*linhas)) is grade


def test_grids_on_paper_and_on_a_phone():
    tabela = pedagio("Sul 10 3 - Reboque", "Sul 2 2 1.9 Ônibus", "Norte 2 4 - Ônibus")
    assert dito(paineis(tabela)) == texto("""
        - titulo: Pagamento manual (R$)
          cabecalho: [Praça; 2; 10]
          numericas: [False; True; True]
          linhas: [[Sul; 2,00; 3,00]; [Norte; 4,00; –]]
          eixo: Categoria
        - titulo: Pagamento eletrônico, AVI (R$)
          cabecalho: [Praça; 2; 10]
          numericas: [False; True; True]
          linhas: [[Sul; 1,90; '']; [Norte; ''; –]]
          eixo: Categoria
        - titulo: ''
          cabecalho: [Categoria; Tipo de veículo]
          numericas: [False; False]
          linhas: [[10; Reboque]; [2; Ônibus]]
    """)
    assert dito(na_tela(tabela)[0]) == texto("""
        titulo: Pagamento manual (R$)
        cabecalho:
          - {texto: Praça}
          - {texto: Categoria 2, numerica: True, nota: Ônibus}
          - {texto: Categoria 10, numerica: True, nota: Reboque}
        linhas:
          - [{texto: Sul}; {texto: 2,00, numerica: True}; {texto: 3,00, numerica: True}]
          - [{texto: Norte}; {texto: 4,00, numerica: True}; {texto: –, numerica: True}]
        cruzada: True
    """)
    larguras = {
        n: [len(p.cabecalho) - 1 for p in paineis(pedagio(*(f"Sul {c} 1" for c in range(n))))] for n in (10, 11)
    }
    assert larguras == {10: [10, 10], 11: [6, 5, 6, 5]}


def test_a_wide_list_keeps_its_names_and_prices_on_a_phone():
    assert dito(na_tela(do_tipo("atacado", "municipio classe vl vae te", "Alfa 1 20 - 100"))) == texto("""
        - titulo: ''
          cabecalho:
            - {texto: Município}
            - {texto: Classe, numerica: True, recolhida: True}
            - {texto: Volume por ligação (m³/mês), numerica: True, recolhida: True}
            - {texto: Volume anual (m³), numerica: True, recolhida: True}
            - {texto: Tarifa efetiva (R$/1.000 m³), numerica: True}
          linhas:
            - - {texto: Alfa, nota: Classe: 1 · Volume por ligação (m³/mês): 20,00}
              - {texto: 1, numerica: True, recolhida: True}
              - {texto: 20,00, numerica: True, recolhida: True}
              - {texto: '', numerica: True, recolhida: True}
              - {texto: 100,00, numerica: True}
    """)
    assert not any(celula.recolhida for celula in na_tela(faixas("- 1 1"))[0].cabecalho)
    primeiras = [na_tela(itens(n), ["Item5"])[0].linhas[0][0].texto for n in (20, 21)]
    assert primeiras == ["Item0", "Item5"]
    assert na_tela(faixas(*(f"{n} 1" for n in range(1, 30))), ["5"])[0].linhas[0][0].texto == "1"


def dobras(novas, antigas):
    return [(d.frase, d.mudou, d.aberta) for d in dobrar(novas, list(map(apresentar, novas)), antigas)]


def test_a_folded_table_says_how_it_differs():
    antiga = pedagio("A 1 1", "B 1 1", "C 1 1")
    novas = [
        pedagio("A 1 2", "B 1 1", "D 1 1", titulo="Nova"),
        pedagio("A 1 2", "B 1 3", "C 1 1", "D 1 1", "E 1 1", titulo="Nova", moeda="Cr$", anexo=2),
        pedagio("A 1 -", titulo="Nova", moeda="Cr$", anexo=2, mercado="livre"),
    ]
    assert dito([dobras([nova], [antiga])[0][0] for nova in novas]) == texto("""
        - 1 valor muda (+100,00%); 1 linha entra; 1 linha sai; muda “Título”
        - 2 valores mudam (de +100,00% a +200,00%); 2 linhas entram; mudam “Título”, “Moeda” e “Anexo”
        - 1 valor muda; 2 linhas saem; mudam “Título”, “Moeda”, “Anexo” e mais 1
    """)
    parada = itens(39, chave="parada")
    assert dobras([parada, itens(1)], [parada]) == [("sem mudança", False, True), ("tabela nova", True, True)]
    assert dobras([parada, itens(40)], [parada]) == [("sem mudança", False, False), ("tabela nova", True, True)]
    assert dobras([itens(41)], []) == [("", True, False)]


def test_new_prices_beside_those_in_force():
    vista = ao_lado(faixas("10 2.2", "20 3"), faixas("10 2", "20 - - 7"))
    assert dito([vista.cabecalho, vista.numericas, vista.linhas, vista.notas]) == texto("""
        - [Classe; Volume (m³/mês); Termo variável em vigor; Termo variável (R$/m³); Variação]
        - [False; False; True; True; True]
        - [[1; Até 10,00; 2,000000; 2,200000; +10,00%]; [2; > 10,00 a 20,00; –; 3,000000; –]]
        - [Linhas que deixam de existir: classe 7.]
    """)
    assert ao_lado(lista("A 2"), lista("A 1")).linhas == [["A", "1,00", "2,00", "+100,00%"]]
    assert ao_lado(lista("A 2"), faixas("- 1")) == apresentar(lista("A 2"))


def test_a_compilation_names_the_act_of_each_table():
    def origens(atos):
        dia = date(2025, 1, 1)
        tabelas = [Compilada(lista(chave=f"t{n}"), "", f"Ato {a}", 1, dia, "", "") for n, a in enumerate(atos)]
        return Compilacao("", "", None, dia, dia, tabelas, "", ()).origens()

    assert dito([origens("AA"), origens("AAB"), origens("AB")]) == texto("""
        - [Ato A, versão 1. Vigente desde 01/01/2025. Fixa todas as tabelas.]
        - - Ato B, versão 1. Vigente desde 01/01/2025. Fixa “t2”.
          - Ato A, versão 1. Vigente desde 01/01/2025. Fixa as demais tabelas.
        - - Ato A, versão 1. Vigente desde 01/01/2025. Fixa “t0”.
          - Ato B, versão 1. Vigente desde 01/01/2025. Fixa “t1”.
    """)


def test_a_bills_chart_shows_both_sides_of_a_limit_and_stops_where_the_prices_do():
    escala = escala_de(faixas("6 1 10", "12 2", regra="independente"))
    assert dito(por_volume(escala, D(7), D(50), "R$", "meio_acima")) == texto("""
        titulo: Fatura (R$) conforme o volume (m³)
        tracos: [[Fatura; M0.00,66.67h0L33.33,50.00L40.00,46.67L40.07,59.93L46.67,53.33L66.67,33.33L80.00,20.00]]
        marcas_x: [[0.00; 0]; [33.33; 5]; [66.67; 10]; [100.00; 15]]
        marcas_y: [[100.00; 0]; [66.67; 20]; [33.33; 40]; [0.00; 60]]
        destaque: [46.67; 53.33]
        quadro:
          Fatura (R$) conforme o volume (m³):
            - Volume (m³) | Fatura (R$)
            - 0,00 | 20,00
            - 5,00 | 30,00
            - 6,00 | 32,00
            - 6,01 | 24,04
            - 7,00 | 28,00
            - 10,00 | 40,00
            - 12,00 | 48,00
    """)
    eixos = [
        [r for _, r in por_volume(escala_de(faixas("- 1")), D(v), None, "R$", "truncar").marcas_x]
        for v in (1, 4000, 5000)
    ]
    assert dito(eixos) == "[[0; 5; 10]; [0; 2.000; 4.000; 6.000; 8.000]; [0; 10.000]]"
    viagens = por_viagem([D(9), D(8)], D(10), "R$")
    assert dito([viagens.tracos, viagens.marcas_x, viagens.quadro]) == texto("""
        - [[Com AVI; M0.00,10.00h0L3.45,20.00]; [Na cabine manual; M0.00,0.00h0L3.45,0.00]]
        - [[0.00; 1ª]; [31.03; 10ª]; [65.52; 20ª]; [100.00; 30ª]]
        - Tarifa (R$) de cada viagem do mês, em um sentido: [Viagem | Tarifa (R$) | Acumulado (R$); 1ª | 9 | 9; 2ª | 8
          ↳ | 17]
    """)


def test_a_tariff_beside_its_first_value_corrected_by_the_index():
    degraus = [Degrau(date(2025, 1, 15), D("2.00"), "Ato 1"), Degrau(date(2025, 3, 1), D("3.00"), "Ato 2")]
    serie = [MesDoIndice(mes=f"2025-{mes:02}", variacao_pct=10) for mes in (1, 2)]
    assert dito(no_tempo("Tarifa", degraus, date(2025, 4, 10), "IPCA", serie)) == texto("""
        titulo: Tarifa
        tracos:
          - [Tarifa; M0.00,100.00h0H20.00V100.00H52.94V0.00H89.41V0.00H100.00V0.00]
          - [Valor inicial corrigido pelo IPCA; M0.00,100.00h0L20.00,80.00L52.94,58.00]
        marcas_x: [[0.00; 01/2025]; [49.41; 02/2025]; [100.00; 04/2025]]
        marcas_y: [[100.00; 2,00]; [50.00; 2,50]; [0.00; 3,00]]
        destaque: None
        quadro:
          Tarifa:
            - Data | Tarifa | Valor inicial corrigido pelo IPCA | Ato
            - 15/01/2025 | 2,00 | 2,00 | Ato 1
            - 01/02/2025 | 2,00 | 2,20 |
            - 01/03/2025 | 3,00 | 2,42 | Ato 2
            - 01/04/2025 | 3,00 | – |
            - 10/04/2025 | 3,00 | – |
    """)
    assert [nome for nome, _ in no_tempo("", degraus, date(2025, 4, 10), "", []).tracos] == ["Tarifa"]
    assert [len(no_tempo("", degraus[:1], date(2026, mes, 1), "", []).quadro.linhas) for mes in (8, 9)] == [20, 12]
