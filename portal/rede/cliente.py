"""The address that a request came from, for everything that counts by address."""

import re
from functools import lru_cache
from ipaddress import IPv6Address, ip_address
from typing import Any

from django.conf import settings

_MAIOR_ENDERECO = 100
_COM_PORTA = re.compile(r"\[(.+)\](?::[0-9]+)?|(.+):[0-9]+")


@lru_cache(maxsize=4096)
def _ler(texto: str) -> str | None:
    """One spelling for each address: no port, brackets or zone, and IPv4 as such even when it came inside IPv6."""
    try:
        ip = ip_address(texto.partition("%")[0])
    except ValueError:
        partes = _COM_PORTA.fullmatch(texto)
        return _ler(partes[1] or partes[2]) if partes else None
    return str((isinstance(ip, IPv6Address) and ip.ipv4_mapped) or ip)


def endereco_de(request: Any) -> str | None:
    """Only as many proxies are believed as PORTAL_PROXIES declares.

    Where their entry is no address, the nearest proxy's own is used. An entry further left is the client's word.
    """
    entradas = request.META.get("HTTP_X_FORWARDED_FOR", "").split(",")
    dos_proxies = entradas[-settings.PORTAL_PROXIES :] if settings.PORTAL_PROXIES > 0 else []
    for texto in (*dos_proxies[:1], request.META.get("REMOTE_ADDR") or ""):
        if len(texto) < _MAIOR_ENDERECO and (endereco := _ler(texto.strip().strip('"'))):
            return endereco
    return None
