"""Why a call made with `requests` got no answer. Its own classes mislead: a body that stalls is a ConnectionError."""

import socket
import ssl
from collections.abc import Iterator

from requests import exceptions

_CAUSAS: tuple[tuple[type[BaseException], str], ...] = (
    (exceptions.ProxyError, "não pôde ser alcançado pelo proxy de saída"),
    (ssl.SSLCertVerificationError, "apresentou um certificado TLS vencido, de outro nome ou não confiável"),
    (exceptions.SSLError, "não aceitou uma conexão segura (TLS)"),
    (socket.gaierror, "não teve seu nome encontrado no DNS"),
    (ConnectionRefusedError, "recusou a conexão"),
    (TimeoutError, "não respondeu a tempo"),
    (exceptions.Timeout, "não respondeu a tempo"),
    (exceptions.TooManyRedirects, "redirecionou o pedido vezes demais"),
    (exceptions.ChunkedEncodingError, "interrompeu a resposta no meio"),
    (exceptions.ContentDecodingError, "enviou uma resposta ilegível"),
    (ConnectionError, "encerrou a conexão sem responder"),
    (ValueError, "está configurado com um endereço inválido"),
)


def _cadeia(erro: BaseException | None) -> Iterator[BaseException]:
    while erro:
        yield erro
        erro = erro.__cause__ or erro.__context__


def causa_de(erro: exceptions.RequestException) -> str:
    """A predicate, to follow the service's name."""
    erros = list(_cadeia(erro))
    causas = (causa for tipo, causa in _CAUSAS if any(isinstance(um, tipo) for um in erros))
    return next(causas, "não pôde ser alcançado pela rede")
