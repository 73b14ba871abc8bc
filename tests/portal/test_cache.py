import shutil
import time
from datetime import datetime
from unittest import mock

import pytest
import requests
from django.contrib.auth.models import User
from django.test import Client

from concessoes.models import Agencia
from portal.acoes.tokens import criar_token
from tarifas.acoes.documentos import anexar_documento
from tests.apoio import rotas
from tests.apoio.nginx import Nginx
from tests.benchmarks.servicos import Web

TABELAS = "/api/v1/concessoes/necta/tabelas/"
PDF = "/deliberacoes/arsesp-1712/versoes/2/arquivo.pdf"
SEMPRE, BREVE = "public, max-age=31536000, immutable", "public, max-age=60"
DEFINITIVAS = {"arquivo", "documento", "tema"}
SEM_CACHE = {"entrar", "pedir-senha", "redefinir-senha", "admin:login", "saude", "autenticidade-codigo"}


def em(*instantes):
    """The clock gives each of these in turn, and then stays at the last."""
    restantes = [datetime.fromisoformat(f"2026-12-01T{instante}") for instante in instantes]
    return mock.patch("django.utils.timezone.now", lambda: restantes.pop(0) if restantes[1:] else restantes[0])


def nunca(resposta):
    return {"private", "no-store"} <= set(resposta.headers["Cache-Control"].split(", "))


def test_every_route_tells_a_visitor_how_long_it_may_be_kept(db):
    rotas.povoar()
    for nome, url, quem in rotas.enderecos():
        with em("12:00-03:00"):
            resposta = Client().get(url)
        if None not in quem or nome in SEM_CACHE or resposta.status_code != 200:
            assert nunca(resposta), url
            continue
        assert resposta["Cache-Control"] == (SEMPRE if nome in DEFINITIVAS else BREVE), url
        assert not resposta.cookies, url
        assert nome in DEFINITIVAS or {"Cookie", "Authorization"} <= set(resposta["Vary"].split(", ")), url


@pytest.mark.demorado
def test_no_route_may_be_kept_for_a_session_or_a_token(como):
    rotas.povoar()
    enderecos, sessao = rotas.enderecos(), como("administrador")
    segredo = criar_token(User.objects.get(username="administrador"), "Teste")
    programa = Client(headers={"Authorization": f"Bearer {segredo}"})
    assert programa.get("/api/v1/minutas/").status_code == 200
    assert [url for _, url, _ in enderecos for cliente in (sessao, programa) if not nunca(cliente.get(url))] == []


@pytest.mark.parametrize("url", ["/", TABELAS, PDF, "/api/v1/repasses/"])
def test_credentials_make_any_answer_private(como, client, url):
    assert nunca(como("analista").get(url))
    assert nunca(client.get(url, headers={"Authorization": "Bearer vencido"}))


def test_errors_redirects_and_posts_are_never_kept(db, client):
    for url in (f"{TABELAS}?em=1990-01-01", f"{TABELAS}?em=x", "/concessoes/necta/?em=x", "/nada/", TABELAS[:-1]):
        assert (resposta := client.get(url)).status_code > 300
        assert nunca(resposta), url
    assert nunca(client.post("/autenticidade/"))


def test_a_page_that_carries_a_message_is_never_kept(db, client):
    client.post("/senha/", {"email": "alguem@example.org"})
    assert client.cookies["messages"].value
    assert nunca(client.get("/"))


def test_an_attached_document_is_kept_for_good(f, client):
    anexar_documento(f.analista, minuta := f.rascunho(), "Nota técnica", "nota.txt", rotas.NOTA)
    url = f"{f.publicada(minuta).publicacao.get_absolute_url()}documentos/{rotas.sha256(rotas.NOTA)}/"
    assert client.get(url)["Cache-Control"] == SEMPRE


def test_a_304_a_head_and_any_accept_get_the_same_rule(db, client):
    with em("12:00-03:00"):
        inteira = client.get(TABELAS)
        igual = client.get(TABELAS, headers={"If-None-Match": inteira["ETag"]})
        assert (igual.status_code, igual["Cache-Control"], igual["Vary"]) == (304, BREVE, inteira["Vary"])
        assert client.head(TABELAS)["Cache-Control"] == BREVE
    for url in (TABELAS, "/api/v1/concessoes/"):
        assert client.get(url, headers={"Accept": "text/html"}).content == client.get(url).content


