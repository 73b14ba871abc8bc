"""Backups, the move to PostgreSQL and the S3 store, by the real commands."""

import json
import os
import sys
import zipfile

import boto3
import pytest

from tests.apoio.instalacao import Instalacao, esperar, porta_livre

pytestmark = pytest.mark.processos
PUBLICAR = """
    from tests.apoio.fabrica import Fabrica
    print(Fabrica().publicada().publicacao.sequencia)
"""


def _salvar(instalacao, nome):
    instalacao.manage("salvar_copia", nome)
    with zipfile.ZipFile(instalacao.pasta / nome) as copia:
        return {
            nome: list(map(json.loads, copia.open(nome))) if nome.startswith("banco/") else copia.read(nome)
            for nome in copia.namelist()
            if nome != "manifesto.json"
        }


def test_a_restored_backup_is_the_same_installation(instalacao, tmp_path):
    original, copia = _salvar(instalacao, "copia.zip"), instalacao.pasta / "copia.zip"
    assert len(original["banco/tarifas_historicaltabelaanexa.jsonl"]) > 30
    assert copia.stat().st_mode & 0o077 == 0
    assert "já existe" in instalacao.manage("salvar_copia", copia, certo=False).stderr
    assert "não está vazio" in instalacao.manage("restaurar_copia", copia, certo=False).stderr
    (tmp_path / "cortada.zip").write_bytes(copia.read_bytes()[:-5000])
    with Instalacao(tmp_path / "nova") as nova:
        assert "incompleto" in nova.manage("restaurar_copia", tmp_path / "cortada.zip", certo=False).stderr
        laudo = json.loads(nova.manage("restaurar_copia", copia).stdout)
        assert (laudo["integro"], laudo["avisos"]) == (True, [])
        assert _salvar(nova, "outra.zip") == original
        assert nova.python(PUBLICAR) == laudo["publicacoes"] + 1


@pytest.mark.skipif(not os.environ.get("DATABASE_URL", "").startswith("postgres"), reason="needs a PostgreSQL")
def test_moving_from_sqlite_to_postgresql(tmp_path):
    with Instalacao(tmp_path, servidor="") as antiga, Instalacao(tmp_path) as nova:
        antiga.manage("carregar_exemplos")
        nova.manage("preparar")
        antiga.manage("mudar_de_banco", nova.ambiente["DATABASE_URL"])
        assert _salvar(nova, "depois.zip") == _salvar(antiga, "antes.zip")
        assert nova.python(PUBLICAR) == json.loads(nova.manage("verificar").stdout)["publicacoes"]


def test_an_s3_store_takes_a_restore_a_publication_and_an_audit(instalacao, tmp_path):
    instalacao.manage("salvar_copia", "copia.zip")
    with Instalacao(tmp_path / "nova") as nova:
        endereco = f"http://127.0.0.1:{(porta := porta_livre())}"
        chaves = {"aws_access_key_id": "teste", "aws_secret_access_key": "teste"}
        nova.ambiente |= {nome.upper(): valor for nome, valor in chaves.items()} | {"AWS_EC2_METADATA_DISABLED": "true"}
        nova.ambiente |= {"PORTAL_S3_BUCKET": "portal", "PORTAL_S3_ENDPOINT": endereco}
        servidor = nova.lancar([sys.executable, "-m", "moto.server", "-H", "127.0.0.1", "-p", str(porta)])
        esperar(lambda: "Running on" in servidor.registro.read_text())
        boto3.client("s3", "us-east-1", endpoint_url=endereco, **chaves).create_bucket(Bucket="portal")
        nova.manage("restaurar_copia", instalacao.pasta / "copia.zip")
        assert nova.python(PUBLICAR) == json.loads(nova.manage("verificar").stdout)["publicacoes"]
        auditado = nova.python(r"""
            from django.core.files.base import ContentFile
            from portal.celery import app
            from tarifas.acoes.auditar import abrir_resultado, iniciar_auditoria
            from tarifas.lote.pedido import pelas_vigentes
            app.loader.import_default_modules()
            conta, necta = User.objects.get(username="analista"), Concessao.objects.get(slug="necta")
            arquivo = ContentFile(b"id;tabela;data;volume\n1;teto-industrial;01/10/2025;20000\n", "faturas.csv")
            execucao = iniciar_auditoria(conta, necta, pelas_vigentes(necta, "faturas", None), arquivo)
            while pendente := Execucao.objects.filter(estado="pendente", quedas=0).last():
                app.tasks[pendente.tarefa](pendente.pk)
            execucao.refresh_from_db()
            nome = next(iter(execucao.resultado["arquivos"]))
            print(json.dumps(abrir_resultado(conta, execucao, nome).read().decode()))
        """)
        assert auditado.strip().endswith(";70319,24")
        assert not (nova.pasta / "arquivos").exists()
