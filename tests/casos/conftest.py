from datetime import UTC, datetime, timedelta

import pytest

from portal.models import Evento


@pytest.fixture
def passar(monkeypatch):
    """Stops the clock at noon of Thursday 10/07/2025, and moves it by what `timedelta` takes."""
    agora = [datetime(2025, 7, 10, 15, tzinfo=UTC)]
    monkeypatch.setattr("django.utils.timezone.now", lambda: agora[0])
    return lambda **tempo: agora.insert(0, agora[0] + timedelta(**tempo))


@pytest.fixture
def log(db):
    """The event log's lines since it was last read."""
    lido = [Evento.objects.first().pk]

    def ler():
        eventos = list(Evento.objects.filter(pk__gt=lido[-1]).order_by("pk"))
        lido.extend(evento.pk for evento in eventos)
        return [f"{e.acao}: {e.detalhe}".removesuffix(": ") for e in eventos]

    return ler
