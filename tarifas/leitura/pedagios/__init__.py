"""Toll tables as agencies print them: a list of categories, or a grid of plazas and categories either way round.

titulos  what each heading says of the cells under it
grade    the rows under such a header, as tables
"""
