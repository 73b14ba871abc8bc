from datetime import date
from unittest import mock

import pytest

from tests.apoio.fabrica import tabela


@pytest.fixture(autouse=True)
def _sem_pdf():
    with (
        mock.patch("tarifas.acoes.submeter.gerar_pdf"),
        mock.patch("tarifas.documentos.gerar_pdf", return_value=b"%PDF"),
    ):
        yield


@pytest.fixture
def velho(f):
    return f.do_acervo(date(2023, 1, 1), tabelas=[tabela("geral", "2"), tabela("outra", "5")])


@pytest.fixture
def novo(f, velho):
    """It revokes `velho`, from 01/01/2024."""
    tabelas = [tabela("geral", "3"), tabela("outra", "6", anexo=2, titulo="Outro segmento")]
    return f.do_acervo(date(2024, 1, 1), tabelas=tabelas, anexos=["Um", "Dois"], revoga=[velho.deliberacao])
