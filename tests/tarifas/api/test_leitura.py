import hashlib
import json

import pytest
from django.db.models.signals import post_init
from django.test import override_settings

from portal.api.limite import LimitePorMinuto
from tarifas.acoes.editar import gravar_tabelas
from tarifas.acoes.republicar import republicar
from tests.apoio.fabrica import tabela

pytestmark = pytest.mark.django_db
PUBLICAS = ["concessoes/", "concessoes/necta/tabelas/", "deliberacoes/", "deliberacoes/arsesp-1712/", "publicacoes/"]


@pytest.mark.parametrize("rota", PUBLICAS)
def test_etag_and_cors(client, rota):
    resposta = client.get(f"/api/v1/{rota}", headers={"Origin": "https://example.org"})
    assert resposta["Access-Control-Allow-Origin"] == "*"
    assert "Access-Control-Allow-Credentials" not in resposta
    de_novo = client.get(
        f"/api/v1/{rota}", headers={"If-None-Match": resposta["ETag"], "Origin": "https://example.org"}
    )
    assert (de_novo.status_code, de_novo.content, de_novo["Access-Control-Allow-Origin"]) == (304, b"", "*")


def test_private_routes_have_no_cors(como):
    for rota in ("repasses/", "minutas/", "declaracoes/"):
        resposta = como("analista").get(f"/api/v1/{rota}", headers={"Origin": "https://example.org"})
        assert "Access-Control-Allow-Origin" not in resposta


def test_a_republication_changes_the_answer_and_its_etag_at_once(f, client):
    nova, url = republicar(f.analista, f.publicada(), "Erro"), "/api/v1/concessoes/teste/tabelas/"
    etag = client.get(url)["ETag"]
    gravar_tabelas(f.analista, nova, [tabela(preco="2.100000")], "Correção")
    f.publicada(nova)
    assert client.get(url, headers={"If-None-Match": etag}).json()["tabelas"][0]["versao"] == 2


@pytest.mark.parametrize(
    ("rota", "status"),
    [
        ("concessoes/nada/tabelas/", 404),
        ("concessoes/necta/tabelas/?em=31/02/2025", 400),
        ("concessoes/?setor=nenhum", 400),
        ("deliberacoes/?page=99", 404),
        ("publicacoes/?desde=ontem", 400),
        ("minutas/", 401),
        ("nada/", 404),
        ("calculos/fatura/", 405),
    ],
)
def test_one_error_shape(client, rota, status):
    resposta = client.get(f"/api/v1/{rota}")
    assert (resposta.status_code, list(resposta.json())) == (status, ["codigo", "mensagem", "campos"])


@override_settings(PORTAL_LIMITE_ANONIMO=2)
def test_the_tables_route_is_throttled_like_the_others(client, monkeypatch):
    monkeypatch.setattr("portal.api.limite.time.time", lambda: 60.0)
    LimitePorMinuto._contagem.clear()
    assert [client.get("/api/v1/concessoes/necta/tabelas/").status_code for _ in range(3)] == [200, 200, 429]


@pytest.mark.parametrize("rota", ["deliberacoes/?", "deliberacoes/?q=tarifas&", "publicacoes/?", "minutas/?"])
def test_a_page_loads_no_row_beyond_itself(f, como, rota):
    cliente = como("analista")

    def pedir():
        carregados = []

        def anotar(sender, **_):
            carregados.append(sender)

        cliente.get(url := f"/api/v1/{rota}page_size=1")
        post_init.connect(anotar)
        total = cliente.get(url).json()["count"]
        post_init.disconnect(anotar)
        return total, len(carregados)

    f.publicada(), f.rascunho()
    total, antes = pedir()
    f.concessao = f.nova_concessao("outra")
    f.publicada(), f.rascunho()
    novo_total, depois = pedir()
    assert novo_total > total
    assert depois == antes


def test_what_changed_since_a_moment(f, client):
    ultima = client.get("/api/v1/publicacoes/").json()["results"][-1]
    f.publicada()
    instante = ultima["registrada_em"]
    for filtro in (f"desde={instante}", f"desde={instante[:-1]}+00:00", f"depois_de={ultima['sequencia']}"):
        assert [p["deliberacao"] for p in client.get(f"/api/v1/publicacoes/?{filtro}").json()["results"]] == ["agt-1"]


def test_an_outsider_rebuilds_the_chain_as_the_docs_say(client):
    elo = "0" * 64
    for p in client.get("/api/v1/publicacoes/").json()["results"]:
        arquivos = {f: hashlib.sha256(client.get(url).content).hexdigest() for f, url in p["arquivos"].items()}
        dados = {
            "anterior": elo,
            "arquivos": arquivos,
            "registrada_em": p["registrada_em"],
            "sequencia": p["sequencia"],
        }
        elo = hashlib.sha256(json.dumps(dados, sort_keys=True, separators=(",", ":")).encode()).hexdigest()
    assert client.get("/api/v1/cadeia/").json() == {"sequencia": p["sequencia"], "elo": elo}
