import secrets
from collections.abc import Collection
from datetime import timedelta
from typing import Any

from django.contrib.auth.hashers import get_hasher, identify_hasher
from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from portal.arquivos import sha256
from portal.calculo.erros import SemPermissao
from portal.calculo.texto import limpar
from portal.models import Token
from portal.models.evento import registrar


@transaction.atomic
def criar_token(ator: User, nome: str) -> str:
    """The secret, which is shown once and kept nowhere."""
    segredo = f"pt_{secrets.token_urlsafe(32)}"
    token = Token.objects.create(conta=ator, nome=limpar(nome), inicio=segredo[:9], resumo=sha256(segredo.encode()))
    registrar(ator, "Token criado", token)
    return segredo


@transaction.atomic
def revogar_token(ator: User, token: Token) -> None:
    if token.conta != ator and not ator.is_superuser:
        raise SemPermissao("Só o dono de um token, ou um administrador, pode revogá-lo.")
    _revogar(ator, token)


def _revogar(ator: User | None, token: Token, causa: str = "") -> None:
    if Token.objects.filter(pk=token.pk, revogado_em=None).update(revogado_em=timezone.now()):
        registrar(ator, "Token revogado", token, causa)


def _so_refez_o_resumo(conta: User, anterior: str, campos: Collection[str] | None) -> bool:
    """At sign-in Django stores the same password again if its hash is outdated, and marks it as no change."""
    if set(campos or ()) != {"password"} or getattr(conta, "_password", None) is not None:
        return False
    try:
        antigo, atual = identify_hasher(anterior), get_hasher()
    except ValueError:
        return False
    return conta.has_usable_password() and (antigo.algorithm != atual.algorithm or atual.must_update(anterior))


def _causa_do_fim(conta: User, antes: User, campos: Collection[str] | None) -> str:
    if conta.is_active != antes.is_active and (campos is None or "is_active" in campos):
        return "A conta esteve desativada." if conta.is_active else "A conta foi desativada."
    if conta.password == antes.password or (campos is not None and "password" not in campos):
        return ""
    if _so_refez_o_resumo(conta, antes.password, campos):
        return ""
    return "A senha foi alterada." if conta.has_usable_password() else "A senha foi desabilitada."


def ao_gravar_conta(instance: User, raw: bool, update_fields: Collection[str] | None, **_: Any) -> None:
    """A `pre_save` receiver, so that it holds for every door: a new password or a deactivation ends the tokens."""
    if raw or not instance.pk or (update_fields is not None and not {"password", "is_active"} & set(update_fields)):
        return
    with transaction.atomic():
        for token in Token.objects.filter(conta=instance.pk, revogado_em=None).select_related("conta"):
            if causa := _causa_do_fim(instance, token.conta, update_fields):
                _revogar(None, token, causa)


def reconhecer(segredo: bytes) -> Token | None:
    validos = Token.objects.select_related("conta").filter(revogado_em=None, conta__is_active=True)
    token, agora = validos.filter(resumo=sha256(segredo)).first(), timezone.now()
    if token and (not token.usado_em or agora - token.usado_em > timedelta(minutes=5)):
        Token.objects.filter(pk=token.pk).update(usado_em=agora)
    return token
