"""No route ignores a query parameter in silence."""

import json
import re

import pytest
from django.urls import resolve

from portal.api.base import Visao
from portal.api.lancadas import LANCADAS
from portal.api.openapi.acabamento import operacoes
from tests.versoes import interface
from tests.versoes.guardar import PASTA

pytestmark = pytest.mark.django_db
GAS = "/api/v1/concessoes/necta"


def _rotas(documento):
    return [resolve(re.sub(r"\{\w+\}", "1", caminho)) for _, caminho, _ in operacoes(documento)]


def test_the_released_routes_are_those_of_the_stored_schema():
    assert {r.url_name for r in _rotas(json.loads((PASTA / "1.0/openapi.json").read_text()))} == LANCADAS


def test_every_route_goes_through_the_one_mechanism():
    assert [r.url_name for r in _rotas(interface.esquema()) if not issubclass(r.func.cls, Visao)] == []


def test_a_released_route_answers_as_before_and_says_what_it_ignored(client):
    url = f"{GAS}/fatura/?tabela=teto-residencial&volume=20"
    limpa, avisada = client.get(url).json(), client.get(f"{url}&data=2025-09-12&icms=12").json()
    assert avisada.pop("avisos") == [
        "data: Parâmetro desconhecido, que foi ignorado. Você quis dizer “em”?",
        "icms: Parâmetro desconhecido, que foi ignorado. Você quis dizer “icms_pct”?",
    ]
    assert avisada == limpa


@pytest.mark.parametrize(
    ("rota", "aviso"),
    [
        ("concessoes/necta/tabelas/?conhecido=2025-09-16", "“conhecido_em”?"),
        ("concessoes/necta/tabelas/?em=2025-09-16&em=2025-09-30", "em: Parâmetro repetido; valeu o último."),
        ("concessoes/?Setor=gas&page_size=1", "“setor”?"),
        ("concessoes/necta/?page=1", "page: Parâmetro desconhecido"),
        ("publicacoes/?concessão=necta", "“concessao”?"),
        ("repasses/?vencidos=true&de=2025-01", "“vencido”?"),
        ("minutas/?x=", "Esta rota aceita concessao, estado, page e page_size."),
        ("cadeia/?x=1", "Esta rota não tem parâmetros."),
    ],
)
def test_lists_and_the_tables_shortcut_warn_too(como, rota, aviso):
    cliente = como("analista")
    for _ in range(2):  # the second time, the tables are already kept
        (dado,) = cliente.get(f"/api/v1/{rota}").json()["avisos"]
        assert aviso in dado
    assert "avisos" not in cliente.get(f"/api/v1/{rota.partition('?')[0]}").json()


@pytest.mark.parametrize(
    ("rota", "campo", "mensagem"),
    [
        ("concessoes/necta/conta/?tabela=teto-residencial&volume=5&icms=12", "icms", "“icms_pct”?"),
        ("deliberacoes/arsesp-1712/consolidado/?data=2025-09-30", "data", "“em”?"),
        ("medicoes/?concesao=residuos", "concesao", "“concessao”?"),
        ("medicoes/?de=2025-01&de=2025-02", "de", "Informe uma só vez."),
    ],
)
def test_a_new_route_refuses(como, rota, campo, mensagem):
    resposta = como("analista").get(f"/api/v1/{rota}")
    (erro,) = resposta.json()["campos"]
    assert (resposta.status_code, erro["campo"], erro["mensagem"].endswith(mensagem)) == (400, campo, True)


def test_a_post_follows_the_same_rule(client):
    def calcular(metodo, **corpo):
        return client.post(f"/api/v1/calculos/{metodo}/?icms_pct=12", corpo, content_type="application/json")

    assert calcular("custo-gas", gas="1", transporte="1").json()["avisos"][0].startswith("icms_pct: ")
    assert calcular("mora").json()["campos"][0]["campo"] == "icms_pct"


def test_credentials_and_the_method_are_judged_first(client):
    assert client.get("/api/v1/medicoes/?x=1").status_code == 401
    assert client.post(f"{GAS}/conta/?x=1").status_code == 405
    assert client.head(f"{GAS}/conta/?tabela=teto-residencial&volume=5").status_code == 200
