import argparse
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
from dataclasses import asdict
from pathlib import Path

from tests.apoio.compartilhado import RAIZ
from tests.benchmarks.mutacao import alcance, mutantes, resultados

NO_PROCESSO = "not instalacao and not navegador and not processos and not demorado"


def _pytest(plugin, *argumentos, **ambiente):
    comando = [sys.executable, "-m", "pytest", "-q", "-p", f"{__package__}.{plugin}", "-m", NO_PROCESSO, *argumentos]
    return subprocess.Popen(comando, cwd=RAIZ, env=os.environ | {"DATABASE_URL": ""} | ambiente)


def main():
    opcoes = argparse.ArgumentParser(description="Mutation testing of calculo/ and acoes/.")
    opcoes.add_argument("--semente", type=int, default=1)
    opcoes.add_argument("--mutantes", type=int, default=300)
    opcoes.add_argument("--em", nargs="*", default=[""], help="only in files that start so")
    opcoes.add_argument("--testes", nargs="*", default=[], help="only these tests")
    opcoes.add_argument("--prazo", default="60", help="seconds of tests after which a mutant counts as alive")
    opcoes.add_argument("--processos", type=int, default=2)
    opcoes.add_argument(
        "--pasta", type=Path, help="keeps the map of lines, so that only changed test files are mapped again"
    )
    pedido = opcoes.parse_args()
    (pasta := pedido.pasta or Path(tempfile.mkdtemp())).mkdir(exist_ok=True)
    if novos := [arquivo for arquivo in alcance.por_mapear(pasta) if arquivo.startswith(tuple(pedido.testes or [""]))]:
        _pytest("mapa", *novos, MUTACAO=str(pasta)).wait()
    todos = mutantes.todos(pedido.em)
    random.Random(pedido.semente).shuffle(todos)
    amostra, corrida = todos[: pedido.mutantes], Path(tempfile.mkdtemp(prefix="corrida-", dir=pasta))
    fila, saida = corrida / "fila", corrida / "resultados.jsonl"
    print(f"{len(amostra)} of {len(todos)} mutants; results in {saida}", flush=True)
    ambiente = {"MUTACAO": str(pasta), "MUTACAO_PRAZO": pedido.prazo}
    ambiente |= {"MUTACAO_FILA": str(fila), "MUTACAO_RESULTADOS": str(saida)}
    shutil.rmtree(pasta / "modelo", ignore_errors=True)
    fila.write_text("[]")
    _pytest("corrida", "tests/test_rotas.py", **ambiente).wait()  # only loads the examples
    fila.write_text(json.dumps([asdict(mutante) for mutante in amostra]))
    for processo in [_pytest("corrida", *pedido.testes, **ambiente) for _ in range(pedido.processos)]:
        processo.wait()
    if len(julgados := resultados.ler(saida)) < len(amostra):
        sys.exit(f"Only {len(julgados)} of {len(amostra)} mutants were tried.")
    resultados.relatar(julgados)


main()
