"""A PCAT against calamine's bare load: `python -m tests.benchmarks.pcat [FILE]`. See docs/methods/electricity.md."""

import io
import resource
import sys
import time
from pathlib import Path

from python_calamine import CalamineWorkbook

from tarifas.calculo.energia.processo import calcular_processo
from tarifas.leitura.aneel_pcat import divergencias, ler_pcat
from tests.apoio.compartilhado import PASTA

VEZES, MB = 5, 1024


def _carregar(conteudo):
    pasta = CalamineWorkbook.from_filelike(io.BytesIO(conteudo))
    for nome in pasta.sheet_names:
        pasta.get_sheet_by_name(nome).to_python()


def _recalcular(conteudo):
    pcat = ler_pcat(conteudo)
    assert not divergencias(pcat, calcular_processo(pcat.entrada))


def _segundos(tarefa, conteudo):
    """Processor time, the best of three."""
    tempos = []
    for _ in range(3):
        inicio = time.process_time()
        tarefa(conteudo)
        tempos.append(time.process_time() - inicio)
    return min(tempos)


def main():
    arquivos = [Path(nome) for nome in sys.argv[1:]] or list((PASTA / "data/aneel/pcat").glob("*.xlsx"))
    if not arquivos:
        sys.exit("Name a PCAT workbook.")
    maior = max(arquivos, key=lambda arquivo: arquivo.stat().st_size)
    piso, nosso = (_segundos(tarefa, maior.read_bytes()) for tarefa in (_carregar, _recalcular))
    pico = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print("| Workbook | calamine | Read, recompute, compare | Ratio | Peak memory |\n|---|---|---|---|---|")
    print(f"| {maior.name} | {piso:.2f} s | {nosso:.2f} s | {nosso / piso:.1f} × | {pico:.0f} MB |")
    if nosso > VEZES * piso or pico >= MB:
        sys.exit(f"Over {VEZES} times calamine, or {MB} MB.")


if __name__ == "__main__":
    main()
