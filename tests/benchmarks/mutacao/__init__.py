"""Mutation testing of `calculo/` and `acoes/`: `python -m tests.benchmarks.mutacao`. See docs/reliability.md.

- `mutantes`: every mutant, made by cosmic-ray's operators.
- `mapa`: a pytest plugin that notes which tests run each line.
- `corrida`: a pytest plugin that tries mutants against those tests, each in a forked process.
- `resultados`: the verdicts, and the mutants shown to be equivalent.

cosmic-ray's own runner would start the suite anew for each mutant, which takes minutes.
"""