@pytest.mark.parametrize(
    "url",
    [
        TABELAS,
        "/api/v1/concessoes/necta/fatura/?tabela=teto-residencial&volume=5",
        "/api/v1/concessoes/necta/conta/?tabela=teto-residencial&volume=5",
        "/concessoes/necta/",
        "/concessoes/necta/vigentes.csv",
        "/deliberacoes/arsesp-1712/",
    ],
)
def test_an_answer_ends_at_its_own_agencys_midnight(necta, client, url):
    Agencia.objects.filter(pk=necta.agencia_id).update(fuso="America/Manaus")
    for instante, esperado in {
        "23:59:40-03:00": BREVE,
        "23:59:40-04:00": "public, max-age=20",
        "23:59:59.5-04:00": "no-cache, max-age=0",
        "00:00:00-04:00": BREVE,
    }.items():
        with em(instante):
            assert client.get(url)["Cache-Control"] == esperado, instante


def test_a_page_of_many_agencies_ends_at_the_first_midnight(necta, client):
    Agencia.objects.filter(pk=necta.agencia_id).update(fuso="America/Noronha")
    for instante in ("23:59:50-02:00", "23:59:50-03:00"):
        with em(instante):
            assert client.get("/")["Cache-Control"] == "public, max-age=10"


def test_an_answer_begun_before_midnight_and_sent_after_it_is_not_kept(db, client):
    with em("23:59:59.9-03:00", "23:00:00.1-04:00"):
        resposta = client.get(TABELAS)
    assert (resposta.json()["em"], resposta["Cache-Control"]) == ("2026-12-01", "no-cache, max-age=0")


@pytest.mark.parametrize(
    ("segundos", "esperado"), [(0, "no-cache, max-age=0"), (5, "public, max-age=5"), (10**6, "public, max-age=43200")]
)
def test_the_variable_sets_the_time_and_leaves_published_files_alone(db, client, settings, segundos, esperado):
    settings.PORTAL_CACHE_SEGUNDOS = segundos
    with em("12:00-03:00"):
        assert [client.get(url)["Cache-Control"] for url in (TABELAS, PDF)] == [esperado, SEMPRE]


@pytest.mark.demorado
@pytest.mark.skipif(not shutil.which("nginx"), reason="nginx is not on PATH")
def test_the_shipped_nginx_keeps_public_answers_and_nothing_else(instalacao):
    nginx = Nginx(instalacao, Web(instalacao).url)

    def pedir(url, **cabecalhos):
        return requests.get(nginx.url + url, headers=cabecalhos, verify=nginx.certificado, timeout=30)

    def duas_vezes(url, **cabecalhos):
        return [pedir(url, **cabecalhos).headers.get("X-Cache") for _ in range(2)]

    while (primeira := pedir(TABELAS)).headers["Cache-Control"] != BREVE:  # the last minute of the day
        time.sleep(5)
    for url in ("/", PDF, f"{TABELAS}?em=2025-09-12"):
        assert duas_vezes(url) == ["MISS", "HIT"], url
    for url in ("/entrar/", "/api/v1/repasses/", "/saude/", "/nada/"):
        assert duas_vezes(url) == ["MISS", "MISS"], url
    for credencial in ({"Cookie": "a=1; sessionid=x"}, {"Authorization": "Bearer x"}):
        assert duas_vezes(TABELAS, **credencial) == [None, None]
    time.sleep(1)
    guardada = pedir(TABELAS, Accept="text/html")
    assert (guardada.content, guardada.headers["Date"]) == (primeira.content, primeira.headers["Date"])
    assert pedir(TABELAS, **{"If-None-Match": primeira.headers["ETag"]}).status_code == 304
    assert pedir(TABELAS, Origin="https://example.org").headers["Access-Control-Allow-Origin"] == "*"
    assert pedir("/", Host="localhost").headers["X-Cache"] == "MISS"
    instalacao.sql("UPDATE concessoes_concessao SET completa_ate = '2026-01-31'")
    datas = [pedir(TABELAS, **c).json()["completa_ate"] for c in ({}, {"Cache-Control": "no-cache"}, {})]
    assert datas == [primeira.json()["completa_ate"], "2026-01-31", "2026-01-31"]
