"""The random passwords of the accounts made at the first start, kept so that `iniciar` can print them again."""

from pathlib import Path

from django.conf import settings
from django.contrib.auth.models import User


def _arquivo() -> Path:
    return settings.PORTAL_DADOS / "senhas-iniciais.txt"


def guardar(contas: list[tuple[User, str]]) -> None:
    _arquivo().touch(mode=0o600)
    with _arquivo().open("a") as saida:
        saida.writelines(f"{conta.username} {senha} {conta.password}\n" for conta, senha in contas)


def validas() -> list[tuple[str, str]]:
    """Those that nobody has changed since."""
    linhas = [linha.split() for linha in _arquivo().read_text().splitlines()] if _arquivo().exists() else []
    atuais = dict(User.objects.filter(is_active=True).values_list("username", "password"))
    return [(nome, senha) for nome, senha, resumo in linhas if atuais.get(nome) == resumo]
