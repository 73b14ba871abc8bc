"""What every request goes through: its log line, a cap on its body, and a plain answer when a service is down."""

import logging
import time
import uuid
from collections.abc import Callable

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.utils.functional import empty

from portal.arquivos import ArmazemForaDoAr, FalhaDeArmazenamento
from portal.calculo.numeros import formatar
from portal.planilhas import limites
from portal.registros import requisicao
from portal.views.erros import responder

logger = logging.getLogger("portal.requisicoes")
Visao = Callable[[HttpRequest], HttpResponse]


def registrar_requisicao(seguinte: Visao) -> Visao:
    def atender(request: HttpRequest) -> HttpResponse:
        if not logger.isEnabledFor(logging.INFO):
            return seguinte(request)
        inicio = time.perf_counter()
        requisicao.set(uuid.uuid4().hex)
        resposta = seguinte(request)
        resposta["X-Request-ID"] = requisicao.get() or ""
        conta = getattr(request, "user", None)
        dados = {
            "metodo": request.method,
            "caminho": "/senha/…" if request.path.startswith("/senha/") else request.path,  # a reset link is a secret
            "status": resposta.status_code,
            "ms": round(1000 * (time.perf_counter() - inicio), 1),
            # Only where the view has already loaded it: the log must cost no query.
            "conta": None if getattr(conta, "_wrapped", conta) in (empty, None) else getattr(conta, "pk", None),
        }
        logger.info("%(metodo)s %(caminho)s %(status)s", dados, extra={"dados": dados})
        return resposta

    return atender


class Guarda:
    def __init__(self, seguinte: Visao) -> None:
        self.seguinte = seguinte

    def __call__(self, request: HttpRequest) -> HttpResponse:
        """Django would spool a body of any size to disk before a view could refuse it."""
        tamanho = request.META.get("CONTENT_LENGTH") or ""
        if len(tamanho) > 7 and tamanho.isdecimal():
            da_equipe = request.path.startswith("/admin/") and request.user.is_staff
            limite = limites.TAMANHO_DE_LOTE if da_equipe else limites.TAMANHO
            if int(tamanho[:20]) > limite + limites.MB:
                explicacao = f"O envio passa do limite de {formatar(limite // limites.MB)} MB. Nada foi gravado."
                return responder(request, 413, "Arquivo grande demais", explicacao)
        return self.seguinte(request)

    def process_exception(self, request: HttpRequest, erro: Exception) -> HttpResponse | None:
        if isinstance(erro, ArmazemForaDoAr):
            motivo = str(erro)
        elif isinstance(erro, FalhaDeArmazenamento):
            motivo = "O documento está inacessível ou danificado. Avise a agência."
        elif isinstance(erro, OperationalError | InterfaceError):
            motivo = "O banco de dados não respondeu. Tente de novo em instantes."
        else:
            return None
        logger.error("%s", motivo, exc_info=erro)
        resposta = responder(request, 503, "Serviço indisponível", motivo)
        resposta["Retry-After"] = "10"
        return resposta
