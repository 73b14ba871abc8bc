from django.contrib.auth.models import User
from rest_framework.authentication import BaseAuthentication, get_authorization_header
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from portal.acoes.tokens import reconhecer
from portal.models import Token


class PorToken(BaseAuthentication):
    """`Authorization: Bearer …`, or `Token …` as DRF clients write it."""

    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        tipo, _, segredo = get_authorization_header(request).partition(b" ")
        if tipo.lower() not in (b"bearer", b"token"):
            return None
        if not (token := reconhecer(segredo.strip())):
            raise AuthenticationFailed("Token inválido ou revogado.")
        return token.conta, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"
