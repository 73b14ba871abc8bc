"""The parsers, the limits of each kind of field, the memória as it is read, and the charts' geometry."""

from datetime import date
from decimal import Decimal as D
from fractions import Fraction as F

import pytest

from portal.calculo.arredondamento import dividir, guardar, mostrar
from portal.calculo.colunas import NumeroDe1904, como_data, ler_coluna
from portal.calculo.cores import ler_cor
from portal.calculo.datas import ler_data, ler_instante, ler_mes, por_extenso
from portal.calculo.descricao import como_celula, descrever, em_palavras, ler_colunas
from portal.calculo.graficos import Curva, em_barras, em_linhas, marcas_ate
from portal.calculo.memoria import Caderno, Memoria, Quadro, conta
from portal.calculo.memoria.legivel import para_leitura
from portal.calculo.modelo import (
    Aliquota,
    Data,
    Dinheiro,
    Mes,
    Modelo,
    Nome,
    Percentual,
    Positivo,
    Variacao,
    json_canonico,
)
from portal.calculo.numeros import com_sinal, ler_decimal, ler_numero, sugerir
from portal.calculo.texto import citar
from tests.apoio.dito import dito, recusa, texto


class Linha(Modelo):
    valor: Dinheiro
    taxa_pct: Percentual | None = None


class Ficha(Modelo):
    nome: Nome = "x"
    aliquota: Aliquota = D(0)
    variacao: Variacao = D(0)
    positivo: Positivo = D(1)
    mes: Mes | None = None
    dia: Data | None = None
    ativo: bool = False
    linhas: tuple[Linha, ...] = ()
    por_nome: dict[str, Linha] = {}


def test_each_kind_of_field_takes_its_limits_and_nothing_past_them():
    linhas = [{"valor": 0, "taxa_pct": 0}, {"valor": "0.01", "taxa_pct": 100}]
    Ficha.ler({"nome": "x" * 300, "aliquota": "99.9", "variacao": "-99.9", "positivo": "0.1", "linhas": linhas})
    linhas = [{"valor": "-0.01", "taxa_pct": "-0.1"}, {"valor": "0.001", "taxa_pct": "100.1"}]
    obtido = recusa(
        lambda: Ficha.ler({"nome": "x" * 301, "aliquota": 100, "variacao": -100, "positivo": 0, "linhas": linhas})
    )
    assert obtido == texto("""
        nome: Use no máximo 300 caracteres.
        aliquota: Deve ser menor que 100.
        variacao: Deve ser maior que -100.
        positivo: Deve ser maior que 0.
        linhas[0].valor: Deve ser maior ou igual a 0.
        linhas[0].taxa_pct: Deve ser maior ou igual a 0.
        linhas[1].valor: Use no máximo 2 casas decimais.
        linhas[1].taxa_pct: Deve ser menor ou igual a 100.
    """)
    obtido = recusa(lambda: Ficha.ler({"nome": " ", "aliquota": -1, "ativo": [], "linhas": 1, "outro": 1}))
    assert obtido == texto("""
        nome: Campo obrigatório.
        aliquota: Deve ser maior ou igual a 0.
        ativo: Deve ser verdadeiro ou falso.
        linhas: Deve ser uma lista.
        outro: Campo desconhecido.
    """)
    assert Ficha.ler({"mes": date(2025, 3, 9), "aliquota": 0}).mes == date(2025, 3, 1)
    assert len(recusa(lambda: Ficha.ler({"linhas": [{}] * 201})).splitlines()) == 200
    assert json_canonico({"b": "é", "a": 1}) == '{"a":1,"b":"é"}'


