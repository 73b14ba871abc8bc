import pytest
from axes.models import AccessAttempt
from django.test import Client

from portal.api.limite import LimitePorMinuto
from portal.rede.cliente import endereco_de

PROXY = "10.0.0.1"


@pytest.mark.parametrize(
    ("proxies", "cabecalho", "endereco"),
    [
        (0, "192.0.2.7", PROXY),
        (1, "192.0.2.7", "192.0.2.7"),
        (1, "192.0.2.7:51234", "192.0.2.7"),
        (1, "198.51.100.1, 192.0.2.7:51234 ", "192.0.2.7"),
        (2, "198.51.100.1,192.0.2.7:51234, 10.0.0.2:80", "192.0.2.7"),
        (2, "192.0.2.7", "192.0.2.7"),
        (1, "2001:DB8:0::7", "2001:db8::7"),
        (1, "[2001:db8::7]", "2001:db8::7"),
        (1, '"[2001:db8::7]:443"', "2001:db8::7"),
        (1, "2001:db8::7:51234", "2001:db8::7"),
        (1, "[fe80::7%eth0]:443", "fe80::7"),
        (1, "::ffff:192.0.2.7", "192.0.2.7"),
        *((1, lixo, PROXY) for lixo in ("", " ", ",", "unknown", "192.0.2", "192.0.2.0/24", "[", "\x00", ":1" * 5000)),
        (1, "198.51.100.1, unknown", PROXY),
        (1, "198.51.100.1,", PROXY),
    ],
    ids=lambda valor: ascii(valor)[:40],
)
def test_every_shape_of_the_header(rf, settings, proxies, cabecalho, endereco):
    settings.PORTAL_PROXIES = proxies
    assert endereco_de(rf.get("/", HTTP_X_FORWARDED_FOR=cabecalho, REMOTE_ADDR=PROXY)) == endereco


@pytest.mark.parametrize(
    ("cabecalho", "remoto", "guardado"),
    [("192.0.2.7:5000{}", PROXY, "192.0.2.7"), ("lixo-{}", PROXY, PROXY), ("", "", None)],
)
def test_a_new_port_or_no_address_does_not_escape_the_lock(db, settings, cabecalho, remoto, guardado):
    settings.PORTAL_PROXIES, dados = 1, {"username": "revisor", "password": "errada"}
    clientes = [Client(HTTP_X_FORWARDED_FOR=cabecalho.format(n), REMOTE_ADDR=remoto) for n in range(5)]
    assert [cliente.post("/entrar/", dados).status_code for cliente in clientes] == [200] * 4 + [429]
    assert {tentativa.ip_address for tentativa in AccessAttempt.objects.all()} == {guardado}


def test_a_new_port_does_not_escape_the_api_s_limit(db, client, settings, monkeypatch):
    settings.PORTAL_PROXIES, settings.PORTAL_LIMITE_ANONIMO = 1, 2
    monkeypatch.setattr("portal.api.limite.time.time", lambda: 60.0)
    LimitePorMinuto._contagem.clear()
    origens = ["192.0.2.7:50001", "192.0.2.7:50002", "192.0.2.7:50003", "192.0.2.8:50003"]
    respostas = [client.get("/api/v1/cadeia/", HTTP_X_FORWARDED_FOR=origem) for origem in origens]
    assert [resposta.status_code for resposta in respostas] == [200, 200, 429, 200]
