"""Mutation testing of `calculo/` and `acoes/`: `python -m tests.benchmarks.mutacao`. See docs/reliability.md.

- `mutantes`: every mutant, made by cosmic-ray's operators.
- `mapa`: a pytest plugin that notes which tests run each line.
- `alcance`: reads those maps, and tells which test files need a new one.
- `corrida`: a pytest plugin that tries mutants against those tests, each in a forked process.
- `resultados`: the verdicts, and the mutants shown to be equivalent.

cosmic-ray's own runner would start the suite anew for each mutant, which takes minutes.
"""

PASTAS = [f"{app}/{camada}" for app in ("portal", "concessoes", "tarifas") for camada in ("calculo", "acoes")]
