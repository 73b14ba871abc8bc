"""Note, in the folder `MUTACAO`, the statements that each test runs and the processor time that it takes.

Only the mutated modules are marked, as they are imported. A tracer would slow Django too, several times over.
"""

import ast
import builtins
import json
import os
import time
from collections import defaultdict
from importlib.machinery import SourceFileLoader
from pathlib import Path

import pytest

from tests.apoio.compartilhado import RAIZ
from tests.benchmarks.mutacao import PASTAS

builtins._executadas = _executadas = {}
_custos, _fontes, _linhas = {}, {}, defaultdict(lambda: defaultdict(list))
_original = SourceFileLoader.get_code


def _marcadas(instrucoes, arquivo):
    for instrucao in instrucoes:
        if not (isinstance(instrucao, ast.Expr) and isinstance(instrucao.value, ast.Constant)):
            yield ast.parse(f"_executadas['{arquivo}:{instrucao.lineno}'] = None").body[0]
        yield instrucao


def _com_marcas(carregador, nome):
    if not (arquivo := os.path.relpath(carregador.path, RAIZ)).startswith(tuple(PASTAS)):
        return _original(carregador, nome)
    arvore = ast.parse(_fontes.setdefault(arquivo, (RAIZ / arquivo).read_text()))
    for no in list(ast.walk(arvore)):
        for bloco in ("body", "orelse", "finalbody"):
            if isinstance(getattr(no, bloco, None), list):
                setattr(no, bloco, list(_marcadas(getattr(no, bloco), arquivo)))
    return compile(arvore, carregador.path, "exec")


SourceFileLoader.get_code = _com_marcas


def _anotar(teste):
    """Tests are numbered from 1; 0 is the import."""
    while _executadas:
        arquivo, _, linha = _executadas.popitem()[0].partition(":")
        _linhas[arquivo][linha].append(teste)


def pytest_itemcollected(item):
    _fontes[item.nodeid.partition("::")[0]] = item.path.read_text()


def pytest_collection_finish():
    _anotar(0)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    resultado = yield
    _anotar(len(_custos))
    return resultado


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    """Its fixtures are left out of the cost: the first to need the database would pay for all."""
    inicio = time.process_time()
    try:
        return (yield)
    finally:
        _custos[item.nodeid] = time.process_time() - inicio + 0.1 * ("db" in item.fixturenames)


def pytest_runtest_logstart(nodeid):
    _custos[nodeid] = 0


def pytest_sessionfinish():
    Path(os.environ["MUTACAO"], f"mapa-{time.time_ns()}.json").write_text(json.dumps([_custos, _linhas, _fontes]))
