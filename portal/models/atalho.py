"""A shortcut for the one query of the busiest route."""

from collections.abc import Sequence

from django.db import connection
from psycopg.pq import ExecStatus


def _pela_libpq(sql: str, parametro: str) -> Sequence[str | None] | None:
    resultado = connection.connection.pgconn.exec_params(sql.replace("%s", "$1").encode(), [parametro.encode()])
    if resultado.status != ExecStatus.TUPLES_OK:
        return None
    valores = (resultado.get_value(0, coluna) for coluna in range(resultado.nfields))
    return [None if valor is None else valor.decode() for valor in valores]


def linha_de_textos(sql: str, parametro: str) -> Sequence[str | None]:
    """The row of a query that only reads, takes one parameter and always gives one row of texts.

    Django's health check and psycopg's cursor cost more than a cached answer does, so an idle PostgreSQL connection is
    asked directly, in one round trip. If that fails, the usual path reconnects or raises the error.
    """
    ociosa = connection.vendor == "postgresql" and connection.connection and not connection.in_atomic_block
    if ociosa and not connection.connection.closed and (linha := _pela_libpq(sql, parametro)):
        return linha
    with connection.cursor() as cursor:
        cursor.execute(sql, [parametro])
        return cursor.fetchone()
