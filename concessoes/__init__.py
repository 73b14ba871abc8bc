"""Concessions, their contracts and indices, and what each party owes. Beside its packages:

extrato  statements as PDF and XLSX
tasks    the sweep, and the runs of indices and repasses
"""
