"""Calculating an act from the portal's data, noting what is read. Nothing here writes.

anual, janela          a yearly reajuste's inputs, and its window of months
percurso, registro     taking a calculation through its steps, and finding a version's steps
confronto, publicados  a draft against today's data, and published acts likewise
texto                  what a calculated draft's text is composed from
"""
