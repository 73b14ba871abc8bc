from ipaddress import ip_network

import pytest

from portal.celery import app
from tarifas.acoes.webhooks.cadastrar import gravar_webhook
from tarifas.acoes.webhooks.enfileirar import avisar_webhooks
from tarifas.models import Publicacao
from tests.apoio.receptor import servindo


@pytest.fixture
def receptor(settings):
    settings.PORTAL_REDES_DOS_WEBHOOKS = [ip_network("127.0.0.1")]
    with servindo() as servidor:
        yield servidor


@pytest.fixture
def cadastrar(f, receptor):
    def novo(nome="Faturamento", concessoes=None, acervo=False):
        return gravar_webhook(f.administrador, None, nome, receptor.url, concessoes, acervo)

    return novo


@pytest.fixture
def varrer(trabalhar):
    def fazer():
        app.tasks["tarifas.despachar_webhooks"]()
        trabalhar()

    return fazer


@pytest.fixture
def entrega(cadastrar):
    """Of the republication of 1.712, not yet sent."""
    webhook = cadastrar()
    avisar_webhooks(Publicacao.objects.get(deliberacao__slug="arsesp-1712", numero=2), [])
    return webhook.entregas.get()
