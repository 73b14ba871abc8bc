"""Likely slips in a declaration, each told in a sentence. None of them is a refusal: the figure may be right.

- `historico`: which months are trusted, and the amounts that are far from them.
- `coerencia`: the amounts that are at odds with another of the same month.
- `frases`: how a figure is quoted, and the slip that would explain it.
- `alertas`: all of it, for each month of a batch.
"""
