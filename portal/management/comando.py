"""The base of every command: results on standard output, and a message in place of a traceback."""

import errno
import json
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor

from portal.calculo.erros import Recusa

BARRA = "{percentage:3.0f}% {bar} {elapsed}, faltam {remaining}"
_CAUSAS: dict[int | None, str] = {
    errno.ENOSPC: "erro de gravação, pois não há espaço no disco",
    errno.EDQUOT: "erro de gravação, pois a cota de espaço no disco acabou",
}


class Erro(CommandError):
    """Django prints the class's name before the message."""


def migrar_se_preciso() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


def arquivo_existente(caminho: str) -> Path:
    arquivo = Path(caminho)
    if not arquivo.exists() or arquivo.is_dir():
        raise Recusa("O arquivo não existe." if not arquivo.exists() else "É uma pasta, e não um arquivo.", caminho)
    return arquivo


class Comando(BaseCommand):
    requires_system_checks: list[str] = []

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            return super().execute(*args, **options)
        except Recusa as recusa:
            raise Erro(str(recusa)) from None
        except DatabaseError as erro:
            causa = str(erro).strip().splitlines()[0]
            raise Erro(
                f"O banco de dados não respondeu ou não está preparado ({causa}). Confira DATABASE_URL e rode "
                f"“migrate”."
            ) from None
        except OSError as erro:
            causa = _CAUSAS.get(erro.errno) or f"erro de leitura ou gravação ({erro.strerror})"
            raise Erro(f"{erro.filename or 'Arquivo'}: {causa}.") from None

    def responder(self, dados: object) -> None:
        self.stdout.write(json.dumps(dados, ensure_ascii=False, indent=2))
