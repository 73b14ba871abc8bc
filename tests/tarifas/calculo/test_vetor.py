"""The integer path against the Decimal method."""

from decimal import Decimal as D

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from tarifas.calculo.escala import escala_de
from tarifas.calculo.fatura import EntradaFatura, faturar
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.vetor import SEM_PRECO, Tarifador

MAIOR = 10**18 - 1
PRECO = st.decimals(0, 50, places=6) | st.sampled_from([D("0.005"), D("2.5"), D("0.125"), D("3.1234567890123")])


@st.composite
def tabelas(draw):
    limites = sorted(draw(st.lists(st.decimals(0, 10**6, places=2), max_size=5, unique=True)))
    linhas = [
        {"ate": ate, "fixo": draw(st.decimals(0, 10**5, places=2)), "variavel": draw(PRECO)} for ate in [*limites, None]
    ]
    regra, acrescimo = draw(st.sampled_from(["cascata", "independente"])), draw(st.none() | PRECO)
    return Tabela.ler({"regra": regra, "acrescimo": acrescimo, "linhas": linhas}), draw(
        st.sampled_from(["meio_acima", "meio_par", "truncar"])
    )


@given(
    st.lists(tabelas(), min_size=1, max_size=2), st.lists(st.integers(0, MAIOR), max_size=3), st.sampled_from([3, 6])
)
def test_it_equals_the_decimal_method_on_limits_ties_and_the_largest_volumes(casos, sorteados, casas):
    pedidos, unidade = [], 10**casas
    for i, (tabela, _) in enumerate(casos):
        limites = [int(limite * unidade) + passo for limite in escala_de(tabela).limites for passo in (0, 1)]
        pedidos += [
            (i, v)
            for v in [
                0,
                unidade,
                3 * unidade,
                MAIOR // 10 ** (6 - casas),
                *limites,
                *(s // 10 ** (6 - casas) for s in sorteados),
            ]
        ]
    escalas, volumes = (np.array(coluna, np.int64) for coluna in zip(*pedidos, strict=True))
    centavos = Tarifador([(escala_de(t), modo) for t, modo in casos], casas).precificar(volumes, escalas)
    esperados = [
        faturar(EntradaFatura(tabela=casos[i][0], volume=D(v).scaleb(-casas), arredondamento=casos[i][1])).total * 100
        for i, v in pedidos
    ]
    assert centavos.tolist() == esperados


def test_half_centavos_under_each_rounding():
    escala = escala_de(Tabela.ler({"regra": "cascata", "linhas": [{"variavel": "0.005"}]}))
    obtidos = {
        modo: Tarifador([(escala, modo)], 0).precificar(np.array([1, 3, 5])).tolist()
        for modo in ("meio_acima", "meio_par", "truncar")
    }
    assert obtidos == {"meio_acima": [1, 2, 3], "meio_par": [0, 2, 2], "truncar": [0, 1, 2]}


def test_what_has_no_price_is_marked_and_never_zero():
    fechada = escala_de(Tabela.ler({"regra": "cascata", "linhas": [{"ate": "10", "variavel": "1"}]}))
    enorme = escala_de(Tabela.ler({"regra": "cascata", "linhas": [{"variavel": "999999"}]}))
    centavos = Tarifador([(fechada, "meio_acima"), (enorme, "meio_acima")], 0).precificar(
        np.array([10, 11, 10**12]), np.array([0, 0, 1])
    )
    assert centavos.tolist() == [1000, SEM_PRECO, SEM_PRECO]
