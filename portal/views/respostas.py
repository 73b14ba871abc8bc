"""Responses that many views give."""

from collections.abc import Callable
from typing import Any, cast

from django import forms
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.utils.http import content_disposition_header

from portal.arquivos import ArmazemForaDoAr, sha256
from portal.calculo.erros import Recusa, SemPermissao
from portal.campos import anotar

TIPOS = {
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "csv": "text/csv; charset=utf-8",
    "json": "application/json",
    "zip": "application/zip",
}


def baixar(conteudo: bytes, nome: str, *, anexo: bool = True) -> HttpResponse:
    disposicao = content_disposition_header(anexo, nome) or ""
    tipo = TIPOS.get(nome.rpartition(".")[2], "application/octet-stream")
    resposta = HttpResponse(conteudo, tipo, headers={"Content-Disposition": disposicao})
    resposta._csp_exempt = not anexo  # type: ignore[attr-defined]  # a browser's PDF viewer would be blocked
    return resposta


def baixar_definitivo(conteudo: bytes, nome: str) -> HttpResponse:
    """A published file, which any cache may keep for good."""
    resposta = baixar(conteudo, nome)
    resposta["ETag"] = f'"{sha256(conteudo)}"'
    resposta["Cache-Control"] = "public, max-age=31536000, immutable"
    return resposta


def ator_de(request: HttpRequest) -> User:
    """The account of a request that is known to be signed in."""
    return cast(User, request.user)


def dados_de(request: HttpRequest) -> dict[str, Any]:
    """Keyword arguments that bind a form on POST, even one with no fields."""
    return {"data": request.POST, "files": request.FILES} if request.method == "POST" else {}


def processar(formulario: forms.BaseForm, executar: Callable[[dict[str, Any]], HttpResponse]) -> HttpResponse | None:
    """Run the action behind a valid form. A refusal lands on the form, which keeps what was typed."""
    if formulario.is_valid():
        try:
            return executar(formulario.cleaned_data)
        except SemPermissao as recusa:
            raise PermissionDenied(str(recusa)) from None
        except ArmazemForaDoAr:
            raise  # no fault of the form's: reloading the 503 page sends it again, with its files
        except Recusa as recusa:
            anotar(formulario, recusa)
    return None