def test_a_model_as_a_form():
    campos = descrever(Ficha)
    assert dito(campos[4:]) == texto("""
        - {nome: mes, rotulo: mes, tipo: mes}
        - {nome: dia, rotulo: dia, tipo: data}
        - {nome: ativo, rotulo: ativo, tipo: logico, padrao: False, opcoes: {sim: Sim, nao: Não}}
        - nome: linhas
          rotulo: linhas
          tipo: lista
          padrao: []
          campos:
            - {nome: valor, rotulo: valor, tipo: numero, obrigatorio: True, milhar: True}
            - {nome: taxa_pct, rotulo: taxa_pct, tipo: numero}
        - nome: por_nome
          rotulo: por_nome
          tipo: lista
          padrao: {}
          campos:
            - {nome: nome, rotulo: Nome, tipo: texto, obrigatorio: True}
            - {nome: valor, rotulo: valor, tipo: numero, obrigatorio: True, milhar: True}
            - {nome: taxa_pct, rotulo: taxa_pct, tipo: numero}
          por_nome: True
    """)
    assert em_palavras(campos, "linhas[2].valor") == "linhas, linha 3, valor"
    obtido = ler_colunas(
        campos[4:7],
        [{"mes": "jan/25", "dia": "1/2/2025", "ativo": "x"}, {"dia": "#N/A", "ativo": "0"}, {"ativo": "talvez"}],
    )
    assert dito(obtido) == texto("""
        - {mes: 01/01/2025, dia: 01/02/2025, ativo: True}
        - {dia: A célula tem o erro “#N/A” em vez de um valor. Corrija-a na planilha., ativo: False}
        - {ativo: “talvez” não vale aqui; use Sim ou Não.}
    """)
    obtido = ler_colunas(campos[7].campos, [{"valor": "1.000", "taxa_pct": "5%"}, {"valor": "5%"}])
    assert dito(obtido) == texto("""
        - {valor: 1000, taxa_pct: 5}
        - {valor: “5%” é uma porcentagem, e este campo não é. Confira o valor e o formato da célula.}
    """)
    assert (
        dito(
            [como_celula(c, v) for c, v in zip(campos[3:8], ("1.5", "2025-01", "2025-01-02", False, None), strict=True)]
        )
        == "[1.5; 01/2025; 02/01/2025; Não; '']"
    )


def test_numbers_at_their_limits():
    assert ler_numero("9" * 18) == 10**18 - 1 and ler_decimal("0." + "0" * 39 + "1") == D("1e-40")
    assert (ler_numero("1,5E+10"), ler_numero("(1 234,5)"), str(ler_numero("-0,0"))) == (
        15 * 10**9,
        D("-1234.5"),
        "0.0",
    )
    assert (
        recusa(lambda: ler_numero("1" + "0" * 18)) == "O número passa do limite de 18 dígitos inteiros e 40 decimais."
    )
    assert (
        recusa(lambda: ler_decimal("0." + "0" * 40 + "1"))
        == "O número passa do limite de 18 dígitos inteiros e 40 decimais."
    )
    assert recusa(lambda: ler_numero("1,5E+11")) == "“1,5E+11” não é um número válido."
    assert recusa(lambda: ler_numero("(5")) == "“(5” não é um número válido."
    assert recusa(lambda: ler_numero("2.008")) == "“2.008” é ambíguo: escreva 2.008,00 ou 2,008."
    assert [
        sugerir(t) for t in ("1O", "1,5,5", "1 234 567", "1 234,567", "12 34", "1.1.1.1.1.1.1", "1.1.1.1.1.1.1.1")
    ] == ["10", "1,5", "1.234.567", "1.234,567", "12,34", "111.111,1", None]
    assert [com_sinal(D(v), "%") for v in ("0.5", "0", "-1")] == ["+0,5%", "0%", "-1%"]
    assert (citar("x" * 60), citar("x" * 61)) == (f"“{'x' * 60}”", f"“{'x' * 60}…”")


def test_rounding_of_small_negatives_and_of_stored_values():
    assert [dividir(n, 2) for n in (-1, 0, 1)] == [-1, 0, 1]
    assert (str(guardar(F(1, 3))), mostrar(F(2, 3))) == ("0." + "3" * 30, "0,6666666666…")
    assert conta("{} {} {}", 0, F(1, 2), -1) == "0 0,5 (-1)"


