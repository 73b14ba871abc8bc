from portal import fila
from portal.acoes import avisar, envios
from portal.acoes.agendar import recuperar
from portal.acoes.rodar import rodar
from portal.celery import app
from portal.models import Pulso


@app.task(name="portal.varrer")
def varrer() -> None:
    recuperar()
    fila.podar()
    Pulso.marcar("portal.varrer")
    envios.apagar_vencidos()


@app.task(name="portal.enviar_email")
def enviar_email(execucao: int) -> None:
    rodar(execucao, avisar.enviar_email)
