"""Write a backup while the portal runs."""

import json
import os
import tempfile
import zipfile
from pathlib import Path
from typing import Any

from django.core.files.storage import default_storage
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from portal import arquivos
from portal.calculo.erros import Recusa
from portal.copia.formato import FORMATO, MANIFESTO, PASTAS, em_linha, modelos


def _salvar_banco(pacote: zipfile.ZipFile) -> dict[str, Any]:
    """By the models of the migrations applied, so a new release can back up a database before migrating it."""
    leitor = MigrationLoader(connection)
    aplicadas = sorted(leitor.applied_migrations)
    if not aplicadas or set(aplicadas) - set(leitor.graph.nodes):
        raise Recusa("O banco de dados está vazio ou é de uma versão mais nova do portal.")
    tabelas = {}
    with transaction.atomic():
        if connection.vendor == "postgresql":
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        for modelo in modelos(leitor.project_state(aplicadas).apps):
            colunas, linhas = [campo.attname for campo in modelo._meta.fields], 0
            with pacote.open(f"banco/{modelo._meta.db_table}.jsonl", "w", force_zip64=True) as saida:
                for valores in modelo._base_manager.order_by("pk").values_list(*colunas).iterator(200):
                    saida.write(em_linha(valores))
                    linhas += 1
            tabelas[modelo._meta.db_table] = {"colunas": colunas, "linhas": linhas}
    return {"migracoes": aplicadas, "tabelas": tabelas}


def _salvar_arquivos(pacote: zipfile.ZipFile, nomes: list[str]) -> list[str]:
    for nome in nomes:
        with arquivos.armazenando(), default_storage.open(nome) as arquivo:
            conteudo = arquivo.read()
        pacote.writestr(f"arquivos/{nome}", conteudo)
    return nomes


def salvar(destino: Path, *, com_arquivos: bool = True) -> dict[str, Any]:
    """The file appears whole or not at all, and only its owner can read it: it holds password hashes and TOTP keys."""
    if destino.exists():
        raise Recusa("O arquivo já existe, e uma cópia nunca é sobrescrita.", str(destino))
    if not destino.parent.is_dir():
        raise Recusa("A pasta não existe.", str(destino.parent))
    with tempfile.NamedTemporaryFile(dir=destino.parent, prefix=".copia-") as provisorio:
        with zipfile.ZipFile(provisorio, "w", zipfile.ZIP_DEFLATED) as pacote:
            # A link is marked after its commit and a file is stored before it, so neither list can outrun the rows.
            nomes = arquivos.listar("cadeia")
            manifesto = {"formato": FORMATO, "criada_em": timezone.now().isoformat(), **_salvar_banco(pacote)}
            nomes += [nome for pasta in PASTAS if pasta != "cadeia" for nome in arquivos.listar(pasta)]
            manifesto["arquivos"] = _salvar_arquivos(pacote, nomes if com_arquivos else [])
            pacote.writestr(MANIFESTO, json.dumps(manifesto, indent=1))
        provisorio.flush()
        os.fsync(provisorio.fileno())
        Path(provisorio.name).rename(destino)
        Path(provisorio.name).touch()  # for the context manager to delete
    return manifesto
