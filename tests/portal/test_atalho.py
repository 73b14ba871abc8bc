"""The shortcut is only taken outside a transaction, so these tests run in a process of their own."""

import pytest
from django.db import connection

pytestmark = pytest.mark.processos
PEDIR = """
    from django.db import connection
    from django.test import Client
    from portal.models.atalho import linha_de_textos
    pedir = lambda slug: Client(HTTP_HOST="127.0.0.1").get(f"/api/v1/concessoes/{slug}/tabelas/")
"""


def test_texts_and_nulls_come_back_as_from_a_cursor(instalacao):
    codigo = """
    linhas = [linha_de_textos("SELECT CAST(%s AS text), NULL, ''", "d'água") for _ in range(2)]
    print(json.dumps([linhas, pedir("necta").status_code, pedir("nenhuma").status_code]))
    """
    assert instalacao.python(PEDIR + codigo) == [[["d'água", None, ""]] * 2, 200, 404]


@pytest.mark.skipif(connection.vendor != "postgresql", reason="needs PostgreSQL")
def test_a_connection_that_the_server_dropped_is_replaced_within_the_request(instalacao):
    codigo = """
    antes = pedir("necta").content
    with connection.copy().cursor() as outra:
        outra.execute("SELECT pg_terminate_backend(%s, 5000)", [connection.connection.info.backend_pid])
    connection.close_if_unusable_or_obsolete()  # as when a request starts
    print(json.dumps(pedir("necta").content == antes))
    """
    assert instalacao.python(PEDIR + codigo) is True
