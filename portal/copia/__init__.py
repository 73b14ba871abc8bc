"""Backups.

formato            the ZIP that either database engine reads
salvar, restaurar  writing one, and loading it
"""
