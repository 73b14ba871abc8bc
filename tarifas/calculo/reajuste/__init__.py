"""Reajustes that serve any sector: `mover` moves a table's prices, and `linear` moves them all by one percentage."""
