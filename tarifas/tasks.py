from portal.acoes.rodar import rodar
from portal.celery import app
from portal.models import Pulso
from tarifas.acoes import importar_aneel
from tarifas.acoes.ancorar import ancorar
from tarifas.acoes.cadeia.dossie import completar_dossies
from tarifas.acoes.pcat.executar import executar_pcat
from tarifas.acoes.reajuste import executar, iniciar
from tarifas.acoes.verificar import executar_verificacao, pedir_verificacao
from tarifas.acoes.webhooks import enfileirar, entregar
from tarifas.models.publicacao import publicacoes


@app.task(name="tarifas.varrer")
def varrer() -> None:
    iniciar.iniciar_os_que_vencem()
    ancorar(publicacoes().last())
    completar_dossies()
    pedir_verificacao(None)
    Pulso.marcar("tarifas.varrer")


@app.task(name="tarifas.despachar_webhooks")
def despachar_webhooks() -> None:
    enfileirar.despachar()


@app.task(name="tarifas.entregar_webhook")
def entregar_webhook(execucao: int) -> None:
    from tarifas.api.publicacoes import elo_de  # a worker with no webhook need not load the API

    rodar(execucao, lambda corrida: entregar.entregar(corrida, elo_de))


@app.task(name="tarifas.verificar")
def verificar(execucao: int) -> None:
    rodar(execucao, executar_verificacao)


@app.task(name="tarifas.reajustar")
def reajustar(execucao: int) -> None:
    rodar(execucao, executar.reajustar)


@app.task(name="tarifas.importar_aneel")
def importar_da_aneel(execucao: int) -> None:
    rodar(execucao, importar_aneel.importar)


@app.task(name="tarifas.recalcular_pcat")
def recalcular_pcat(execucao: int) -> None:
    rodar(execucao, executar_pcat)


@app.task(name="tarifas.auditar")
def auditar(execucao: int) -> None:
    from tarifas.lote import distribuido  # polars must not be loaded before the worker forks

    rodar(execucao, distribuido.auditar)


@app.task(name="tarifas.auditar_parte")
def auditar_parte(execucao: int) -> None:
    from tarifas.lote import distribuido

    rodar(execucao, distribuido.fazer_parte)
