"""Bulk pricing beside its peers, in one run: `python -m tests.benchmarks.lote`. See docs/performance.md."""

import argparse
import filecmp
import json
import os
import subprocess
import sys
import tempfile
import time
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

import numpy as np
import polars as pl

from tarifas.calculo.escala import Escala, Faixa
from tarifas.calculo.vetor import Tarifador
from tests.benchmarks import contas
from tests.benchmarks.medidas import MANAGE, RAIZ, alternar, maquina

OPENFISCA = "openfisca-core==46.1.1"
COGERACAO = [
    ("10000", "2.853737"),
    ("50000", "2.822509"),
    ("100000", "2.793567"),
    ("500000", "2.707397"),
    (None, "2.691510"),
]
NO_OPENFISCA = """
import json, sys, time, numpy
from openfisca_core.taxscales import MarginalRateTaxScale
escala, inicio, tempos = MarginalRateTaxScale(), 0, []
for limite, preco in json.loads(sys.argv[2]):
    escala.add_bracket(float(inicio), float(preco))
    inicio = limite
volumes = numpy.load(sys.argv[1]) / 100
for _ in range(5):
    antes = time.perf_counter()
    valores = escala.calc(volumes)
    tempos.append(time.perf_counter() - antes)
numpy.save(sys.argv[1], numpy.floor(valores * 100 + 0.5).astype("int64"))
print(sorted(tempos)[2])
"""
PISO = """
import sys, polars
formato = {"separator": ";", "decimal_comma": True}
polars.read_csv(sys.argv[1], **formato).write_csv(sys.argv[2], **formato)
"""
POR_VEZ = 1_000_000


def _python_do_openfisca() -> Path:
    python = RAIZ / ".venv-openfisca/bin/python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", python.parents[1]], check=True)
    subprocess.run([python, "-m", "pip", "install", "-q", OPENFISCA], check=True, capture_output=True)
    return python


def _em_decimal(centesimos: int) -> int:
    volume, total, inicio = Decimal(centesimos) / 100, Decimal(0), Decimal(0)
    for limite, preco in COGERACAO:
        fim = min(volume, Decimal(limite or volume))
        total, inicio = total + (fim - inicio) * Decimal(preco), fim
    return int((total * 100).to_integral_value(ROUND_HALF_UP))


def em_memoria(linhas: int, pasta: Path) -> None:
    volumes, tempos = np.random.default_rng(1).integers(0, 70_000_000, linhas), []
    faixas = tuple(
        Faixa("", Decimal(limite) if limite else None, Decimal(0), Decimal(preco)) for limite, preco in COGERACAO
    )
    for _ in range(5):
        antes = time.perf_counter()
        centavos = Tarifador([(Escala(faixas, cascata=True), "meio_acima")], 2).precificar(volumes)
        tempos.append(time.perf_counter() - antes)
    np.save(arquivo := pasta / "volumes.npy", volumes)
    deles = float(subprocess.check_output([_python_do_openfisca(), "-c", NO_OPENFISCA, arquivo, json.dumps(COGERACAO)]))
    certos, nosso = np.fromiter(map(_em_decimal, volumes.tolist()), np.int64), sorted(tempos)[2]
    print(f"In memory: portal {nosso:.3f} s, OpenFisca {deles:.3f} s: {deles / nosso:.1f}x faster (target: at least 3)")
    print(
        f"  wrong centavos against Decimal: portal {(centavos != certos).sum()}, OpenFisca "
        f"{(np.load(arquivo) != certos).sum()}"
    )


def _sortear(sorteio: np.random.Generator, opcoes: list[str], n: int) -> pl.Series:
    return pl.Series(opcoes).gather(sorteio.integers(0, len(opcoes), n))


def _faturas(sorteio: np.random.Generator, inicio: int, n: int) -> pl.DataFrame:
    tabelas = ["teto-residencial"] * 5 + [
        "teto-comercial",
        "teto-industrial",
        "teto-cogeracao",
        "teto-gnc",
        "tusd-industrial",
    ]
    return pl.DataFrame(
        {
            "id": np.arange(inicio, inicio + n),
            "tabela": _sortear(sorteio, tabelas, n),
            "data": _sortear(sorteio, [f"{dia:02}/10/2025" for dia in range(1, 32)], n),
            "volume": np.round(sorteio.lognormal(4, 2.2, n), 2),
        }
    )


def _passagens(sorteio: np.random.Generator, inicio: int, n: int) -> pl.DataFrame:
    veiculos = pl.Series(sorteio.integers(0, 300_000, n))
    segundos = pl.Series(sorteio.integers(1_759_280_400, 1_761_958_800, n) * 10**6).cast(pl.Datetime("us"))
    return pl.DataFrame(
        {
            "placa": "A" + veiculos.cast(pl.String).str.zfill(6),
            "praca": pl.Series(["Monte Alto", "Pirangi", "Colina", "Araraquara", "Itápolis", "Jaboticabal"]).gather(
                veiculos % 6
            ),
            "sentido": _sortear(sorteio, ["norte", "sul"], n),
            "instante": segundos.dt.strftime("%Y-%m-%dT%H:%M:%S") + "-03:00",
            "categoria": _sortear(sorteio, ["1"] * 7 + ["2", "3", "9"], n),
            "pagamento": _sortear(sorteio, ["avi"] * 4 + ["manual"], n),
        }
    )


