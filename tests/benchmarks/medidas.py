"""Timing a whole process, with its peak memory."""

import json
import os
import platform
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

RAIZ = Path(__file__).resolve().parents[2]
MANAGE = (sys.executable, str(RAIZ / "manage.py"))
# A child starts with its parent's peak memory, so a small launcher stands between this process and the one measured.
_LANCADOR = """
import json, resource, subprocess, sys, time
inicio = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(json.dumps([time.perf_counter() - inicio, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024]))
"""


@dataclass(frozen=True, order=True)
class Medida:
    segundos: float
    megabytes: float


def medir(comando: Sequence[object]) -> Medida:
    saida = subprocess.run([sys.executable, "-c", _LANCADOR, *map(str, comando)], check=True, stdout=subprocess.PIPE)
    return Medida(*json.loads(saida.stdout))


def alternar(comandos: Sequence[Sequence[object]], vezes: int) -> list[Medida]:
    """The median of each command, run in turns so that a slow moment of the machine falls on all."""
    rodadas = [[medir(comando) for comando in comandos] for _ in range(vezes)]
    return [
        Medida(sorted(m.segundos for m in medidas)[vezes // 2], max(m.megabytes for m in medidas))
        for medidas in zip(*rodadas, strict=True)
    ]


def maquina() -> str:
    return (
        f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, {time.strftime('%Y-%m-%d')}"
    )
