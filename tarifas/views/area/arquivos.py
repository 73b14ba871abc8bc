"""Downloading what an audit made."""

from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpRequest, HttpResponseBase

from portal.arquivos import ArmazemForaDoAr
from portal.calculo.erros import NaoEncontrado, Recusa, SemPermissao
from portal.models import Execucao
from portal.views.erros import responder
from portal.views.respostas import ator_de
from tarifas.acoes.auditar import abrir_resultado


def baixar_resultado(request: HttpRequest, execucao: Execucao, nome: str) -> HttpResponseBase:
    try:
        aberto = abrir_resultado(ator_de(request), execucao, nome)
    except SemPermissao as recusa:
        raise PermissionDenied(str(recusa)) from None
    except NaoEncontrado:
        raise Http404 from None
    except ArmazemForaDoAr:
        raise
    except Recusa as recusa:
        return responder(request, 410, "Arquivo indisponível", str(recusa))
    return FileResponse(aberto, as_attachment=True, filename=nome)