def _contas(sorteio: np.random.Generator, inicio: int, n: int) -> pl.DataFrame:
    return contas.completar(_faturas(sorteio, inicio, n), sorteio)


def _arquivo(comando: str, linhas: int, pasta: Path) -> Path:
    gerar = {"faturar": _faturas, "contas": _contas, "tarifar_passagens": _passagens}[comando]
    sorteio = np.random.default_rng(2)
    with (arquivo := pasta / f"{comando}-{linhas}.csv").open("wb") as saida:
        for inicio in range(0, linhas, POR_VEZ):
            gerar(sorteio, inicio, min(POR_VEZ, linhas - inicio)).write_csv(
                saida, include_header=not inicio, separator=";", decimal_comma=True, float_precision=2
            )
    return arquivo


def de_arquivo(comando: str, slug: str, meta: float, opcoes: argparse.Namespace, pasta: Path) -> None:
    pequeno, grande = (_arquivo(comando, linhas, pasta) for linhas in (opcoes.linhas // 10, opcoes.linhas))
    saida = pasta / "saida.csv"
    comandos = [
        [sys.executable, "-c", PISO, grande, saida],
        *([*MANAGE, comando, slug, arquivo, saida] for arquivo in (grande, pequeno)),
    ]
    piso, nosso, decimo = alternar(comandos, opcoes.vezes)
    print(
        f"{comando}: {nosso.segundos:.2f} s, {nosso.megabytes:.0f} MB; polars read and write "
        f"{piso.segundos:.2f} s: {nosso.segundos / piso.segundos:.2f}x (target: at most {meta})"
    )
    print(
        f"  from a tenth of the rows ({decimo.segundos:.2f} s): {nosso.segundos / decimo.segundos:.1f}x the "
        f"time (target: at most 12)"
    )
    if opcoes.dez_vezes:
        (enorme,) = alternar([[*MANAGE, comando, slug, _arquivo(comando, 10 * opcoes.linhas, pasta), saida]], 1)
        print(
            f"  ten times the rows: {enorme.segundos:.1f} s, {enorme.megabytes:.0f} MB: "
            f"{enorme.segundos / nosso.segundos:.1f}x the time"
        )
    for arquivo in pasta.glob("*.csv"):
        arquivo.unlink()


def contas_completas(opcoes: argparse.Namespace, pasta: Path) -> None:
    tabelas, arquivo, saida = contas.reajustar(), _arquivo("contas", opcoes.linhas, pasta), pasta / "saida.csv"
    comandos = [[sys.executable, "-c", PISO, arquivo, saida], [*MANAGE, "faturar", "necta", arquivo, saida]]
    piso, nosso = alternar(comandos, opcoes.vezes)
    print(
        f"faturar, whole bills: {nosso.segundos:.2f} s, {nosso.megabytes:.0f} MB; polars read and write "
        f"{piso.segundos:.2f} s: {nosso.segundos / piso.segundos:.2f}x (target: at most 2, under 1 GB)"
    )
    print(f"  {contas.conferir(saida, tabelas)}")


def contra_outra_versao(opcoes: argparse.Namespace, pasta: Path) -> None:
    """Plain bills here and in another checkout, which gets a database of its own."""
    (dados := pasta / "outra").mkdir()
    outra = ["env", f"PORTAL_DADOS={dados}", sys.executable, opcoes.contra / "manage.py"]
    subprocess.run([*outra, "carregar_exemplos"], check=True, capture_output=True)
    arquivo, saidas = _arquivo("faturar", opcoes.linhas, pasta), (pasta / "outra.csv", pasta / "saida.csv")
    comandos = [
        [*quem, "faturar", "necta", arquivo, saida] for quem, saida in zip((outra, MANAGE), saidas, strict=True)
    ]
    deles, nosso = alternar(comandos, opcoes.vezes)
    print(
        f"faturar, plain bills: {nosso.segundos:.2f} s; the other checkout {deles.segundos:.2f} s: "
        f"{nosso.segundos / deles.segundos:.2f}x (target: at most 1); same file: {filecmp.cmp(*saidas, shallow=False)}"
    )


def main() -> None:
    leitor = argparse.ArgumentParser(description=__doc__)
    leitor.add_argument("--linhas", type=int, default=10_000_000)
    leitor.add_argument("--vezes", type=int, default=5)
    leitor.add_argument(
        "--dez-vezes", action="store_true", help="also run ten times the rows; needs about 30 GB of disk"
    )
    leitor.add_argument("--contra", type=Path, help="another checkout, to compare plain bills with")
    leitor.add_argument("--so-contas", action="store_true", help="only whole bills, and --contra")
    opcoes = leitor.parse_args()
    print(f"{maquina()}; {opcoes.linhas:,} rows")
    with tempfile.TemporaryDirectory() as nome:
        os.environ |= {"PORTAL_DADOS": nome, "DATABASE_URL": "", "PYTHONDONTWRITEBYTECODE": ""}
        subprocess.run([*MANAGE, "carregar_exemplos"], check=True, capture_output=True)
        if not opcoes.so_contas:
            em_memoria(opcoes.linhas, Path(nome))
            de_arquivo("faturar", "necta", 1.5, opcoes, Path(nome))
            de_arquivo("tarifar_passagens", "noroeste", 2.5, opcoes, Path(nome))
        if opcoes.contra:
            contra_outra_versao(opcoes, Path(nome))
        contas_completas(opcoes, Path(nome))


if __name__ == "__main__":
    main()
