"""A long seeded fuzz of the number, band, date and table parsers: `python -m tests.benchmarks.fuzz [SECONDS] [SEED]`.

It fails on a crash, on a known table misread in silence, and on a price of a damaged file that nothing accounts for.
"""

import re
import sys
import time
from collections import Counter
from contextlib import suppress
from random import Random

from portal.calculo.datas import ler_data
from portal.calculo.erros import Recusa
from portal.calculo.numeros import ler_numero
from portal.planilhas.texto import decodificar
from tarifas.calculo.faixas import ler_faixa
from tarifas.leitura import ler
from tests.apoio.leiautes import exato, sortear, sumidos

PEDACOS = (
    *"0123456789.,;-–/%()>+ \t\n²",
    *("R$ ", " a ", "até ", "acima de ", " m³", "/dia", " por mês", "#REF!", "Fixa", "Total", "Esgoto (%)", "mínimo"),
    *("1.500", "9,8765", "31/02/2024", "jan", "Categoria", "De", "Unidade", "com ICMS", "E+11", "Nota", "Classe"),
)


def _estragar(sorteio: Random, arquivo: bytes) -> bytes:
    partes = re.split(r"([;\t\n])", decodificar(arquivo))
    for _ in range(sorteio.randint(1, 4)):
        i, novo = sorteio.randrange(len(partes)), sorteio.choice(PEDACOS)
        partes[i] = sorteio.choice(("", novo, partes[i] + novo, sorteio.choice(partes)))
    return "".join(partes).encode()


def rodada(semente: int) -> list[str]:
    sorteio = Random(semente)
    for ler_celula in (ler_numero, ler_faixa, ler_data) * 10:
        with suppress(Recusa):
            ler_celula("".join(sorteio.choices(PEDACOS, k=sorteio.randint(1, 6))))
    arquivo, certas, avulsos = sortear(sorteio)
    lido = ler(arquivo)
    avisado = lido.problemas or any(not any(a in sobra.texto for a in avulsos) for sobra in lido.sobras)
    resultados = ["exact" if exato(lido, certas) else "reported" if avisado else "FAILED: misread"]
    if not arquivo.startswith(b"PK"):
        with suppress(Recusa):
            resultados.append("FAILED: price lost" if sumidos(ler(_estragar(sorteio, arquivo))) else "damaged")
    return resultados


def main(segundos: int = 120, semente: int = 0) -> bool:
    fim, contagem = time.monotonic() + segundos, Counter[str]()
    while time.monotonic() < fim:
        try:
            resultados = rodada(semente)
        except Exception as erro:
            resultados = [f"FAILED: {erro!r}"]
        contagem.update(resultados)
        sys.stdout.writelines(f"seed {semente}: {r}\n" for r in resultados if "FAILED" in r and contagem[r] < 6)
        semente += 1
    sys.stdout.write(f"{dict(contagem)}\n")
    return any("FAILED" in resultado for resultado in contagem)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
