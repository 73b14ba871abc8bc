"""The test database holds the examples; each test runs in a transaction that is rolled back."""

import fcntl
import os
from unittest import mock

import pytest
from django.contrib.auth.models import User
from django.test import Client
from hypothesis import HealthCheck, settings

from concessoes.models import Concessao
from portal.celery import app
from portal.models import Execucao
from tarifas import exemplos
from tests.apoio.fabrica import Fabrica
from tests.apoio.instalacao import Instalacao

pytest_plugins = ["tests.apoio.ritmo"]
settings.register_profile(
    "portal", derandomize=True, database=None, deadline=None, max_examples=100, suppress_health_check=list(HealthCheck)
)
settings.load_profile("portal")


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        exemplos.carregar()


@pytest.fixture
def f(db):
    return Fabrica()


@pytest.fixture
def necta(db):
    return Concessao.objects.get(slug="necta")


@pytest.fixture
def como(db):
    """A client signed in as an example account."""

    def entrar(nome):
        cliente = Client()
        cliente.force_login(User.objects.get(username=nome))
        return cliente

    return entrar


@pytest.fixture(scope="session")
def _instalacao_modelo(tmp_path_factory):
    """On SQLite it is only a folder, so the first worker that needs it loads it for all."""
    base = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ and not os.environ.get("DATABASE_URL"):
        base = base.parent
    with Instalacao(base / "modelo") as modelo:
        with (base / "modelo.trava").open("a+") as trava:
            fcntl.flock(trava, fcntl.LOCK_EX)
            if not os.fstat(trava.fileno()).st_size:
                modelo.manage("carregar_exemplos")
                trava.write("pronto")
        yield modelo


@pytest.fixture
def instalacao(_instalacao_modelo, tmp_path):
    """An installation of its own, with the examples, for tests that run real processes."""
    with Instalacao(tmp_path / "dados", _instalacao_modelo) as copia:
        yield copia


@pytest.fixture
def trabalhar(db):
    """Do every queued run here, in the test's transaction. Real workers are tested in test_worker.py."""
    app.loader.import_default_modules()

    def rodar_todas(execucao=None):
        while pendente := Execucao.objects.filter(estado="pendente", quedas=0).last():
            app.tasks[pendente.tarefa](pendente.pk)
        return execucao and Execucao.objects.get(pk=execucao.pk)

    with mock.patch("celery.fixups.django.DjangoWorkerFixup.close_database"):
        yield rodar_todas
