"""Seeded histories of the state machine. `python -m tests.benchmarks.maquina` runs many more."""

from collections import Counter

import pytest

from tests.tarifas.maquina.sorteio import COM_EFEITOS, conferir

SEMENTES = (0, 1, 2, 3, 4, 5, 12, 25, 53, 74, 78, 79, 104, 72)
"""The first few, and others that between them reach the rarer events."""
EVENTOS = {
    "approved by an administrator",
    "author of an input refused",
    "change to what was not read",
    "cost update published",
    "day passed",
    "discarded",
    "editor refused",
    "efeitos_desde inherited",
    "efeitos_desde set",
    "fator X set",
    "former rounding inherited",
    "index month corrected",
    "postponed",
    "postponed reajuste published",
    "published",
    "reajuste and update in one act",
    "reajuste published",
    "recalculated republication published",
    "republication published",
    "revoked before it started",
    "ring refused",
    "rounding mode changed",
    "rule's places changed",
    "run repeated",
    "stale at approval",
    "stale at publication",
    "stale draft recalculated",
}


def test_the_portal_agrees_with_the_model_through_every_kind_of_event(db):
    assert set(sum(map(conferir, SEMENTES), Counter())) == EVENTOS


@pytest.mark.demorado
def test_it_agrees_through_amendments_suspensions_and_annulments(db):
    vistos = conferir(0, COM_EFEITOS) + conferir(3, COM_EFEITOS)
    publicados = {f"{tipo} published" for tipo in ("altera", "revoga_parte", "suspende", "restabelece", "anula")}
    assert set(vistos) >= publicados | {"effect undone", "reajuste suspended or annulled"}
