"""Acts and their tables. Beside its packages:

tasks   the sweep, and the runs of reajustes, audits, imports and webhooks
legado  names of release 1.0 that have moved into a sector's package
"""
