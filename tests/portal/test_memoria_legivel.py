from fractions import Fraction

import pytest
from django.template.loader import render_to_string

from portal.calculo.memoria import Caderno, Memoria
from portal.calculo.memoria.legivel import AVISO, para_leitura


@pytest.mark.parametrize(
    ("guardado", "mostrado"),
    [
        ("4,663518749609557722224507737995%", "4,663519%"),
        ("1 ÷ (-0,6666666666…) = R$ 2,1701278096…/m³", "1 ÷ (-0,666667) = R$ 2,170128/m³"),
        ("216.506.410,2564102564… m³", "216.506.410,2564 m³"),
        ("0,000012345678", "0,00001235"),
        ("1,49204036, nº 1.712", "1,49204036, nº 1.712"),
    ],
)
def test_long_figures_are_rounded_and_the_reader_is_told(guardado, mostrado):
    legivel, aviso = para_leitura(Memoria(titulo="", notas=(guardado,)))
    assert (legivel.notas, aviso) == ((mostrado,), "" if guardado == mostrado else AVISO)


def test_a_rounding_step_is_not_made_to_look_wrong_nor_its_result_rounded_again():
    caderno = Caderno("")
    caderno.arredondar("Tarifa", Fraction("2.2349999996"), 2, "")
    caderno.arredondar("Tarifa", Fraction(2, 3), 6, "")
    caderno.arredondar("Fator", Fraction(1, 3), 9, "")
    assert [(passo.conta, passo.texto) for passo in para_leitura(caderno.fechar())[0].passos[:3]] == [
        ("2,2349999996", "2,23"),
        ("0,66666667", "0,666667"),
        ("0,3333333333…", "0,333333333"),
    ]


def test_the_page_rounds_a_memoria_and_its_json_alike():
    caderno = Caderno("")
    caderno.passo("Terço", "1 ÷ 3", "1 ÷ 3", Fraction(1, 3), "", "")
    memoria = caderno.fechar()
    for dada in (memoria, memoria.em_json()):
        pagina = render_to_string("partes/memoria.html", {"memoria": dada})
        assert "<strong>0,333333</strong>" in pagina
        assert AVISO in pagina
    assert memoria.em_json()["passos"][0]["valor"] == "0." + "3" * 30
