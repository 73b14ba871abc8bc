"""The rule against the state machine's model, with no database."""

from collections import Counter

import pytest

from tests.tarifas.maquina.pura import conferir

SORTEADOS = {"altera", "revoga_parte", "suspende", "restabelece", "anula", "ring", "pairs of dates"}


def test_it_agrees_with_the_model_on_every_pair_of_dates():
    assert set(sum(map(conferir, range(60)), Counter())) == SORTEADOS


@pytest.mark.demorado
def test_it_agrees_through_thousands_of_histories():
    assert sum((conferir(semente, amostra=4) for semente in range(60, 2060)), Counter())["pairs of dates"] == 8000
