"""The guard, with a made-up resolver. Any real connection or look-up fails the test."""

import socket
import threading
from ipaddress import ip_address, ip_network

import pytest
from django.core.exceptions import ImproperlyConfigured

from portal import ambiente
from portal.calculo.erros import Recusa
from portal.rede import destino, envio
from portal.rede.enderecos import ler_url, permitido

INTERNOS = """
    0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 127.0.0.1 127.255.0.9 169.254.1.1 172.16.0.1 172.31.255.255 192.0.0.9
    192.0.2.1 192.88.99.1 192.168.1.1 198.18.0.1 203.0.113.5 224.0.0.1 240.0.0.1 255.255.255.255 168.63.129.16
    :: ::1 ::127.0.0.1 ::ffff:127.0.0.1 ::ffff:a00:1 ::ffff:0:a00:1 64:ff9b::a00:1 64:ff9b:1::1 100::1 2001::1
    2001:db8::1 2002:a00:1::1 3fff::1 fc00::1 fd12::1 fe80::1 fec0::1 ff02::1 ff0e::1
"""
PUBLICO, OUTRO = "200.1.2.3", "2804:10::1"


@pytest.fixture(autouse=True)
def dns(monkeypatch):
    nomes = {}

    def resolver(nome, porta, **_):
        if nome not in nomes:
            raise socket.gaierror
        return [(0, 0, 0, "", (ip, porta)) for ip in nomes[nome]()]

    monkeypatch.setattr(socket, "getaddrinfo", resolver)
    for metodo in ("connect", "connect_ex"):
        monkeypatch.setattr(socket.socket, metodo, lambda _, para: pytest.fail(f"connected to {para}"))
    return nomes


def test_only_public_addresses_pass():
    assert [ip for ip in INTERNOS.split() if permitido(ip_address(ip))] == []
    publicos = (PUBLICO, OUTRO, "172.32.0.1", "100.128.0.1", f"::ffff:{PUBLICO}", f"64:ff9b::{PUBLICO}")
    assert all(permitido(ip_address(ip)) for ip in publicos)


def test_no_internal_address_is_sent_to_by_number_or_by_name(dns):
    for ip in INTERNOS.split():
        dns["misto.example"] = lambda ip=ip: [PUBLICO, ip]
        for servidor in (f"[{ip}]" if ":" in ip else ip, "misto.example"):
            with pytest.raises(Recusa, match="interno ou reservado"):
                envio.postar(f"https://{servidor}/", b"{}", {})


def test_the_setting_opens_only_what_it_lists(monkeypatch):
    monkeypatch.setenv("REDES", "10.20.0.0/16, ::1,")
    redes = ambiente.redes("REDES")
    assert redes == [ip_network("10.20.0.0/16"), ip_network("::1")]
    candidatos = ("10.20.3.4", "::ffff:10.20.3.4", "::1", "10.21.0.1", "127.0.0.1", "169.254.1.1")
    assert [permitido(ip_address(ip), redes) for ip in candidatos] == [True] * 3 + [False] * 3
    monkeypatch.setenv("REDES", "1")
    with pytest.raises(ImproperlyConfigured, match="REDES deve listar redes"):
        ambiente.redes("REDES")


@pytest.mark.parametrize(
    ("causa", "urls"),
    [
        ("quatro números", [f"http://{s}/" for s in ("2130706433", "0x7f.1", "0177.0.0.1", "127.1", "127.0.0.1.")]),
        ("interno", ["http://１２７。０。０。１/", "http://[0:0:0:0:0:FFFF:7F00:1]/"]),
        ("https:// ou http://", ["ftp://a.example/", "file:///tmp/a", "a.example/avisos", ""]),
        ("usuário nem senha", ["https://a.example@127.0.0.1/", "https://u:s@a.example/"]),
        ("espaços", ["https://a.example/\r\nX: 1", "https://a.example\\@b.example/", "https://a.example/\0"]),
        ("não é válido", ["https://", "http://[::1", "http://[fe80::1%25eth0]/", "http://a..example/", "http://%31/"]),
        ("não é válido", ["http://a.example:0/", "http://a.example:65536/", "http://a.example:x/", "http://☃.example"]),
        ("não foi encontrado no DNS", ["https://nenhum.example/"]),
    ],
)
def test_a_bad_address_is_refused_with_its_cause(causa, urls):
    for url in urls:
        with pytest.raises(Recusa, match=causa):
            envio.postar(url, b"{}", {})


def test_a_url_is_made_ready_for_the_request():
    url = ler_url("HTTPS://Agência.example:8443/ação/a%20b?x=1&y=é#fim")
    assert (url.autoridade, url.caminho) == ("xn--agncia-jva.example:8443", "/a%C3%A7%C3%A3o/a%20b?x=1&y=%C3%A9")
    assert ler_url(f"https://[{OUTRO}]").autoridade == f"[{OUTRO}]"


def test_the_addresses_checked_are_those_dialled_whatever_dns_and_proxies_say_next(dns, monkeypatch):
    discados, respostas = [], iter([[OUTRO, PUBLICO], ["127.0.0.1"]])
    dns["muda.example"] = lambda: next(respostas)

    class Falso(socket.socket):
        def __init__(self, _):
            super().__init__()

        def connect(self, para):
            discados.append(para)
            raise ConnectionRefusedError

    monkeypatch.setattr(socket, "socket", Falso)
    for variavel in ("https_proxy", "HTTPS_PROXY", "ALL_PROXY"):
        monkeypatch.setenv(variavel, "http://proxy.invalid:3128")
    for causa in ("recusou a conexão", "leva a 127.0.0.1"):
        with pytest.raises(Recusa, match=causa):
            envio.postar("https://muda.example/", b"{}", {})
    assert discados == [(OUTRO, 443), (PUBLICO, 443)]


def test_a_resolver_that_hangs_is_given_up_on(dns, monkeypatch):
    solto = threading.Event()
    dns["lento.example"] = lambda: solto.wait() and []
    monkeypatch.setattr(destino, "PRAZO_DO_DNS", 0.01)
    with pytest.raises(Recusa, match="DNS demorou"):
        envio.postar("https://lento.example/", b"{}", {})
    solto.set()
