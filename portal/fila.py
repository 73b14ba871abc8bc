"""The broker, as the rest of the portal touches it. Celery is imported only when there is something to send."""

import logging
import sqlite3
from contextlib import closing

from django.conf import settings

logger = logging.getLogger(__name__)


def enviar(tarefa: str, execucao: int | None = None) -> None:
    """A run, or without one a sweep ahead of its time. A broker that is down loses nothing: the sweeps catch up."""
    from portal.celery import app

    try:
        app.send_task(tarefa, args=[] if execucao is None else [execucao])
    except Exception:
        logger.warning("A fila não recebeu a execução %s; a varredura a reenviará.", execucao or tarefa)


def responde() -> bool:
    """Whether the broker answers. On the embedded one this also creates its tables."""
    from portal.celery import app

    try:
        with app.connection_for_write(connect_timeout=2) as conexao:
            conexao.ensure_connection(max_retries=0, timeout=2)
            app.amqp.queues["celery"](conexao.default_channel).declare()
    except Exception:
        return False
    return True


def podar() -> None:
    """The embedded broker never deletes the messages that it has delivered."""
    if settings.CELERY_BROKER_URL.endswith(str(settings.PORTAL_FILA_EMBUTIDA)) and responde():
        with closing(sqlite3.connect(settings.PORTAL_FILA_EMBUTIDA, timeout=30)) as fila, fila:
            fila.execute("DELETE FROM kombu_message WHERE NOT visible")
