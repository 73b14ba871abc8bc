from typing import Any

from django.apps import AppConfig
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.models.signals import post_migrate


def _depois_de_migrar(plan: Any = None, **_: Any) -> None:
    """After an upgrade, and with the schema whole, so that the store has a copy of the trail from the first day."""
    if plan and not (executor := MigrationExecutor(connection)).migration_plan(executor.loader.graph.leaf_nodes()):
        from tarifas.acoes.cadeia.dossie import completar_dossies

        completar_dossies()


class TarifasConfig(AppConfig):
    name = "tarifas"
    verbose_name = "Tarifas"

    def ready(self) -> None:
        from portal.copia.formato import restaurada
        from tarifas.models.webhook import reter_restauradas

        restaurada.connect(reter_restauradas)
        post_migrate.connect(_depois_de_migrar, sender=self)
