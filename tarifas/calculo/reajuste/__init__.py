"""Reajustes that serve any sector: `mover` moves a table's prices, and `linear` moves them all by one percentage.

`repassadas` holds the parcels of a price that a reajuste leaves alone.
"""
