"""What a sentence says: figures and their roles, citations, revocations and effects."""

import pytest

from tarifas.calculo.dispositivos.leitura import separar
from tarifas.calculo.dizeres.citacoes import citacoes
from tarifas.calculo.dizeres.figuras import figuras
from tarifas.calculo.dizeres.revogacoes import revogados
from tarifas.calculo.efeitos.ditos import ditos
from tests.apoio.casos import ref, um_ato
from tests.apoio.dito import dito


def ditas(texto):
    return [f"{f.papel} {f.valor}{'%' * f.percentual}" for f in figuras(separar(f"Art. 1º {texto}")[0])]


def test_a_figure_given_as_the_change():
    assert ditas("O reajuste é de -1,5%.") + ditas("O reajuste é de menos 2%.") + ditas(
        "O reajuste é de 3% negativos."
    ) == ["mudanca -1.5%", "mudanca -2%", "mudanca -3%"]
    assert ditas("Acréscimo de R$ -0,10/m³.") + ditas("Fica aprovada a redução de 4%.") + ditas(
        "O reajuste é de +1%."
    ) == ["mudanca -0.10", "mudanca -4%", "mudanca 1%"]
    assert ditas("As tarifas ficam reajustadas, pela variação do IPCA, em 5%.") == ["mudanca 5%"]
    assert ditas("O reajuste pelo IPCA é de 5%.") == ["mudanca 5%"]
    assert ditas("Ficam reajustadas em 5% as tarifas de água e em 6% as de esgoto.") == ["mudanca 5%", "mudanca 6%"]
    assert ditas("As tarifas sobem R$ 1,00 para os usuários.") == ["mudanca 1.00"]
    assert ditas("O aumento da tarifa é de R$ 1,00.") == ["mudanca 1.00"]
    assert ditas("As tarifas sobem 5%. A multa é de 2%.") == ["mudanca 5%", "mudanca 2%"]
    assert ditas("As tarifas ficam reajustadas:\nI - em 5%, na água;\na) em 6%.\n§ 1º Em 7%.\nI - em 8%.") == [
        "mudanca 5%",
        "mudanca 6%",
    ]
    assert ditas("O reajuste é de 5%:\nI - em 6%.") == ["mudanca 5%"]


@pytest.mark.parametrize(
    "frase",
    [
        "O reajuste pelo IPCA de 5% desconta o fator X.", "O índice acumulado no período do reajuste é de 5%.",
        "O IPCA do período do reajuste é de 5%.", "O reajuste, com um ganho de 1%, vale hoje.",
        "A tarifa tem redução de 5% para os usuários do interior.", "Houve aumento de 5% no consumo.",
        "O reajuste é de 5%, em média.", "O reajuste é de 5%, correspondendo ao efeito médio.",
        "O reajuste usa o fator X, fixado em 1%.", "A tarifa mínima é de R$ 5,00.", "A tarifa é de R$ 0,20/km.",
        "A tarifa segue o preço do gás, que é de R$ 2,00.", "O custo total é de R$ 2,00.", "A tarifa é de 5%.",
        "A tarifa supera R$ 5,00.", "O reajuste supera 5%.",
    ],
)  # fmt: skip
def test_a_figure_of_something_else(frase):
    assert ditas(frase) == []


def test_a_figure_given_as_a_price_or_a_cost():
    assert ditas("A tarifa é reajustada de R$ 4,00 para R$ 5,00.") == ["preco 5.00"]
    assert ditas("A tarifa reajustada é de R$ 5,00.") + ditas("A tarifa, após o reajuste, é de R$ 6,00.") == [
        "preco 5.00",
        "preco 6.00",
    ]
    assert ditas("A tarifa é reajustada em 5%, passando a R$ 5,25.") == ["mudanca 5%", "preco 5.25"]
    assert ditas("O custo do gás é de R$ 2,00/m³.") + ditas("A tarifa reajustada fica fixada em R$ 1.000,00.") == [
        "custo 2.00",
        "preco 1000.00",
    ]


