"""Write a backup while the portal runs, checking what goes into it.

A model whose rows name files of the store says which in a static method, `citados`.
"""

import json
import os
import tempfile
import zipfile
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from django.apps import apps
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from portal import arquivos
from portal.calculo.erros import Problema, Recusa
from portal.copia.formato import FORMATO, MANIFESTO, PASTAS, em_linha, modelos

DANOS_MOSTRADOS = 20


@dataclass
class _Inventario:
    citados: dict[str, str] = field(default_factory=dict)
    """What each file that a row names is."""
    danos: list[Problema] = field(default_factory=list)

    def anotar(self, citar: Any, linha: dict[str, Any], tabela: str) -> None:
        try:
            self.citados.update(citar(linha))
        except Recusa as recusa:
            self.danos += recusa.problemas
        except (ValueError, TypeError, LookupError, AttributeError):
            self.danos.append(Problema(tabela, "Uma linha foi alterada e ficou ilegível."))


def _citador(rotulo: str) -> Any:
    with suppress(LookupError):
        return getattr(apps.get_model(rotulo), "citados", None)
    return None


def _salvar_banco(pacote: zipfile.ZipFile, inventario: _Inventario) -> dict[str, Any]:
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
            citar = _citador(modelo._meta.label)
            with pacote.open(f"banco/{modelo._meta.db_table}.jsonl", "w", force_zip64=True) as saida:
                for valores in modelo._base_manager.order_by("pk").values_list(*colunas).iterator(200):
                    saida.write(em_linha(valores))
                    linhas += 1
                    if citar:
                        inventario.anotar(citar, dict(zip(colunas, valores, strict=True)), modelo._meta.db_table)
            tabelas[modelo._meta.db_table] = {"colunas": colunas, "linhas": linhas}
    return {"migracoes": aplicadas, "tabelas": tabelas}


def _salvar_arquivos(pacote: zipfile.ZipFile, nomes: list[str], inventario: _Inventario) -> list[str]:
    """Only whole files go in. Half of one that nothing names, left by a failed publication, is no damage."""
    salvos = []
    for nome in dict.fromkeys([*nomes, *inventario.citados]):
        conteudo = arquivos.abrir(nome)
        if conteudo is not None and arquivos.integro(nome, conteudo):
            pacote.writestr(f"arquivos/{nome}", conteudo)
            salvos.append(nome)
        elif nome in inventario.citados:
            como = "não está no armazenamento" if conteudo is None else "foi alterado: seu SHA-256 não confere"
            inventario.danos.append(Problema(inventario.citados[nome], f"O arquivo {nome} {como}."))
    if inventario.citados and not inventario.citados.keys() & salvos:
        inventario.danos.insert(
            0, Problema("", "Nenhum arquivo publicado pôde ser lido. O armazenamento está montado?")
        )
    return salvos


def _recusa(danos: list[Problema]) -> Recusa:
    resto = [Problema("", f"E mais {len(danos) - DANOS_MOSTRADOS}.")] * (len(danos) > DANOS_MOSTRADOS)
    saida = "Nenhuma cópia foi gravada. Para salvar o que está íntegro, repita com --mesmo-com-danos."
    return Recusa([*danos[:DANOS_MOSTRADOS], *resto, Problema("", saida)])


def _escrever(pacote: zipfile.ZipFile, com_arquivos: bool, mesmo_com_danos: bool) -> dict[str, Any]:
    # A link is marked after its commit and a file is stored before it, so neither list can outrun the rows.
    nomes, inventario = arquivos.listar("cadeia"), _Inventario()
    manifesto = {"formato": FORMATO, "criada_em": timezone.now().isoformat(), **_salvar_banco(pacote, inventario)}
    nomes += [nome for pasta in PASTAS if pasta != "cadeia" for nome in arquivos.listar(pasta)]
    manifesto["arquivos"] = _salvar_arquivos(pacote, nomes, inventario) if com_arquivos else []
    if inventario.danos and not mesmo_com_danos:
        raise _recusa(inventario.danos)
    manifesto["danos"] = list(map(str, inventario.danos))
    pacote.writestr(MANIFESTO, json.dumps(manifesto, indent=1))
    return manifesto


def salvar(destino: Path, *, com_arquivos: bool = True, mesmo_com_danos: bool = False) -> dict[str, Any]:
    """The file appears whole or not at all, and only its owner can read it: it holds password hashes and TOTP keys."""
    if destino.exists():
        raise Recusa("O arquivo já existe, e uma cópia nunca é sobrescrita.", str(destino))
    if not destino.parent.is_dir():
        raise Recusa("A pasta não existe.", str(destino.parent))
    with tempfile.TemporaryDirectory(dir=destino.parent, prefix=".copia-") as pasta:
        (provisorio := Path(pasta, "copia.zip")).touch(0o600)
        with provisorio.open("wb") as saida:
            with zipfile.ZipFile(saida, "w", zipfile.ZIP_DEFLATED) as pacote:
                manifesto = _escrever(pacote, com_arquivos, mesmo_com_danos)
            saida.flush()
            os.fsync(saida.fileno())
        with zipfile.ZipFile(provisorio) as relida:
            if danificado := relida.testzip():
                raise Recusa(f"O disco não devolveu o que foi gravado em {danificado}.", str(destino))
        provisorio.rename(destino)
    return manifesto
