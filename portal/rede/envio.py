"""One POST, over a socket that is opened here to an address that was checked.

An HTTP library would resolve the name again, and might obey a redirect or the environment's proxy. Only the
answer's status is used: its body is never read, and `http.client` bounds its headers.
"""

import http.client
import socket
import ssl
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager, suppress

from portal.calculo.erros import Recusa
from portal.rede.destino import enderecos_de
from portal.rede.enderecos import IP, Url, ler_url

PRAZO = 15
"""Seconds from the first connection to the answer's last header."""
_CAUSAS: tuple[tuple[type[Exception], str], ...] = (
    (TimeoutError, "O destino não respondeu a tempo."),
    (ConnectionRefusedError, "O destino recusou a conexão."),
    (ssl.SSLCertVerificationError, "O certificado do destino está vencido, é de outro nome ou não é confiável."),
    (ssl.SSLError, "Não foi possível estabelecer uma conexão segura (TLS) com o destino."),
    (ConnectionError, "O destino encerrou a conexão sem responder."),
    (http.client.HTTPException, "A resposta do destino não é HTTP válido, ou tem cabeçalhos grandes demais."),
    (OSError, "Não foi possível alcançar o destino pela rede."),
)


def _conectar(enderecos: list[IP], porta: int, fim: float) -> socket.socket:
    """To the first that answers. Each has its share of the time left, so a silent one does not hide the next."""
    ip, *outros = enderecos
    try:
        with ExitStack() as se_falhar:
            canal = se_falhar.enter_context(socket.socket(socket.AF_INET if ip.version == 4 else socket.AF_INET6))
            canal.settimeout(max(0.01, (fim - time.monotonic()) / len(enderecos)))
            canal.connect((str(ip), porta))
            se_falhar.pop_all()
    except OSError:
        if not outros:
            raise
        return _conectar(outros, porta, fim)
    canal.settimeout(PRAZO)
    return canal


@contextmanager
def _cortando(canal: socket.socket, fim: float) -> Iterator[None]:
    """A socket's own timeout starts again at each byte, so an answer that drips would hold the worker for good."""
    cortado = threading.Event()

    def cortar() -> None:
        cortado.set()
        with suppress(OSError):
            copia.shutdown(socket.SHUT_RDWR)

    with canal.dup() as copia:  # TLS takes the original's descriptor
        relogio = threading.Timer(fim - time.monotonic(), cortar)
        relogio.start()
        try:
            yield
        finally:
            relogio.cancel()
            relogio.join()
            if cortado.is_set():
                raise TimeoutError


def _conversar(canal: socket.socket, url: Url, corpo: bytes, cabecalhos: Mapping[str, str]) -> int:
    if url.esquema == "https":
        canal = ssl.create_default_context().wrap_socket(canal, server_hostname=url.servidor.rstrip("."))
    with closing(http.client.HTTPConnection(url.servidor, url.porta)) as conexao:
        conexao.sock, conexao.auto_open = canal, 0
        conexao.request("POST", url.caminho, corpo, {"Host": url.autoridade, "Connection": "close", **cabecalhos})
        with conexao.getresponse() as resposta:
            return resposta.status


def postar(endereco: str, corpo: bytes, cabecalhos: Mapping[str, str]) -> int:
    """The answer's status, or a refusal that says why there was none. Never call it inside a transaction."""
    url = ler_url(endereco)
    enderecos = enderecos_de(url)
    fim = time.monotonic() + PRAZO
    try:
        with _conectar(enderecos, url.porta, fim) as canal, _cortando(canal, fim):
            return _conversar(canal, url, corpo, cabecalhos)
    except (OSError, http.client.HTTPException) as erro:
        raise Recusa(next(causa for tipo, causa in _CAUSAS if isinstance(erro, tipo))) from None
