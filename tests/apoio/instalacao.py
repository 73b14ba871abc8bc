"""A whole installation in a folder, run as real processes on loopback. It uses PostgreSQL when the tests do."""

import json
import os
import shutil
import signal
import socket
import sqlite3
import subprocess
import sys
import textwrap
import time
import uuid
from contextlib import closing, contextmanager, suppress
from urllib.parse import urlsplit

import psycopg

from tests.apoio.compartilhado import RAIZ


def porta_livre():
    with socket.socket() as teste:
        teste.bind(("127.0.0.1", 0))
        return teste.getsockname()[1]


def esperar(condicao, prazo=90):
    limite = time.monotonic() + prazo
    while not (valor := condicao()):
        assert time.monotonic() < limite, "timed out"
        time.sleep(0.2)
    return valor


def matar(processo):
    """SIGKILL a process that we started, with its children."""
    with suppress(ProcessLookupError):
        os.killpg(processo.pid, signal.SIGKILL)
    processo.wait()


class Instalacao:
    def __init__(self, pasta, modelo=None, servidor=None, programa=(sys.executable, str(RAIZ / "manage.py"))):
        self.pasta, self.programa, self.processos = pasta, list(programa), []
        self.servidor = os.environ.get("DATABASE_URL", "") if servidor is None else servidor
        self.banco = f"portal_{uuid.uuid4().hex}" if self.servidor.startswith("postgres") else ""
        herdado = {k: v for k, v in os.environ.items() if not k.startswith(("PORTAL_", "CELERY_", "DATABASE_"))}
        self.ambiente = {**herdado, "PORTAL_DADOS": str(pasta), "DJANGO_SETTINGS_MODULE": "portal.settings"}
        self.ambiente.pop("PYTHONDONTWRITEBYTECODE", None)  # or each process would compile the project anew
        if modelo:
            shutil.copytree(modelo.pasta, pasta)
        pasta.mkdir(exist_ok=True)
        if self.banco:
            self._sql(f"CREATE DATABASE {self.banco}" + (f" TEMPLATE {modelo.banco}" if modelo else ""))
            self.ambiente["DATABASE_URL"] = urlsplit(self.servidor)._replace(path=f"/{self.banco}").geturl()

    def _sql(self, comando):
        with psycopg.connect(self.servidor, autocommit=True) as conexao:
            conexao.execute(comando)

    def recriar_o_banco(self):
        self._sql(f"DROP DATABASE {self.banco} WITH (FORCE)")
        self._sql(f"CREATE DATABASE {self.banco}")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for processo in self.processos:
            if processo.poll() is None:
                matar(processo)
        if self.banco:
            self._sql(f"DROP DATABASE {self.banco} WITH (FORCE)")

    def manage(self, *argumentos, certo=True):
        comando = [*self.programa, *map(str, argumentos)]
        feito = subprocess.run(comando, env=self.ambiente, cwd=self.pasta, capture_output=True, text=True, timeout=900)
        assert not certo or feito.returncode == 0, feito.stderr
        return feito

    def python(self, codigo):
        """Run code with every model imported, and return the JSON that it prints, if any."""
        prefixo = (
            f"import json, sys\nsys.path.append({str(RAIZ)!r})\nfrom django.apps import apps\n"
            "globals().update({m.__name__: m for m in apps.get_models()})\n"
        )
        saida = self.manage("shell", "--no-imports", "-c", prefixo + textwrap.dedent(codigo)).stdout
        return json.loads(saida) if saida.strip() else None

    def lancar(self, comando, pasta=RAIZ, **ambiente):
        registro = self.pasta / f"processo-{uuid.uuid4().hex[:8]}.log"
        with registro.open("w") as saida:
            processo = subprocess.Popen(
                comando, env=self.ambiente | ambiente, cwd=pasta, stdout=saida, stderr=saida, start_new_session=True
            )
        processo.registro = registro
        self.processos.append(processo)
        return processo

    @contextmanager
    def no_ar(self, *opcoes):
        porta = porta_livre()
        processo = self.lancar([*self.programa, "iniciar", "--porta", str(porta), *opcoes], self.pasta)
        esperar(lambda: "Ctrl-C" in processo.registro.read_text() or processo.poll() is not None)
        self.saida = processo.registro.read_text()
        assert processo.poll() is None, self.saida
        self.senhas = {p[1]: p[3] for p in map(str.split, self.saida.splitlines()) if p[:1] == ["usuário:"]}
        self.url = f"http://127.0.0.1:{porta}"
        yield self.url
        processo.send_signal(signal.SIGINT)
        assert processo.wait(30) == 0

    def celery(self, *argumentos):
        return self.lancar([sys.executable, "-m", "celery", "--app=portal.celery", *argumentos], C_FORCE_ROOT="1")

    def worker(self, *opcoes):
        return self.celery(
            "worker", "--concurrency=1", "--without-gossip", "--without-mingle", "--loglevel=INFO", *opcoes
        )

    def usar_redis(self):
        """A Redis of its own, which keeps nothing on disk."""
        porta = porta_livre()
        redis = self.lancar(["redis-server", "--bind", "127.0.0.1", "--port", str(porta), "--save", ""], self.pasta)
        esperar(lambda: "Ready to accept" in redis.registro.read_text())
        self.ambiente["CELERY_BROKER_URL"] = f"redis://127.0.0.1:{porta}/0"

    def sql(self, consulta):
        banco = (
            psycopg.connect(self.ambiente["DATABASE_URL"])
            if self.banco
            else sqlite3.connect(self.pasta / "portal.sqlite3")
        )
        with closing(banco):
            cursor = banco.execute(consulta)
            linhas = cursor.fetchall() if cursor.description else []
            banco.commit()
            return linhas
