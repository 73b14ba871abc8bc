"""What the settings need from the machine: the data folder, the secret key and the database."""

import importlib.util
import os
import secrets
import tempfile
from contextlib import suppress
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from typing import Any

import environ
from django.core.exceptions import ImproperlyConfigured

PACOTE = Path(__file__).resolve().parent
NO_REPOSITORIO = (PACOTE.parent / "manage.py").exists()


def pasta_de_dados() -> Path:
    padrao = PACOTE.parent / "dados" if NO_REPOSITORIO else Path.cwd() / "dados-do-portal"
    pasta = Path(os.environ.get("PORTAL_DADOS") or padrao).expanduser().resolve()
    try:
        pasta.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as erro:
        raise ImproperlyConfigured(f"não foi possível criar a pasta PORTAL_DADOS ({pasta}).") from erro
    return pasta


def chave_secreta(pasta: Path) -> str:
    """The key kept in the data folder. A hard link makes it appear whole, and once, among racing processes."""
    arquivo = pasta / "chave-secreta"
    if not arquivo.exists():
        with tempfile.NamedTemporaryFile("w", dir=pasta) as provisorio:
            provisorio.write(secrets.token_urlsafe(64))
            provisorio.flush()
            try:
                os.link(provisorio.name, arquivo)
            except FileExistsError:
                return arquivo.read_text()
    return arquivo.read_text()


def banco_de_dados(url: str, pasta: Path) -> dict[str, Any]:
    banco: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(pasta / "portal.sqlite3")}
    if url:
        banco = environ.Env.db_url_config(url)
    motor = banco.get("ENGINE", "")
    if motor.endswith("sqlite3"):
        # IMMEDIATE takes the write lock at BEGIN, which stands in for SELECT ... FOR UPDATE.
        banco["OPTIONS"] = {"transaction_mode": "IMMEDIATE", "timeout": 60, "init_command": "PRAGMA journal_mode=WAL"}
    elif motor.endswith("postgresql"):
        banco.setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
    else:
        raise ImproperlyConfigured("DATABASE_URL deve começar por postgres:// ou sqlite://.")
    return {**banco, "CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True}


def exigir_chave_forte(chave: str) -> str:
    if len(chave) < 50 or len(set(chave)) < 12 or chave.startswith("django-insecure") or chave in (chave * 2)[1:-1]:
        raise ImproperlyConfigured(
            "em produção, PORTAL_SECRET_KEY deve ser uma chave aleatória de pelo menos 50 caracteres. Gere uma com: "
            "python -c 'import secrets; print(secrets.token_urlsafe(64))'"
        )
    return chave


def armazenamento(balde: str, endereco: str) -> dict[str, Any]:
    """Neither store gives a file a public address: every download goes through a view."""
    if not balde:
        return {"BACKEND": "django.core.files.storage.FileSystemStorage"}
    if not importlib.util.find_spec("storages"):
        raise ImproperlyConfigured("PORTAL_S3_BUCKET exige o extra “s3”: instale-o com pip install '.[s3]'.")
    opcoes = {"bucket_name": balde, "endpoint_url": endereco or None, "file_overwrite": False, "max_memory_size": 2**24}
    return {"BACKEND": "portal.armazem.s3.ArmazemS3", "OPTIONS": {**opcoes, "prazo": _prazo_do_s3()}}


def _prazo_do_s3() -> float:
    """The slowest failure takes four of these, and must fit in the proxy's 120 s."""
    with suppress(ValueError):
        if 0 < (prazo := float(os.environ.get("PORTAL_S3_PRAZO") or 10)) <= 25:
            return prazo
    raise ImproperlyConfigured("PORTAL_S3_PRAZO deve ser um número de segundos maior que 0 e de no máximo 25.")


def redes(variavel: str) -> list[IPv4Network | IPv6Network]:
    textos = (texto.strip() for texto in os.environ.get(variavel, "").split(","))
    try:
        return [ip_network(texto) for texto in textos if texto]
    except ValueError:
        raise ImproperlyConfigured(
            f"{variavel} deve listar redes ou endereços IP separados por vírgulas, como 10.20.0.0/16,127.0.0.1."
        ) from None
