"""Note, in the folder `MUTACAO`, the lines that each test runs and the processor time that it takes."""

import json
import os
import time
from collections import defaultdict
from pathlib import Path

import coverage
import pytest

from tests.apoio.compartilhado import RAIZ
from tests.benchmarks.mutacao.mutantes import PASTAS

_medidor = coverage.Coverage(data_file=None, include=[f"{RAIZ}/{pasta}/*" for pasta in PASTAS])
_medidor.start()
_custos = {}


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    _medidor.switch_context(item.nodeid)
    inicio = time.process_time()
    resultado = yield
    _custos[item.nodeid] = time.process_time() - inicio
    return resultado


def pytest_sessionfinish():
    _medidor.stop()
    dados, linhas = _medidor.get_data(), defaultdict(dict)
    numeros = {teste: n for n, teste in enumerate(["", *_custos])}
    for arquivo in dados.measured_files():
        for linha, testes in dados.contexts_by_lineno(arquivo).items():
            linhas[str(Path(arquivo).relative_to(RAIZ))][linha] = [numeros[teste] for teste in testes]
    Path(os.environ["MUTACAO"], f"mapa-{os.getpid()}.json").write_text(json.dumps([_custos, linhas]))
