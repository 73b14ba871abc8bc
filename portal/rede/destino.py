"""From a URL to the addresses that the portal may connect to."""

import socket
import threading
from contextlib import suppress
from ipaddress import ip_address

from django.conf import settings

from portal.calculo.erros import Recusa
from portal.rede.enderecos import IP, Url, permitido

PRAZO_DO_DNS = 5


def _resolver(url: Url) -> list[IP]:
    """In a thread, because `getaddrinfo` takes no time limit."""
    with suppress(ValueError):
        return [ip_address(url.servidor)]
    achados: list[IP] = []

    def consultar() -> None:
        with suppress(OSError):
            respostas = socket.getaddrinfo(url.servidor, url.porta, type=socket.SOCK_STREAM)
            achados.extend([ip_address(resposta[4][0]) for resposta in respostas])

    consulta = threading.Thread(target=consultar, daemon=True)
    consulta.start()
    consulta.join(PRAZO_DO_DNS)
    if consulta.is_alive():
        raise Recusa(f"O DNS demorou demais para dizer o endereço de {url.servidor}.")
    if not achados:
        raise Recusa(f"O nome {url.servidor} não foi encontrado no DNS.")
    return list(dict.fromkeys(achados))


def enderecos_de(url: Url) -> list[IP]:
    """Every address of the host. One that is not allowed refuses them all. Never call it inside a transaction."""
    for ip in (todos := _resolver(url)):
        if not permitido(ip, settings.PORTAL_REDES_DOS_WEBHOOKS):
            sujeito = f"{ip} é" if str(ip) == url.servidor else f"O nome {url.servidor} leva a {ip}, que é"
            raise Recusa(
                f"{sujeito} um endereço interno ou reservado. O portal só envia a endereços públicos e às redes "
                "que a instalação libera em PORTAL_REDES_DOS_WEBHOOKS."
            )
    return todos