def test_a_point_is_a_thousand_only_within_the_columns_scale():
    assert ler_coluna(["10,00", "1.000"]) == [10, 1000]
    assert dito(ler_coluna(["10,00", "1.001"])) == "[10.00; “1.001” é ambíguo: escreva 1.001,00 ou 1,001.]"
    assert ler_coluna(["0,00", "1.001"]) == ler_coluna(["-", "1.001"], milhar=True) == [0, 1001]
    assert ler_coluna(["1.001"], "ponto") == [D("1.001")]


def test_spreadsheet_days_are_dates_from_1950_to_2099():
    assert [como_data(D(n)) for n in (18263, 18264, 73050, 73051, "45000.75")] == [
        "18263",
        "01/01/1950",
        "31/12/2099",
        "73051",
        "15/03/2023 18:00:00",
    ]
    assert como_data(NumeroDe1904(45000 - 1462)) == "15/03/2023"


def test_dates_at_their_limits():
    assert [ler_data(t).year for t in ("01/01/1900", "21991231", "Sep 10, 2025")] == [1900, 2199, 2025]
    assert [f"{ler_mes(t):%d/%m/%Y}" for t in ("jan/70", "dez/69", "20250315")] == [
        "01/01/1970",
        "01/12/2069",
        "01/03/2025",
    ]
    assert recusa(lambda: ler_data("31/12/1899")) == "“31/12/1899” está fora do intervalo de 1900 a 2199."
    assert recusa(lambda: ler_data("01/01/2200")) == "“01/01/2200” está fora do intervalo de 1900 a 2199."
    assert recusa(lambda: ler_data("01/01/25")) == "“01/01/25” tem o ano com dois dígitos; escreva como 10/09/2025."
    assert recusa(lambda: ler_data("01/01/ab")) == "“01/01/ab” não é uma data válida; escreva como 10/09/2025."
    assert recusa(lambda: ler_mes("01/25")) == "“01/25” tem o ano com dois dígitos; escreva como 09/2025."
    assert recusa(lambda: ler_mes("setembro")) == "“setembro” não é uma data válida; escreva como 09/2025."
    horas = ("12:05 am", "1:05 AM", "12:05 pm", "11:05pm")
    assert [ler_instante(f"01/02/2025 {h}", "UTC").hour for h in horas] == [0, 1, 12, 23]
    assert (
        recusa(lambda: ler_instante("01/02/2025 13:05 pm", "UTC")) == "“01/02/2025 13:05 pm” não tem uma hora válida."
    )
    assert (por_extenso(date(2025, 3, 1)), por_extenso(date(2025, 3, 2))) == (
        "1º de março de 2025",
        "2 de março de 2025",
    )


@pytest.mark.parametrize(
    ("serve", "clara"), [("#6e6e6e", "#6f6f6f"), ("#df0000", "#e00000"), ("#008000", "#008100"), ("#5555ff", "#5656ff")]
)
def test_a_colour_needs_a_contrast_of_four_and_a_half(serve, clara):
    assert ler_cor(serve.upper()) == serve
    assert "clara demais" in recusa(lambda: ler_cor(clara))


def test_bars_share_a_scale_that_holds_zero():
    assert dito(em_barras([("a", "-1"), ("b", "0"), ("c", "3")])) == texto("""
        - {rotulo: a, texto: -1, inicio: 0.00, largura: 25.00, negativa: True}
        - {rotulo: b, texto: 0, inicio: 25.00, largura: 0.00, negativa: False}
        - {rotulo: c, texto: 3, inicio: 25.00, largura: 75.00, negativa: False}
    """)
    assert dito([em_barras([("a", v)])[0] for v in ("0.5", "-2", "0")]) == texto("""
        - {rotulo: a, texto: 0,5, inicio: 0.00, largura: 100.00, negativa: False}
        - {rotulo: a, texto: -2, inicio: 0.00, largura: 100.00, negativa: True}
        - {rotulo: a, texto: 0, inicio: 0.00, largura: 0.00, negativa: False}
    """)


