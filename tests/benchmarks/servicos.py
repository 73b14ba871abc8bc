"""Real services on loopback, started for one run: a PostgreSQL cluster of its own, and web servers."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import psycopg
import requests

from tests.apoio.instalacao import esperar, matar, porta_livre


class Postgres:
    """With the default settings, so every commit goes to disk."""

    def __init__(self, disco=None):
        self.pasta, self.porta = Path(tempfile.mkdtemp(prefix="portal-pg-", dir=disco)), porta_livre()
        self.url = f"postgres://postgres@127.0.0.1:{self.porta}/postgres"
        initdb = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
        self.programas = Path(initdb).resolve().parent
        self.opcoes = {"cwd": self.pasta, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            shutil.chown(self.pasta, "postgres")
            self.opcoes["user"] = "postgres"

    def __enter__(self):
        criar = [self.programas / "initdb", "-D", "dados", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-sync"]
        subprocess.run(criar, check=True, **self.opcoes)
        self.subir()
        return self

    def __exit__(self, *_):
        self.derrubar()
        shutil.rmtree(self.pasta)

    def _responde(self):
        with suppress(psycopg.OperationalError), psycopg.connect(self.url):
            return True

    def subir(self):
        comando = [self.programas / "postgres", "-D", "dados", "-h", "127.0.0.1", "-p", str(self.porta), "-k", ""]
        self.processo = subprocess.Popen(comando, **self.opcoes)
        esperar(self._responde)

    def derrubar(self):
        """No checkpoint is made: the next start recovers from the write-ahead log, as after a crash."""
        self.processo.send_signal(signal.SIGQUIT)
        self.processo.wait()


class Web:
    def __init__(self, instalacao, processos=1, aplicacao="portal.wsgi"):
        self.instalacao, self.url = instalacao, f"http://127.0.0.1:{porta_livre()}"
        self.comando = [sys.executable, "-m", "gunicorn", aplicacao, f"--bind={self.url.removeprefix('http://')}"]
        self.comando += [f"--workers={processos}", "--threads=4", "--timeout=120", "--preload", "--no-control-socket"]
        self.subir()

    def _responde(self):
        with suppress(requests.RequestException):
            return requests.get(f"{self.url}/saude/", timeout=10).ok

    def subir(self):
        self.processo = self.instalacao.lancar(self.comando, PORTAL_LIMITE_ANONIMO=str(10**9))
        esperar(self._responde)

    def derrubar(self):
        matar(self.processo)
