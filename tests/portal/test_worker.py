"""Real workers on real brokers. Whatever happens to them, each request ends in one draft or one set of repasses."""

import shutil

import pytest

from tests.apoio.instalacao import esperar, matar

pytestmark = pytest.mark.processos
PEDIR = """
    from datetime import date
    from concessoes.acoes.declarar import declarar
    from concessoes.calculo.declaracao import Declarado
    from portal import fila
    from tarifas.acoes.reajuste.iniciar import iniciar_reajuste
    RegraDeReajuste.objects.update(automatico=False)
    conta, residuos = User.objects.get(username="analista"), Concessao.objects.get(slug="residuos")
    mes = Declarado(competencia="2026-01", faturamento=9, tributos=1, arrecadado_rdo=1000)
    pedidos = [
        lambda: iniciar_reajuste(conta, residuos, date(2026, 1, 1)),
        lambda: declarar(conta, residuos, [("", mes)]),
    ]
    for indice in {quais}:
        pedidos[indice]()
    for execucao in list(Execucao.objects.filter(estado="pendente")) * {copias}:
        fila.enviar(execucao.tarefa, execucao.pk)
"""
EFEITOS = """SELECT (SELECT COUNT(*) FROM tarifas_versao WHERE natureza = 'reajuste' AND estado = 'rascunho'),
    (SELECT COUNT(*) FROM concessoes_lancamento l JOIN concessoes_repasse r ON r.id = l.repasse_id
     WHERE r.competencia = '2026-01-01')"""


@pytest.fixture(params=["embutida", "redis"])
def portal(request, instalacao):
    if request.param == "redis":
        if not shutil.which("redis-server"):
            pytest.skip("redis-server is not on PATH")
        instalacao.usar_redis()
    return instalacao


def _tudo_concluido(portal):
    return not portal.sql("SELECT 1 FROM portal_execucao WHERE estado <> 'concluida'")


def test_two_workers_race_for_tasks_delivered_many_times(portal):
    portal.ambiente["PORTAL_PRAZO"] = "600"
    portal.sql("UPDATE concessoes_regradereajuste SET automatico = FALSE")
    portal.python("from portal import fila; fila.responde()")
    workers = [portal.worker(f"--hostname=w{n}") for n in range(2)]
    esperar(lambda: all("ready" in worker.registro.read_text() for worker in workers))
    portal.python(PEDIR.format(quais=[0, 1], copias=3))

    def entregas():
        linhas = "".join(worker.registro.read_text() for worker in workers).splitlines()
        return sum("succeeded" in linha and ("reajustar" in linha or "apurar_repasses" in linha) for linha in linhas)

    esperar(lambda: _tudo_concluido(portal) and entregas() >= 4)
    assert portal.sql(EFEITOS) == [(1, 3)]


def test_a_worker_killed_just_before_its_commit(portal):
    portal.ambiente["PORTAL_PRAZO"] = "4"
    for qual in (0, 1):
        portal.python(PEDIR.format(quais=[qual], copias=0))
        portal.ambiente["PORTAL_PRAZO"] = "600"
        condenado = portal.worker("--include=tests.apoio.armadilha")
        esperar((portal.pasta / "preso").exists)
        matar(condenado)
        (portal.pasta / "preso").unlink()
    assert portal.sql("SELECT COUNT(*) FROM portal_execucao WHERE estado = 'executando'") == [(2,)]
    assert portal.sql(EFEITOS) == [(0, 0)]
    portal.ambiente["PORTAL_PRAZO"] = "4"
    portal.worker(), portal.celery("beat")
    esperar(lambda: _tudo_concluido(portal))
    assert portal.sql(EFEITOS) == [(1, 3)]
