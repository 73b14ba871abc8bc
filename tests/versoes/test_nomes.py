"""`nomes-VERSION.txt` has a line for each module of a release, with the public names that it defined."""

from importlib import import_module

import pytest

from tests.versoes.guardar import PASTA


@pytest.mark.parametrize("lista", sorted(PASTA.glob("nomes-*.txt")), ids=lambda lista: lista.stem)
def test_every_released_name_still_imports(lista):
    linhas = [linha.split() for linha in lista.read_text().splitlines()]
    modulos = {import_module(modulo): nomes for modulo, *nomes in linhas}
    assert [f"{m.__name__}.{nome}" for m, nomes in modulos.items() for nome in nomes if not hasattr(m, nome)] == []
