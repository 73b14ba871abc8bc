import pytest
from django.db import DatabaseError, connection, transaction

from portal.models import gatilhos

PUBLICADA = "(SELECT MIN(versao_id) FROM tarifas_publicacao)"
COMANDOS = [
    "UPDATE tarifas_publicacao SET conteudo = '{}'",
    "DELETE FROM tarifas_publicacao",
    "UPDATE tarifas_versao SET ementa = 'x' WHERE estado = 'publicada'",
    "UPDATE tarifas_versao SET estado = 'rascunho'",
    "DELETE FROM tarifas_versao",
    "UPDATE tarifas_tabelaanexa SET ordem = 99",
    "DELETE FROM tarifas_tabelaanexa",
    f"INSERT INTO tarifas_tabelaanexa (versao_id, chave, ordem, revisao, dados) VALUES ({PUBLICADA}, 'x', 1, "
    f"1, '{{}}')",
    f"UPDATE tarifas_tabelaanexa SET versao_id = {PUBLICADA} WHERE chave = 'geral'",
    "DELETE FROM tarifas_revogacao",
    "UPDATE tarifas_deliberacao SET numero = 1 WHERE numero = 1712",
    "UPDATE tarifas_deliberacao SET numero = 1 WHERE numero = 1692",
    "DELETE FROM portal_evento",
]
PROPRIOS = {
    "sqlite": ["REPLACE INTO tarifas_publicacao SELECT * FROM tarifas_publicacao"],
    "postgresql": ["SET CONSTRAINTS ALL IMMEDIATE; TRUNCATE tarifas_publicacao CASCADE"],
}


@pytest.mark.parametrize("sql", COMANDOS + PROPRIOS[connection.vendor])
def test_raw_sql_cannot_change_what_is_published(f, sql):
    f.rascunho()
    with pytest.raises(DatabaseError, match="não pode ser alterado"), transaction.atomic():
        connection.cursor().execute(sql)


def test_migrate_leaves_every_trigger_in_place(db):
    assert gatilhos.ausentes() == []
