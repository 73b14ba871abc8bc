from datetime import datetime, timedelta

from django.conf import settings
from django.db import DatabaseError, InterfaceError
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache

from portal import fila
from portal.models import Pulso


def worker_ativo(pulsos: dict[str, datetime]) -> bool:
    """The recovery sweep needs the scheduler, the broker and a worker, so its recent mark vouches for all three."""
    ultimo = pulsos.get("portal.varrer")
    return ultimo is not None and timezone.now() - ultimo < timedelta(seconds=2 * settings.PORTAL_PRAZO)


@never_cache
def saude(request: HttpRequest) -> JsonResponse:
    try:
        pulsos, banco = dict(Pulso.objects.values_list("nome", "instante")), True
    except (DatabaseError, InterfaceError):
        pulsos, banco = {}, False
    corpo = {
        "banco": "ok" if banco else "fora",
        "fila": "ok" if fila.responde() else "fora",
        "worker": "ok" if worker_ativo(pulsos) else "sem_sinal",
        "ultima_varredura": pulsos.get("portal.varrer"),
        "ultima_varredura_de_reajustes": pulsos.get("tarifas.varrer"),
    }
    return JsonResponse(corpo, status=200 if banco else 503)
