"""What keeps the suite quick: the order of its files, the trials left to CI, and a calmer garbage collector."""

import gc
import re
import sys

import pytest

DEMORADOS = (
    "test_no_server_error_and_no_schema_mismatch",
    "test_every_route_lets_in_exactly_who_it_should",
    "test_query_counts_do_not_grow_with_rows",
    "test_real_workers_one_of_them_killed",
    "test_a_worker_killed_just_before_its_commit",
    "test_an_s3_store_takes_a_restore",
)
"""Sweeps of every route, which grow with the product, and the longest trials. The browser's tests join them."""
BANCO = {"db", "transactional_db", "django_db_setup", "instalacao"}
"""A test with none of these fixtures touches no database, so CI runs it once."""
DE_ARQUIVOS = ("/leitura/", "/calculo/", "/casos/", "/test_pdf_do_ato.py", "/test_linguagem.py", "/test_maquina.py")
"""These test readers, writers and rules, and use the database only to hold an act. They run once too."""
DE_PAGINAS = ("/admin/", "/views/", "/test_iniciar.py")
"""So do the pages, which the sweeps of every route open on PostgreSQL. Searches differ by engine, and run on both."""
LONGOS = ("test_maquina.py", "test_rotas.py")
"""The slowest files that start no process."""


def usa_banco(item):
    return bool(BANCO & set(item.fixturenames)) or any(map(item.get_closest_marker, ("processos", "django_db")))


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
        if item.name.startswith(DEMORADOS) or item.get_closest_marker("navegador"):
            item.add_marker(pytest.mark.demorado)
        uma_vez = DE_ARQUIVOS if re.search("busca|search", item.nodeid) else DE_ARQUIVOS + DE_PAGINAS
        if not usa_banco(item) or any(parte in item.nodeid for parte in uma_vez):
            item.add_marker(pytest.mark.um_banco)
    resultado = yield
    pesos = {}
    for item in items:
        pesos[item.path] = max(pesos.get(item.path, ()), _peso(item))
    items.sort(key=lambda item: (pesos[item.path], item.path), reverse=True)
    gc.freeze()
    return resultado
