"""The `Cache-Control` of every answer. Nothing may be kept unless its view is marked public."""

from collections.abc import Callable
from typing import TypeVar

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern
from django.utils.cache import patch_vary_headers

from portal.cache.calendario import Dia, dias_lidos, hoje_em, segundos_ate_virar

V = TypeVar("V")
Visao = Callable[[HttpRequest], HttpResponse]
NUNCA = "private, no-store"


def publica(visao: V) -> V:
    """Mark a view, function or class, whose answer is the same for everyone who is not signed in."""
    visao.publica = True  # type: ignore[attr-defined]
    return visao


def publicas(rotas: list[URLPattern]) -> list[URLPattern]:
    for rota in rotas:
        publica(rota.callback)
    return rotas


def _pessoal(request: HttpRequest, resposta: HttpResponse) -> bool:
    """Credentials count even where they are ignored or have expired: checking them would cost a query."""
    return bool(resposta.cookies or request.META.get("HTTP_AUTHORIZATION")) or (
        settings.SESSION_COOKIE_NAME in request.COOKIES
    )


def _de_visao_publica(request: HttpRequest) -> bool:
    visao = getattr(request.resolver_match, "func", None)
    return getattr(visao, "publica", False) or getattr(getattr(visao, "cls", None), "publica", False)


def _breve(lidos: set[Dia]) -> str:
    """An answer that asked for no agency's date ends with the portal's own day."""
    dias = lidos or {(settings.TIME_ZONE, hoje_em(settings.TIME_ZONE))}
    segundos = min(settings.PORTAL_CACHE_SEGUNDOS, segundos_ate_virar(dias))
    return f"public, max-age={segundos}" if segundos > 0 else "no-cache, max-age=0"


def _decidir(request: HttpRequest, resposta: HttpResponse, lidos: set[Dia]) -> None:
    """A view may state its own rule, such as that of a published file. It holds only for an answer to nobody."""
    propria = resposta.get("Cache-Control", "")
    if "no-store" in propria:
        return
    if request.method not in ("GET", "HEAD") or resposta.status_code not in (200, 304) or _pessoal(request, resposta):
        resposta["Cache-Control"] = NUNCA
    elif not propria and _de_visao_publica(request):
        resposta["Cache-Control"] = _breve(lidos)
        patch_vary_headers(resposta, ("Cookie", "Authorization"))  # whoever signs in sees a change at once
    elif not propria:
        resposta["Cache-Control"] = NUNCA


def controlar_cache(seguinte: Visao) -> Visao:
    """It stands outside the middleware that sets cookies, and outside the one that answers 304."""

    def atender(request: HttpRequest) -> HttpResponse:
        lidos: set[Dia] = set()
        marca = dias_lidos.set(lidos)
        try:
            resposta = seguinte(request)
            _decidir(request, resposta, lidos)
        finally:
            dias_lidos.reset(marca)
        return resposta

    return atender