def test_citations():
    def citadas(texto):
        return [f"{c.especie} {c.numero} {c.ano or c.data or ''}".strip() for c in citacoes(texto)]

    assert citadas("Portarias 1/24, 2, de 2023, e 3, de 31/02/2024; Decreto nº 4, nº 5, de 01/02/2024, 6") == [
        "portaria 1 24",
        "portaria 2 2023",
        "portaria 3",
        "decreto 4",
        "decreto 5 2024-02-01",
    ]
    ato = ref(um_ato(especie="reh", numero=1000))
    frases = ("Resolução nº 1.000", "REH AGT 1000", "Resolução XYZ nº 1.000", "Portaria nº 1.000", "Resolução nº 100")
    assert [next(citacoes(frase)).e_de(ato) for frase in frases] == [True, True, False, False, False]


def revoga(texto):
    return [f"{r.citacao.numero}{'' if r.inteiro else ' (tabelas)'}" for r in revogados(separar(f"Art. 1º {texto}")[0])]


def test_revocations():
    assert revoga(
        "Revogam-se as Portarias nº 1 e nº 2, mantida a Portaria nº 3 e a Portaria nº 4; a Portaria nº 5."
    ) == ["1", "2", "5"]
    assert revoga("Revoga-se a Portaria nº 1. Vale a Portaria nº 2.") == ["1"]
    assert revoga("Vale a Portaria nº 2. A Portaria nº 1 fica revogada.") == ["1"]
    assert revoga("Conhecida a Portaria nº 1, fica revogada a regra antiga.") == []
    assert revoga("Fica parcialmente revogada a Portaria nº 1, e revoga-se a Portaria nº 2.") == ["2"]
    assert revoga("Revoga-se, em parte, a Portaria nº 1.") + revoga("Revoga-se o art. 2º da Portaria nº 1.") == []
    assert revoga(
        "Ficam revogados:\nI - o Anexo da Portaria nº 1;\nII - o Anexo da Portaria nº 2;\n"
        "III - a Portaria nº 2.\n§ 1º A Portaria nº 3."
    ) == ["1 (tabelas)", "2"]
    assert revoga("Ficam revogadas:\nI - a Portaria nº 1.\nArt. 2º Valem\nI - a Portaria nº 2.") == ["1"]
    assert revoga("A Portaria nº 1 revoga tudo.") == []
    assert [
        r.dispositivo for r in revogados(separar("Art. 1º Revoga-se a Portaria 1.\nArt. 2º Revoga-se a Portaria 1.")[0])
    ] == ["Art. 1º"]


def test_effects():
    def efeitos(texto):
        return [
            (d.tipo, d.dispositivo, [c.numero for c in d.citados], d.datas)
            for d in ditos(separar(f"Art. 1º {texto}")[0])
        ]

    assert (
        dito(
            efeitos("Nos termos do Decreto nº 9, fica suspensa a Portaria nº 1, de 01/02/2020, até 3 de março de 2025.")
        )
        == "[[suspende; Art. 1º; [1]; [03/03/2025]]]"
    )
    assert (
        dito(
            efeitos(
                "Ficam revogados:\nI - o art. 2º da Portaria nº 1;\nII - a Portaria nº 2.\n"
                "§ 1º O art. 3º da Portaria nº 3."
            )
        )
        == "[[revoga_parte; Art. 1º, inciso I; [1]; []]]"
    )
    assert (
        dito(efeitos("Ficam anuladas:\nI - a Portaria nº 1.\nArt. 2º Valem\nI - a Portaria nº 2."))
        == "[[anula; Art. 1º; []; []]; [anula; Art. 1º, inciso I; [1]; []]]"
    )
    assert (
        dito(efeitos("A Portaria nº 1 passa a vigorar assim: “Art. 2º Fica anulada a Portaria nº 2.”"))
        == "[[altera; Art. 1º; [1]; []]]"
    )
