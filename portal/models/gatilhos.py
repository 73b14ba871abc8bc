"""Database triggers that refuse changes to frozen rows, on SQLite and on PostgreSQL.

A model asks for them with a `protecao` attribute. They are installed after each `migrate` and not by a migration,
because SQLite rebuilds a table to alter it and would silently drop them.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.apps import apps
from django.db import connections, models, transaction
from django.db.backends.base.base import BaseDatabaseWrapper

MENSAGEM = "Registro publicado ou definitivo: não pode ser alterado nem apagado."
PREFIXO = "imutavel_"


@dataclass(frozen=True)
class Protecao:
    quando: str = "1 = 1"
    """SQL that is true of a frozen row, written `{linha}`."""
    fechado: bool = False
    """Whether a row is also barred from becoming frozen by an insert or an update, as a child of a frozen parent is."""
    salvo: str = ""
    """SQL, over `OLD` and `NEW`, that is true of the updates that a frozen row still takes."""


def estender(protecao: Protecao, *modelos: Any) -> None:
    """For the tables that have no class of ours: a model's history, or a many-to-many's rows."""
    for modelo in modelos:
        modelo.protecao = protecao


def centavos(valor: str) -> str:
    """SQL for an amount kept as text, as a whole number, which even SQLite's floats add exactly."""
    return f"ROUND(CAST({valor} AS NUMERIC) * 100)"


def _protegidos() -> Iterator[tuple[type[models.Model], Protecao]]:
    for modelo in apps.get_models(include_auto_created=True):
        if isinstance(protecao := getattr(modelo, "protecao", None), Protecao):
            yield modelo, protecao


def _unicos(modelo: type[models.Model]) -> list[list[str]]:
    colunas = {campo.name: str(campo.column) for campo in modelo._meta.fields}
    simples = [[campo.name] for campo in modelo._meta.fields if campo.unique]
    compostos = [list(r.fields) for r in modelo._meta.constraints if isinstance(r, models.UniqueConstraint)]
    return [[colunas[nome] for nome in grupo] for grupo in (*simples, *compostos, *modelo._meta.unique_together)]


def _condicoes(modelo: type[models.Model], protecao: Protecao, sqlite: bool) -> dict[str, str]:
    antiga, nova = (f"({protecao.quando.format(linha=linha)})" for linha in ("OLD", "NEW"))
    chegada = [nova] if protecao.fechado else []
    insercao, alteracao = [*chegada], [f"({antiga} AND NOT ({protecao.salvo}))" if protecao.salvo else antiga, *chegada]
    if sqlite:
        # OR REPLACE deletes the row in its way without firing any delete trigger.
        iguais = " OR ".join("(" + " AND ".join(f"x.{c} = NEW.{c}" for c in grupo) + ")" for grupo in _unicos(modelo))
        congelada, chave = protecao.quando.format(linha="x"), modelo._meta.pk.column
        no_caminho = f"SELECT 1 FROM {modelo._meta.db_table} x WHERE ({iguais}) AND ({congelada})"
        insercao.append(f"EXISTS ({no_caminho})")
        alteracao.append(f"EXISTS ({no_caminho} AND x.{chave} <> OLD.{chave})")
    condicoes = {"DELETE": antiga, "UPDATE": " OR ".join(alteracao), "INSERT": " OR ".join(insercao)}
    return {operacao: condicao for operacao, condicao in condicoes.items() if condicao}


def _gatilhos(conexao: BaseDatabaseWrapper) -> Iterator[tuple[str, list[str]]]:
    sqlite = conexao.vendor == "sqlite"
    existentes = set(conexao.introspection.table_names())
    for modelo, protecao in _protegidos():
        tabela = modelo._meta.db_table
        if tabela not in existentes:
            continue
        condicoes = _condicoes(modelo, protecao, sqlite)
        if not sqlite:
            condicoes["TRUNCATE"] = f"EXISTS (SELECT 1 FROM {tabela} x WHERE {protecao.quando.format(linha='x')})"
        for operacao, condicao in condicoes.items():
            nome = f"{PREFIXO}{tabela}_{operacao.lower()}"
            cabecalho = f"CREATE TRIGGER {nome} BEFORE {operacao} ON {tabela}"
            if sqlite:
                yield nome, [f"{cabecalho} WHEN {condicao} BEGIN SELECT RAISE(ABORT, '{MENSAGEM}'); END"]
                continue
            funcao = (
                f"CREATE FUNCTION {nome}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN IF {condicao} THEN "
                f"RAISE EXCEPTION '{MENSAGEM}' USING ERRCODE = 'integrity_constraint_violation'; END IF; "
                f"RETURN {'OLD' if operacao == 'DELETE' else 'NEW'}; END $$"
            )
            alcance = "STATEMENT" if operacao == "TRUNCATE" else "ROW"
            yield nome, [funcao, f"{cabecalho} FOR EACH {alcance} EXECUTE FUNCTION {nome}()"]


def _nomes(conexao: BaseDatabaseWrapper, consulta_no_postgresql: str) -> set[str]:
    no_sqlite = "SELECT name FROM sqlite_master WHERE type = 'trigger'"
    with conexao.cursor() as cursor:
        cursor.execute(no_sqlite if conexao.vendor == "sqlite" else consulta_no_postgresql)
        return {nome for (nome,) in cursor.fetchall() if nome.startswith(PREFIXO)}


def ausentes(banco: str = "default") -> list[str]:
    conexao = connections[banco]
    ativos = _nomes(conexao, "SELECT tgname FROM pg_trigger WHERE tgenabled <> 'D'")
    return [nome for nome, _ in _gatilhos(conexao) if nome not in ativos]


def remover(banco: str = "default") -> None:
    conexao = connections[banco]
    molde = "DROP TRIGGER {}" if conexao.vendor == "sqlite" else "DROP FUNCTION {}() CASCADE"
    with conexao.cursor() as cursor:
        for nome in _nomes(conexao, "SELECT proname FROM pg_proc WHERE pg_function_is_visible(oid)"):
            cursor.execute(molde.format(nome))


def instalar(banco: str = "default") -> None:
    with transaction.atomic(banco), connections[banco].cursor() as cursor:
        remover(banco)
        for _, comandos in _gatilhos(connections[banco]):
            for comando in comandos:
                cursor.execute(comando)


def antes_de_migrar(using: str, plan: Any = None, **_: Any) -> None:
    if plan:
        remover(using)


def depois_de_migrar(using: str, **_: Any) -> None:
    if ausentes(using):
        instalar(using)
