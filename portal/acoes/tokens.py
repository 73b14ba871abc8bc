import secrets
from datetime import timedelta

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
    if Token.objects.filter(pk=token.pk, revogado_em=None).update(revogado_em=timezone.now()):
        registrar(ator, "Token revogado", token)


def reconhecer(segredo: bytes) -> Token | None:
    validos = Token.objects.select_related("conta").filter(revogado_em=None, conta__is_active=True)
    token, agora = validos.filter(resumo=sha256(segredo)).first(), timezone.now()
    if token and (not token.usado_em or agora - token.usado_em > timedelta(minutes=5)):
        Token.objects.filter(pk=token.pk).update(usado_em=agora)
    return token
