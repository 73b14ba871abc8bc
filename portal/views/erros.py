"""Error pages, and the API's error shape for what never reached an API view."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

from portal.api.erros import corpo_de_erro
from portal.calculo.erros import Problema


def responder(request: HttpRequest, status: int, titulo: str, explicacao: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(corpo_de_erro(status, [Problema("", f"{titulo}. {explicacao}")]), status=status)
    # A server error renders without the request, whose user and session need the database.
    contexto = {"titulo": titulo, "explicacao": explicacao}
    return HttpResponse(render_to_string("erro.html", contexto, request if status < 500 else None), status=status)


def pedido_invalido(request: HttpRequest, exception: Exception) -> HttpResponse:
    return responder(request, 400, "Pedido inválido", "O pedido está malformado ou passa dos limites do portal.")


def proibido(request: HttpRequest, exception: PermissionDenied) -> HttpResponse:
    return responder(request, 403, "Acesso negado", str(exception) or "Sua conta não tem permissão para esta página.")


def nao_encontrado(request: HttpRequest, exception: Exception) -> HttpResponse:
    return responder(request, 404, "Página não encontrada", "Confira o endereço.")


def falha(request: HttpRequest) -> HttpResponse:
    return responder(request, 500, "Erro no servidor", "A falha foi registrada. Tente de novo em instantes.")
