"""How django-axes, which throttles sign-ins, fits the portal."""

from typing import Any

from axes.backends import AxesStandaloneBackend
from django.http import HttpRequest, HttpResponse


class Bloqueio(AxesStandaloneBackend):
    def authenticate(self, request: HttpRequest | None, **credenciais: Any) -> None:
        """A script that checks a password has no request, and nothing to throttle."""
        if request is not None:
            super().authenticate(request, **credenciais)


def endereco_de(request: Any) -> str | None:
    """The client's address, believing only as many proxies as PORTAL_PROXIES declares."""
    from rest_framework.throttling import BaseThrottle

    return BaseThrottle().get_ident(request) or None


def recusar(request: HttpRequest, *_: Any) -> HttpResponse:
    from portal.views.erros import responder

    return responder(request, 429, "Muitas tentativas", "Espere 15 minutos para entrar de novo, ou redefina sua senha.")
