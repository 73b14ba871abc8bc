"""Pages of our own inside the admin."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.urls import URLPattern, path

from portal.templatetags.portal import inquebravel
from portal.views.respostas import processar


def rota(caminho: str, visao: Callable[..., Any], nome: str, permissao: str) -> URLPattern:
    """An admin route for staff who hold `permissao`. The action behind it checks again."""

    @wraps(visao)
    def guardada(request: HttpRequest, **argumentos: Any) -> Any:
        if not request.user.has_perm(permissao):
            raise PermissionDenied
        return visao(request, **argumentos)

    return path(caminho, admin.site.admin_view(guardada), name=nome)


def pagina(request: HttpRequest, modelo: str, titulo: str, **contexto: Any) -> HttpResponse:
    html = render_to_string(modelo, {**admin.site.each_context(request), "title": titulo, **contexto}, request)
    return HttpResponse(inquebravel(html))


def pagina_de_formulario(
    request: HttpRequest,
    formulario: forms.BaseForm,
    executar: Callable[[dict[str, Any]], HttpResponse],
    titulo: str,
    modelo: str = "admin/formulario.html",
    **contexto: Any,
) -> HttpResponse:
    """A confirmed POST: GET only shows the form."""
    return processar(formulario, executar) or pagina(request, modelo, titulo, form=formulario, **contexto)
