"""Reading a URL, and telling a public IP address from any other. Nothing here touches the network."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network
from urllib.parse import quote, urlsplit

import idna

from portal.calculo.erros import Recusa

IP = IPv4Address | IPv6Address
Rede = IPv4Network | IPv6Network
_PORTAS = {"http": 80, "https": 443}
_UNICAST_GLOBAL, _NAT64 = IPv6Network("2000::/3"), IPv6Network("64:ff9b::/96")
# What `is_global` lets through in some Python release: protocol blocks, tunnels, documentation, and Azure's host agent.
_ESPECIAIS = tuple(
    map(ip_network, ("192.0.0.0/24", "192.88.99.0/24", "168.63.129.16/32", "2001::/23", "2002::/16", "3fff::/20"))
)
_NOME = re.compile(r"([a-z0-9_-]{1,63}\.)*[a-z0-9_-]{1,63}\.?")
_TERMINA_EM_NUMERO = re.compile(r"(^|\.)(\d+|0x[0-9a-f]*)\.?$")
_ILEGIVEL = "O endereço não é válido. Escreva-o como https://sistema.example/avisos."


@dataclass(frozen=True)
class Url:
    esquema: str
    servidor: str
    """An ASCII name, or an IP address in its usual notation."""
    porta: int
    caminho: str
    """With the query, ready for the request line."""

    @property
    def autoridade(self) -> str:
        servidor = f"[{self.servidor}]" if ":" in self.servidor else self.servidor
        return servidor if self.porta == _PORTAS[self.esquema] else f"{servidor}:{self.porta}"


def _servidor(nome: str) -> str:
    """A resolver reads 2130706433, 0x7f.1 and 0177.0.0.1 as addresses, and not all agree on which."""
    nome = nome if nome.isascii() else idna.encode(nome, uts46=True).decode()
    if "%" not in nome:
        with suppress(ValueError):
            return str(ip_address(nome))
    if len(nome) > 253 or not _NOME.fullmatch(nome):
        raise ValueError(nome)
    if _TERMINA_EM_NUMERO.search(nome):
        raise Recusa("Escreva o endereço IP como quatro números de 0 a 255, sem zeros à esquerda, ou use um nome.")
    return nome


def ler_url(texto: str) -> Url:
    if re.search(r"[\s\\]", texto) or not texto.isprintable():
        raise Recusa("O endereço não pode ter espaços nem barras invertidas.")
    try:
        partes = urlsplit(texto)
        if partes.scheme not in _PORTAS:
            raise Recusa("O endereço deve começar por https:// ou http://.")
        if "@" in partes.netloc:
            raise Recusa("O endereço não pode trazer usuário nem senha.")
        servidor, porta = _servidor(partes.hostname or ""), partes.port
    except Recusa:
        raise
    except ValueError:
        raise Recusa(_ILEGIVEL) from None
    if porta == 0:
        raise Recusa(_ILEGIVEL)
    caminho = (partes.path or "/") + (f"?{partes.query}" if partes.query else "")
    return Url(partes.scheme, servidor, porta or _PORTAS[partes.scheme], quote(caminho, safe="%/?:@!$&'()*+,;=[]"))


def _alcancado(ip: IP) -> IP:
    """The IPv4 address that a mapped or NAT64 one stands for."""
    if isinstance(ip, IPv6Address) and (ip.ipv4_mapped or ip in _NAT64):
        return IPv4Address(ip.packed[-4:])
    return ip


def _publico(ip: IP) -> bool:
    if ip.is_multicast or any(ip in rede for rede in _ESPECIAIS):
        return False
    return ip.is_global and (ip.version == 4 or ip in _UNICAST_GLOBAL)


def permitido(ip: IP, liberadas: Iterable[Rede] = ()) -> bool:
    ip = _alcancado(ip)
    return _publico(ip) or any(ip in rede for rede in liberadas)
