import threading
import time
from collections import Counter
from typing import Any

from django.conf import settings
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from portal.rede.cliente import endereco_de


class LimitePorMinuto(BaseThrottle):
    """Counts each anonymous address's requests in the current minute, in each server process.

    DRF's own throttle rewrites a list of time stamps on every request, which costs more than serving a table does.
    """

    _trava = threading.Lock()
    _minuto = 0
    _contagem: Counter[str] = Counter()

    def get_ident(self, request: Any) -> str:
        return endereco_de(request) or ""

    def allow_request(self, request: Request, view: Any) -> bool:
        return request.user.is_authenticated or self.contar(request)

    def contar(self, request: Any) -> bool:
        classe, minuto = LimitePorMinuto, int(time.time() // 60)
        with classe._trava:
            if minuto != classe._minuto:
                classe._minuto = minuto
                classe._contagem.clear()
            endereco = self.get_ident(request)
            classe._contagem[endereco] += 1
            return classe._contagem[endereco] <= settings.PORTAL_LIMITE_ANONIMO

    def wait(self) -> float:
        return 60 - time.time() % 60
