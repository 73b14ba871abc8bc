"""Many histories of the state machine: `python -m tests.benchmarks.maquina`. See docs/reliability.md."""

import argparse
import logging
import os
import sys
import time
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from io import StringIO
from multiprocessing import get_context

import django
from django.core.management import call_command

from tests.benchmarks.medidas import maquina

FALHOU = "history failed"


def _instalar() -> None:
    """Each process has a temporary database of its own."""
    os.environ |= {"DJANGO_SETTINGS_MODULE": "tests.settings", "DATABASE_URL": ""}
    django.setup()
    logging.disable(logging.WARNING)
    call_command("carregar_exemplos", stdout=StringIO())


def _historia(efeitos: bool, semente: int) -> Counter[str]:
    from tests.tarifas.maquina.sorteio import COM_EFEITOS, FALHAS, PESOS, conferir  # it needs Django set up

    try:
        return conferir(semente, COM_EFEITOS if efeitos else PESOS)
    except FALHAS:
        traceback.print_exc()
        return Counter([FALHOU])


def main() -> None:
    leitor = argparse.ArgumentParser(description=__doc__)
    leitor.add_argument("--historias", type=int, default=1000)
    leitor.add_argument("--desde", type=int, default=0, help="the first seed")
    leitor.add_argument("--processos", type=int, default=os.cpu_count())
    leitor.add_argument("--efeitos", action="store_true", help="also draw amendments, suspensions and annulments")
    opcoes = leitor.parse_args()
    vistos, inicio = Counter({FALHOU: 0}), time.monotonic()
    with ProcessPoolExecutor(opcoes.processos, get_context("spawn"), _instalar) as processos:
        sementes = range(opcoes.desde, opcoes.desde + opcoes.historias)
        for n, desta in enumerate(processos.map(partial(_historia, opcoes.efeitos), sementes), 1):
            vistos.update(desta)
            if n % 50 == 0:
                print(f"{n} histories, {vistos[FALHOU]} failed", file=sys.stderr)
    print(f"{maquina()}; {opcoes.historias:,} histories in {time.monotonic() - inicio:.0f} s")
    print(*(f"{vezes:8,} {fato}" for fato, vezes in sorted(vistos.items())), sep="\n")
    sys.exit(bool(vistos[FALHOU]))


if __name__ == "__main__":
    main()