def test_axes_have_round_marks():
    assert dito([marcas_ate(D(maior)) for maior in (0, 4, 5, 8, 9, 20, 21)]) == texto("""
        - [0.0; 0.5]
        - [0; 1; 2; 3; 4]
        - [0; 2; 4; 6]
        - [0; 2; 4; 6; 8]
        - [0; 5; 10]
        - [0; 5; 10; 15; 20]
        - [0; 10; 20; 30]
    """)
    assert (
        dito([marcas_ate(D(maior), D(menor)) for maior, menor in ((8, 8), (13, 11), (3, -4))])
        == "[[8; 10]; [11.0; 11.5; 12.0; 12.5; 13.0]; [-4; -2; 0; 2; 4]]"
    )


def test_a_chart_in_percentages_of_its_area():
    pontos, quadro = [(D(1), D(2)), (D(5), D(4))], Quadro(titulo="", colunas=(), linhas=())
    obtido = em_linhas(
        "T",
        [Curva("reta", pontos), Curva("degrau", pontos, True), Curva("vazia", [])],
        [(D(3), "meio")],
        quadro,
        pontos[0],
    )
    assert dito(obtido) == texto("""
        titulo: T
        tracos: [[reta; M0.00,50.00h0L100.00,0.00]; [degrau; M0.00,50.00h0H100.00V0.00]]
        marcas_x: [[50.00; meio]]
        marcas_y: [[100.00; 0]; [75.00; 1]; [50.00; 2]; [25.00; 3]; [0.00; 4]]
        destaque: [0.00; 50.00]
        quadro: {: []}
    """)
    assert dito(em_linhas("T", [Curva("ponto", pontos[:1])], [], quadro, com_zero=False)) == texto("""
        titulo: T
        tracos: [[ponto; M0.00,100.00h0]]
        marcas_x: []
        marcas_y: [[100.00; 2,00]; [0.00; 2,50]]
        destaque: None
        quadro: {: []}
    """)


def test_long_figures_are_rounded_only_for_reading():
    caderno = Caderno("T")
    for valor in (
        "1.12345678",
        "1.123456789",
        "999.123456789",
        "1000.123456789",
        "0.000123456789",
        "0.000000000123456",
    ):
        caderno.dado("v", D(valor))
    caderno.dado("inteiro", F(5), "R$")
    caderno.passo("décimos", "f", "c", F(11, 2), "R$/m³", "cláusula")
    caderno.arredondar("quase empate", F("2.2349999996"), 2, "")
    caderno.arredondar("seis casas", F(1, 7), 6, "")
    caderno.arredondar("nove casas", F(1, 7), 9, "")
    caderno.quadro("Q", ("a", "b"), [(F(1, 3), D(v)) for v in ("0.33", "0.33333", "0.33333333", "0.333333333")])
    assert dito(para_leitura(caderno.fechar())) == texto("""
        - T:
            - v: 1,12345678
            - v: 1,123457
            - v: 999,123457
            - v: 1.000,1235
            - v: 0,0001235
            - v: 0,0000000001
            - inteiro: R$ 5,00
            - décimos: f = c = R$ 5,50/m³ [cláusula]
            - quase empate: Arredondamento a 2 casas, meio para cima = 2,2349999996 = 2,23
            - seis casas: Arredondamento a 6 casas, meio para cima = 0,14285714 = 0,142857
            - nove casas: Arredondamento a 9 casas, meio para cima = 0,1428571428… = 0,142857143
            - {Q: [a | b; 0,333333 | 0,33; 0,3333333 | 0,33333; 0,33333333 | 0,33333333; 0,333333 | 0,333333]}
        - Os números com mais de 8 casas decimais aparecem arredondados, só para facilitar a leitura. O cálculo usou
          ↳ todas as casas: uma conta refeita com os números mostrados pode dar uma pequena diferença.
    """)
    assert para_leitura(Memoria(titulo="T"))[1] == ""
