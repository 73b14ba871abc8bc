import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
from dataclasses import asdict
from pathlib import Path

from tests.apoio.compartilhado import RAIZ
from tests.benchmarks.mutacao import mutantes, resultados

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
    opcoes.add_argument("--pasta", type=Path, help="keeps the map of lines and the results; for one state of the tree")
    pedido = opcoes.parse_args()
    (pasta := pedido.pasta or Path(tempfile.mkdtemp())).mkdir(exist_ok=True)
    if not any(pasta.glob("mapa-*.json")):
        _pytest("mapa", f"-n{pedido.processos}", "--dist=loadfile", *pedido.testes, MUTACAO=str(pasta)).wait()
    todos = [mutante for mutante in mutantes.todos() if mutante.arquivo.startswith(tuple(pedido.em))]
    random.Random(pedido.semente).shuffle(todos)
    amostra, feitos = todos[: pedido.mutantes], resultados.ler(pasta)
    print(f"{len(amostra)} of {len(todos)} mutants; results in {pasta}", flush=True)
    fila = Path(tempfile.mkdtemp(dir=pasta), "fila")
    ambiente = {"MUTACAO": str(pasta), "MUTACAO_PRAZO": pedido.prazo, "MUTACAO_FILA": str(fila)}
    if not (pasta / "modelo").exists():
        fila.write_text("[]")
        _pytest("corrida", "tests/test_rotas.py", **ambiente).wait()
    fila.write_text(json.dumps([asdict(mutante) for mutante in amostra if mutante not in feitos]))
    for processo in [_pytest("corrida", *pedido.testes, **ambiente) for _ in range(pedido.processos)]:
        processo.wait()
    resultados.relatar({m: resultado for m, resultado in resultados.ler(pasta).items() if m in set(amostra)})


main()
