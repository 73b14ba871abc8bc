"""Accounts and their roles."""

import secrets

from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import Group, Permission, User
from django.db import transaction

from portal.models import Evento
from portal.models.evento import registrar

DE_EXEMPLO = "Conta de exemplo criada"


def criar_conta(
    nome: str, rotulo: str, papeis: list[str], *, administra: bool = False, exemplo: bool = False
) -> tuple[User, str]:
    """A new account with a random password, for the first start. Later accounts are made in the admin."""
    senha = secrets.token_urlsafe(12)
    conta = User.objects.create_user(
        nome, password=senha, first_name=rotulo, is_staff=bool(papeis) or administra, is_superuser=administra
    )
    conta.groups.set(Group.objects.filter(name__in=papeis))
    registrar(None, DE_EXEMPLO if exemplo else "Conta criada", conta, descrever_acesso(conta))
    return conta, senha


def contas_de_exemplo() -> list[User]:
    """Those still active. The log tells them, so renaming one does not hide it."""
    alvos = Evento.objects.filter(acao=DE_EXEMPLO).values_list("alvo", flat=True)
    return list(User.objects.filter(pk__in=[alvo.partition(":")[2] for alvo in alvos], is_active=True))


@transaction.atomic
def desativar_exemplos() -> None:
    for conta in contas_de_exemplo():
        conta.is_active = False
        conta.set_unusable_password()
        conta.save()
        registrar(None, "Conta de exemplo desativada", conta)


@transaction.atomic
def trocar_email(conta: User, email: str) -> None:
    registrar(conta, "E-mail alterado", conta, f"De: {conta.email or 'nenhum'}. Para: {email}.")
    conta.email = email
    conta.save(update_fields=["email"])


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
