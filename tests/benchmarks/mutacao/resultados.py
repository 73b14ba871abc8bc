"""The verdicts of a run. `equivalentes.toml` lists the mutants that change no behaviour, each with its proof."""

import json
import tomllib
from collections import Counter
from dataclasses import fields
from pathlib import Path

from tests.benchmarks.mutacao.mutantes import Mutante


def ler(arquivo):
    linhas = map(json.loads, arquivo.read_text().splitlines() if arquivo.exists() else ())
    return {Mutante(*(linha[campo.name] for campo in fields(Mutante))): linha for linha in linhas}


def relatar(resultados):
    provados = tomllib.loads(Path(__file__).with_name("equivalentes.toml").read_text()).get("mutante", ())
    equivalentes, contagem = {(p["arquivo"], p["linha"]) for p in provados}, Counter()
    for mutante, resultado in sorted(resultados.items(), key=lambda par: (par[0].arquivo, par[0].linha)):
        veredito, (antes, depois) = resultado["veredito"], resultado["troca"]
        if veredito != "morto" and (mutante.arquivo, depois) in equivalentes:
            veredito = "equivalente"
        elif veredito != "morto":
            print(f"{mutante.arquivo}:{mutante.linha} ({veredito})\n  - {antes}\n  + {depois}")
        contagem[veredito] += 1
    contados = contagem.total() - contagem["equivalente"]
    print(f"{dict(contagem)}: {contagem['morto']} of {contados} killed, {contagem['morto'] / max(contados, 1):.1%}")
