"""A backup checks what it saves, and a restore what it puts back."""

import json
import zipfile
from pathlib import Path
from unittest import mock

import pytest
from django.core.files.storage import default_storage
from django.core.management import CommandError
from django.db import connection

from portal.copia.restaurar import restaurar_arquivos
from tarifas.models import Publicacao
from tests.apoio.leitura import comando
from tests.tarifas.acoes.test_verificar import sem_gatilhos

pytestmark = [
    pytest.mark.django_db,
    pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL's snapshot needs a transaction of its own"),
]


@pytest.fixture
def pdf(f):
    return Path(default_storage.path(f.publicada().publicacao.arquivos["pdf"]["nome"]))


def _trocar_na_copia(copia, nome, conteudo):
    with zipfile.ZipFile(copia) as de, zipfile.ZipFile(outra := copia.with_name("outra.zip"), "w") as para:
        for membro in de.namelist():
            para.writestr(membro, conteudo if membro.endswith(nome) else de.read(membro))
    return outra


@pytest.mark.parametrize(
    ("estragar", "dano"), [(Path.unlink, "não está no armazenamento"), (lambda p: p.write_bytes(b"x"), "foi alterado")]
)
def test_a_backup_of_a_damaged_store_fails_and_names_the_act(pdf, tmp_path, estragar, dano):
    estragar(pdf)
    with pytest.raises(CommandError, match=rf"\(agt-1, versão 1\), PDF: O arquivo .*{pdf.name} {dano}"):
        comando("salvar_copia", tmp_path / "copia.zip")
    assert list(tmp_path.iterdir()) == []
    assert len(comando("salvar_copia", tmp_path / "copia.zip", "--mesmo-com-danos")["danos"]) == 1
    with zipfile.ZipFile(tmp_path / "copia.zip") as copia:
        assert (
            pdf.name not in "".join(copia.namelist())
            and pdf.name in json.loads(copia.read("manifesto.json"))["danos"][0]
        )


def test_a_backup_fails_with_no_store_or_with_an_altered_act(tmp_path, settings):
    with sem_gatilhos():
        Publicacao.objects.filter(pk=1).update(conteudo="{}")
        with pytest.raises(CommandError, match=r"Publicação 1 .*Foi alterada no banco de dados"):
            comando("salvar_copia", tmp_path / "copia.zip")
    settings.MEDIA_ROOT = tmp_path / "desmontado"
    with pytest.raises(CommandError, match="O armazenamento está montado"):
        comando("salvar_copia", tmp_path / "copia.zip")


def test_a_restore_mends_a_damaged_file_and_never_replaces_a_whole_one(pdf, tmp_path):
    certo = pdf.read_bytes()
    comando("salvar_copia", copia := tmp_path / "copia.zip")
    estragada = _trocar_na_copia(copia, pdf.name, b"%PDF estragado")
    with mock.patch("portal.arquivos.pousar") as pousar:
        assert "está íntegro e ficou" in restaurar_arquivos(estragada)["avisos"][0]
    assert not pousar.called
    estragada.write_bytes(estragada.read_bytes().replace(b"%PDF estragado", b"%PDF sem o CRC"))
    pdf.unlink()
    with pytest.raises(CommandError, match=r"agt-1, versão 1\): PDF"):
        comando("restaurar_copia", estragada, "--so-arquivos")
    assert not pdf.exists()
    pdf.write_bytes(certo[:100])
    assert comando("restaurar_copia", copia, "--so-arquivos")["integro"]
    assert pdf.read_bytes() == certo
