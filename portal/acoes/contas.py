"""Accounts and their roles."""

import secrets

from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import Group, Permission, User

from portal.models.evento import registrar


def criar_conta(nome: str, rotulo: str, papeis: list[str], *, administra: bool = False) -> tuple[User, str]:
    """A new account with a random password, for the first start. Later accounts are made in the admin."""
    senha = secrets.token_urlsafe(12)
    conta = User.objects.create_user(
        nome, password=senha, first_name=rotulo, is_staff=bool(papeis) or administra, is_superuser=administra
    )
    conta.groups.set(Group.objects.filter(name__in=papeis))
    registrar(None, "Conta criada", conta, descrever_acesso(conta))
    return conta, senha


def descrever_acesso(conta: User) -> str:
    marcas = {"administrador": conta.is_superuser, "equipe": conta.is_staff, "conta desativada": not conta.is_active}
    papeis = [*conta.groups.order_by("name").values_list("name", flat=True), *(m for m, tem in marcas.items() if tem)]
    return ", ".join(papeis) or "nenhum papel"


def conta_do_sistema() -> User:
    """The actor of scheduled work. It can draft and import indices, and cannot sign in, approve or publish."""
    conta, nova = User.objects.get_or_create(
        username="(sistema)", defaults={"first_name": "Sistema", "password": make_password(None)}
    )
    if nova:
        conta.user_permissions.set(Permission.objects.filter(codename__in=("redigir", "executar", "add_valordeindice")))
    return conta


def emails_do_papel(papel: str) -> list[str]:
    return list(
        User.objects.filter(groups__name=papel, is_active=True).exclude(email="").values_list("email", flat=True)
    )
