"""Entry point of `manage.py` and of the installed `portal-tarifario` command."""

import atexit
import gc
import io
import os
import sys

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")
    for saida in (sys.stdout, sys.stderr):
        if isinstance(saida, io.TextIOWrapper):
            saida.reconfigure(encoding="utf-8", errors=saida.errors)  # JSON and Portuguese, whatever the locale
    # Django's start-up makes many objects and no garbage; by default the collector walks them all, many times over.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    try:
        execute_from_command_line(sys.argv)
    except ImproperlyConfigured as erro:
        sys.exit(f"Configuração inválida: {erro}")
