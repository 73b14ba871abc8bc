"""Loopback servers that fail as real ones do."""

import socket
import ssl
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec


@contextmanager
def porta_fechada():
    """The URL of a port that is held, so that nobody else has it, and refuses connections."""
    with socket.socket() as reserva:
        reserva.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{reserva.getsockname()[1]}"


@contextmanager
def porta_muda():
    """The URL of a port that takes connections and never answers."""
    with socket.create_server(("127.0.0.1", 0), backlog=100) as servidor:
        yield f"http://127.0.0.1:{servidor.getsockname()[1]}"


def autoassinado(pasta):
    """A server's TLS context, with a certificate that nobody trusts."""
    chave, agora = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    nome = x509.Name.from_rfc4514_string("CN=127.0.0.1")
    certificado = x509.CertificateBuilder(nome, nome, chave.public_key(), 1, agora, agora + timedelta(days=1))
    pem, arquivo = serialization.Encoding.PEM, pasta / "servidor.pem"
    arquivo.write_bytes(
        chave.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
        + certificado.sign(chave, hashes.SHA256()).public_bytes(pem)
    )
    contexto = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    contexto.load_cert_chain(arquivo)
    return contexto
