"""The Celery app. The broker only wakes workers up: what there is to do is in the database (`Execucao`)."""

import logging.config
import os
from typing import Any

from celery import Celery, signals
from django.conf import settings

from portal import producao

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")
os.environ.setdefault("CELERY_SKIP_CHECKS", "1")
if not os.environ.get("CELERY_BROKER_URL", True):
    del os.environ["CELERY_BROKER_URL"]

HORA = 3600
# Intervals, never a date on the calendar: each sweep looks at what is due now, so one that is missed costs nothing.
VARREDURAS = {
    "portal.varrer": settings.PORTAL_PRAZO / 4,
    "concessoes.varrer": HORA,
    "tarifas.varrer": HORA,
    "tarifas.despachar_webhooks": settings.PORTAL_PRAZO / 4,
}
_OPCOES_DA_FILA: dict[str, dict[str, Any]] = {
    "sqla": {"connect_args": {"timeout": 30}},
    "redis": {"socket_connect_timeout": 3, "socket_timeout": 10, "max_retries": 0},
}

app = Celery("portal")
app.conf.update(
    broker_url=settings.CELERY_BROKER_URL,
    broker_transport_options=next(
        (opcoes for tipo, opcoes in _OPCOES_DA_FILA.items() if settings.CELERY_BROKER_URL.startswith(tipo)),
        {"max_retries": 0},
    ),
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    task_ignore_result=True,
    task_publish_retry_policy={"max_retries": 1},
    worker_prefetch_multiplier=1,
    worker_enable_remote_control=False,
    worker_redirect_stdouts=False,
    timezone=settings.TIME_ZONE,
    beat_schedule_filename=str(settings.PORTAL_DADOS / "agenda"),
    beat_schedule={
        nome: {"task": nome, "schedule": s, "options": {"expires": 4 * s}} for nome, s in VARREDURAS.items()
    },
    beat_scheduler="celery.beat:Scheduler",
)
app.autodiscover_tasks()


@signals.setup_logging.connect
def _manter_os_logs_do_django(loglevel: int | None = None, **_: Any) -> None:
    logging.config.dictConfig(settings.LOGGING)
    logging.getLogger("celery").setLevel(loglevel or logging.WARNING)


@signals.beat_init.connect
@signals.worker_init.connect
def _conferir_a_producao(**_: Any) -> None:
    """Celery only logs an exception from a signal; an exit goes through."""
    if erros := producao.conferir():
        raise SystemExit("Configuração inválida: " + " ".join(erro.msg for erro in erros))


@signals.beat_init.connect
@signals.worker_ready.connect
def _recuperar_o_atraso(**_: Any) -> None:
    for nome in VARREDURAS:
        app.send_task(nome)
