"""Calculating an act from the portal's data, noting what is read. Nothing here writes.

`anual` gathers a yearly reajuste's inputs, `percurso` takes a calculation through its steps, `registro` finds a
version's steps, `confronto` compares a draft with today's data, and `publicados` does so for published acts.
"""
