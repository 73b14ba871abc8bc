"""Loaded into a test worker: it stops for good just before the commit of a run, so that the test can kill it there."""

import time

from django.conf import settings

from portal.acoes.rodar import Corrida

_anotar = Corrida.anotar


def _parar(corrida, **campos):
    if campos.get("estado") == "concluida":
        (settings.PORTAL_DADOS / "preso").touch()
        time.sleep(600)
    return _anotar(corrida, **campos)


Corrida.anotar = _parar
