"""What keeps the suite quick: the order of its files, the trials left to CI, and a calmer garbage collector."""

import gc
import sys

import pytest

DEMORADOS = (
    "test_axe_finds_no_violation",
    "test_no_server_error_and_no_schema_mismatch",
    "test_the_whole_workflow_by_keyboard",
    "test_real_workers_one_of_them_killed",
    "test_an_s3_store_takes_a_restore",
)
"""Sweeps of every page and route, which grow with the product, and the longest trials."""
BANCO = {"db", "transactional_db", "django_db_setup", "instalacao"}
"""A test with none of these fixtures touches no database, so CI runs it once."""
LONGOS = ("test_maquina.py", "test_rotas.py")
"""The slowest files that start no process."""


def _peso(item):
    marcas = {marca.name for marca in item.iter_markers()}
    fatores = ({"demorado", "instalacao"} & marcas, item.path.name in LONGOS, {"navegador", "processos"} & marcas)
    return tuple(map(bool, (*fatores, "db" in item.fixturenames)))


def pytest_configure():
    """Bytecode is kept even where the environment says not to, or each process would compile the project anew."""
    sys.dont_write_bytecode = False
    gc.set_threshold(50_000, 20, 20)


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_collection_modifyitems(items):
    """The slowest files go first, so that no worker is left alone with one at the end."""
    for item in items:
        if item.name.startswith(DEMORADOS):
            item.add_marker(pytest.mark.demorado)
        if not (BANCO & set(item.fixturenames) or any(map(item.get_closest_marker, ("processos", "django_db")))):
            item.add_marker(pytest.mark.um_banco)
    resultado = yield
    pesos = {}
    for item in items:
        pesos[item.path] = max(pesos.get(item.path, ()), _peso(item))
    items.sort(key=lambda item: (pesos[item.path], item.path), reverse=True)
    gc.freeze()
    return resultado
