import csv
import io

import pytest

from tests.apoio.leitura import comando


def _linhas(arquivo):
    return list(csv.DictReader(io.StringIO(arquivo.read_text("utf-8-sig")), delimiter=";")) if arquivo.exists() else []


@pytest.fixture
def rodar(db, tmp_path):
    """Run a bulk command on these bytes; give its summary, its rows and its rejects."""

    def _rodar(nome, slug, conteudo, *opcoes):
        (entrada := tmp_path / "entrada").write_bytes(conteudo if isinstance(conteudo, bytes) else conteudo.encode())
        resumo = comando(nome, slug, entrada, tmp_path / "saida.csv", *opcoes)
        return resumo, _linhas(tmp_path / "saida.csv"), _linhas(tmp_path / "saida.rejeitadas.csv")

    return _rodar


@pytest.fixture(params=[90, 2**20], ids=["many blocks", "one block"])
def blocos(request, monkeypatch):
    monkeypatch.setattr("portal.lote.blocos.BYTES_POR_BLOCO", request.param)
    monkeypatch.setattr("tarifas.lote.local.BYTES_POR_BALDE", 40 * request.param)
