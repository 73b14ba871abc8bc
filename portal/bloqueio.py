"""How django-axes, which throttles sign-ins, fits the portal."""

from typing import Any

from axes.backends import AxesStandaloneBackend
from django.http import HttpRequest, HttpResponse

from portal.rede.cliente import endereco_de

__all__ = ["Bloqueio", "endereco_de", "recusar"]


class Bloqueio(AxesStandaloneBackend):
    def authenticate(self, request: HttpRequest | None, **credenciais: Any) -> None:
        """A script that checks a password has no request, and nothing to throttle."""
        if request is not None:
            super().authenticate(request, **credenciais)


def recusar(request: HttpRequest, *_: Any) -> HttpResponse:
    from portal.views.erros import responder

    return responder(request, 429, "Muitas tentativas", "Espere 15 minutos para entrar de novo, ou redefina sua senha.")
