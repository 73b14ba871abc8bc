"""Load a backup into an empty database of either engine."""

import json
import zipfile
import zlib
from itertools import islice
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations.executor import MigrationExecutor

from portal import arquivos
from portal.calculo.erros import Recusa
from portal.copia.formato import FORMATO, MANIFESTO, PASTAS, modelos, restaurada
from portal.models import Envio, gatilhos

_FEITAS_PELO_MIGRATE = (
    "django_content_type",
    "auth_permission",
    "auth_group",
    "auth_group_permissions",
    "portal_pulso",
)


def _do_banco(nome: str) -> bool:
    """Damage there spoils the whole backup. Damage to a file spoils only that file."""
    return not nome.startswith("arquivos/")


def _legivel(pacote: zipfile.ZipFile, nome: str) -> bool:
    try:
        with pacote.open(nome) as entrada:
            while entrada.read(2**20):
                pass
    except (zipfile.BadZipFile, zlib.error, EOFError):
        return False
    return True


def _abrir(origem: Path) -> tuple[zipfile.ZipFile, dict[str, Any]]:
    try:
        pacote = zipfile.ZipFile(origem)
        if danificado := next((n for n in pacote.namelist() if _do_banco(n) and not _legivel(pacote, n)), None):
            raise Recusa(f"A cópia está danificada em {danificado}.", str(origem))
        manifesto = json.loads(pacote.read(MANIFESTO))
        if manifesto["formato"] > FORMATO:
            raise Recusa("A cópia é de uma versão mais nova do portal.", str(origem))
        for nome in [
            *(f"banco/{t}.jsonl" for t in manifesto["tabelas"]),
            *(f"arquivos/{a}" for a in manifesto["arquivos"]),
        ]:
            pacote.getinfo(nome)
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, TypeError, json.JSONDecodeError):
        raise Recusa("O arquivo não é uma cópia do portal, ou está incompleto.", str(origem)) from None
    return pacote, manifesto


def _preparar_esquema(migracoes: list[tuple[str, str]]) -> list[type[models.Model]]:
    """The schema as it was when the backup was made. Later migrations run over the loaded rows."""
    executor = MigrationExecutor(connection)
    if set(migracoes) - set(executor.loader.graph.nodes):
        raise Recusa("A cópia é de uma versão mais nova do portal. Atualize-o antes de restaurar.")
    todos = list(modelos(executor.loader.project_state(migracoes).apps))
    existentes = set(connection.introspection.table_names()) - set(_FEITAS_PELO_MIGRATE)
    if set(executor.loader.applied_migrations) - set(migracoes) or any(
        modelo._meta.db_table in existentes and modelo._base_manager.exists() for modelo in todos
    ):
        raise Recusa("O banco de dados de destino não está vazio. A restauração nunca sobrescreve: use um banco novo.")
    while pendente := next((m for m in migracoes if m not in executor.loader.applied_migrations), None):
        executor.migrate([pendente])
        executor.loader.build_graph()
    return todos


def _repor_arquivos(pacote: zipfile.ZipFile, nomes: list[str]) -> dict[str, Any]:
    """A whole file is never replaced, and a damaged one is never stored."""
    if fora := next((nome for nome in nomes if nome.partition("/")[0] not in PASTAS), None):
        raise Recusa("A cópia traz um arquivo fora das pastas do portal.", fora)
    repostos, avisos = [], []
    for nome in nomes:
        conteudo = pacote.read(f"arquivos/{nome}") if _legivel(pacote, f"arquivos/{nome}") else None
        guardado = arquivos.integro(nome, arquivos.abrir(nome))
        if conteudo is None or not arquivos.integro(nome, conteudo):
            ficou = "O do armazenamento está íntegro e ficou." if guardado else "O armazenamento não o tem íntegro."
            avisos.append(f"O arquivo {nome} está danificado na cópia. {ficou}")
        elif not guardado:
            arquivos.pousar(nome, conteudo)
            repostos.append(nome)
    return {"repostos": repostos, "avisos": avisos}


def restaurar_arquivos(origem: Path) -> dict[str, Any]:
    """Mend the store from a backup of any age, with the portal running. The database is not touched."""
    pacote, manifesto = _abrir(origem)
    with pacote:
        return manifesto | _repor_arquivos(pacote, manifesto["arquivos"])


def _carregar(pacote: zipfile.ZipFile, modelo: type[models.Model], descricao: dict[str, Any]) -> None:
    """Plain inserts: the ORM would stamp new times on the rows and write new history."""
    por_nome, citar = {campo.attname: campo for campo in modelo._meta.fields}, connection.ops.quote_name
    tabela, campos = modelo._meta.db_table, [por_nome[coluna] for coluna in descricao["colunas"]]
    colunas, vagas = ", ".join(citar(str(campo.column)) for campo in campos), ", ".join(["%s"] * len(campos))
    with pacote.open(f"banco/{tabela}.jsonl") as entrada, connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {citar(tabela)}")
        while lote := list(islice(entrada, 200)):
            linhas = [
                [c.get_db_prep_save(c.to_python(v), connection) for c, v in zip(campos, json.loads(linha), strict=True)]
                for linha in lote
            ]
            cursor.executemany(f"INSERT INTO {citar(tabela)} ({colunas}) VALUES ({vagas})", linhas)
    if modelo._base_manager.count() != descricao["linhas"]:
        raise Recusa("A cópia não tem o número de linhas que declara.", tabela)


def restaurar(origem: Path, *, continuar: bool = False) -> dict[str, Any]:
    """The rows go in as one transaction, after the files. A failed attempt can simply be run again.

    `continuar` says that the portal has not run since the backup, so what was pending then still is.
    """
    pacote, manifesto = _abrir(origem)
    with pacote:
        todos = _preparar_esquema([(app, nome) for app, nome in manifesto["migracoes"]])
        manifesto |= _repor_arquivos(pacote, manifesto["arquivos"])
        with transaction.atomic(), connection.cursor() as cursor:
            gatilhos.remover()
            for modelo in todos:
                _carregar(pacote, modelo, manifesto["tabelas"][modelo._meta.db_table])
            for comando in connection.ops.sequence_reset_sql(no_style(), todos):
                cursor.execute(comando)
            if not continuar:
                restaurada.send(None, modelos=todos)
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)  # also puts the triggers back
    for envio in Envio.objects.filter(apagado=False):
        Envio.objects.filter(pk=envio.pk).update(apagado=not arquivos.listar(envio.pasta))
    return manifesto
