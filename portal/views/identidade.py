"""The agency's look, for every page. The colour is a style sheet of its own, since the CSP bars inline styles."""

from typing import Any

from django.core.files.storage import default_storage
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.functional import SimpleLazyObject
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from portal.arquivos import armazenando
from portal.cache.politica import publica
from portal.models.identidade import identidade

ANO = 365 * 86400


def contexto(request: HttpRequest) -> dict[str, Any]:
    return {"identidade": SimpleLazyObject(identidade)}


@require_safe
@cache_control(public=True, max_age=ANO, immutable=True)
def tema(request: HttpRequest, cor: str) -> HttpResponse:
    return HttpResponse(f":root {{ --cor: #{cor}; }}\n", "text/css")


@publica
@require_safe
def logotipo(request: HttpRequest) -> HttpResponse:
    if not (nome := identidade().logotipo):
        raise Http404
    with armazenando(), default_storage.open(nome) as arquivo:
        return HttpResponse(arquivo.read(), "image/png")
