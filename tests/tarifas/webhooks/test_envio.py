"""The request itself, against loopback servers that misbehave."""

import socket
import ssl
import time
from datetime import datetime

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from portal.calculo.erros import Recusa
from portal.rede import envio
from tests.apoio.receptor import servindo


def _sem_fim(inicio, pedaco, pausa=0):
    def responder(saida):
        saida.write(inicio)
        while saida.write(pedaco):
            time.sleep(pausa)

    return responder


@pytest.mark.parametrize(
    ("resposta", "causa"),
    [
        (lambda saida: None, "encerrou a conexão"),
        (lambda saida: saida.write(b"220 correio\r\n"), "não é HTTP válido"),
        (_sem_fim(b"HTTP/1.1 200 OK\r\n", b"X: y\r\n"), "grandes demais"),
        (_sem_fim(b"HTTP/1.1 200 OK\r\nX: ", b"y" * 4096), "grandes demais"),
    ],
)
def test_a_bad_answer_has_a_plain_cause(receptor, resposta, causa):
    receptor.resposta = resposta
    with pytest.raises(Recusa, match=causa):
        envio.postar(receptor.url, b"{}", {})


def test_an_answer_that_drips_is_cut(receptor, monkeypatch):
    monkeypatch.setattr(envio, "PRAZO", 0.2)
    receptor.resposta = _sem_fim(b"HTTP/1.1 200 OK\r\nX: ", b"y", 0.02)
    with pytest.raises(Recusa, match="não respondeu a tempo"):
        envio.postar(receptor.url, b"{}", {})


def test_an_endless_body_is_not_read(receptor):
    receptor.resposta = _sem_fim(b"HTTP/1.1 200 OK\r\n\r\n", b"y" * 4096)
    assert envio.postar(receptor.url, b"{}", {}) == 200


def _certificado(nome, arquivo):
    chave, dono = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string(f"CN={nome}")
    base = x509.CertificateBuilder(dono, dono, chave.public_key(), 1, datetime(2000, 1, 1), datetime(2999, 1, 1))
    feito = base.add_extension(x509.SubjectAlternativeName([x509.DNSName(nome)]), False).sign(chave, hashes.SHA256())
    pem, formato = serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8
    arquivo.write_bytes(feito.public_bytes(pem) + chave.private_bytes(pem, formato, serialization.NoEncryption()))
    return arquivo


def test_tls_checks_the_name_though_the_socket_is_opened_by_address(receptor, tmp_path, monkeypatch):
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(arquivo := _certificado("destino.test", tmp_path / "certificado.pem"))
    with servindo(tls=tls) as seguro:
        porta = seguro.server_port
        monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: [(0, 0, 0, "", ("127.0.0.1", porta))])
        with pytest.raises(Recusa, match="certificado"):
            envio.postar(f"https://destino.test:{porta}/", b"{}", {})
        monkeypatch.setenv("SSL_CERT_FILE", str(arquivo))
        with pytest.raises(Recusa, match="certificado"):
            envio.postar(f"https://outro.test:{porta}/", b"{}", {})
        assert envio.postar(f"https://destino.test:{porta}/", b"{}", {}) == 204
    assert [pedido.cabecalhos["Host"] for pedido in seguro.pedidos] == [f"destino.test:{porta}"]
