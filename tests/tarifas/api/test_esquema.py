"""The schema tells the truth about what goes in and comes out."""

import html
import json
from itertools import permutations

import pytest
from drf_spectacular.drainage import GENERATOR_STATS
from jsonschema import Draft202012Validator

from concessoes.models import Concessao
from portal.api import documentacao
from portal.api.openapi.acabamento import operacoes
from portal.api.openapi.exemplos import PEDIDOS
from tarifas.calculo.tipos import TIPOS


@pytest.fixture(scope="module")
def esquema():
    return json.loads(documentacao._gerado())


def _erros(esquema, forma, valor):
    validador = Draft202012Validator({**forma, "components": esquema["components"]})
    # DRF's pages say `nullable`, as they did in release 1.0.
    erros = [e for e in validador.iter_errors(valor) if not (e.instance is None and e.schema.get("nullable"))]
    return [f"{erro.json_path}: {erro.message:.200}" for erro in erros]


def _conteudos(operacao):
    respostas = [resposta for status, resposta in operacao["responses"].items() if status < "300"]
    return [c for parte in (operacao.get("requestBody", {}), *respostas) for c in parte.get("content", {}).values()]


def test_it_is_generated_with_no_complaint(esquema):
    """One would be two models under one name, which describes the second by the first's fields."""
    assert [*GENERATOR_STATS._error_cache, *GENERATOR_STATS._warn_cache] == []
    campos = {nome: parte.get("properties") for nome, parte in esquema["components"]["schemas"].items()}
    assert campos["Edicao"]["efeitos"]["items"]["$ref"].endswith("/EfeitoSobreAto")
    assert "alvo" in campos["EfeitoSobreAto"] and "efeitos_pct" in campos["Efeito"]


def test_every_route_has_an_example_of_request_and_response(esquema):
    faltam = [
        f"{metodo} {caminho}"
        for metodo, caminho, operacao in operacoes(esquema)
        if PEDIDOS not in operacao or not all("examples" in conteudo for conteudo in _conteudos(operacao))
    ]
    assert not faltam, f"Add a request to tests/tarifas/api/exemplos/ and record it, for: {', '.join(faltam)}"


def test_every_example_fits_its_schema(esquema):
    erros = {
        (caminho, nome): achados
        for _, caminho, operacao in operacoes(esquema)
        for parte in (*_conteudos(operacao), *operacao.get("parameters", ()))
        for nome, exemplo in parte.get("examples", {}).items()
        if (achados := _erros(esquema, parte["schema"], exemplo["value"]))
    }
    assert erros == {}


def test_parameters_are_described_and_their_examples_make_sense(esquema):
    assert not [
        (c, p["name"]) for _, c, o in operacoes(esquema) for p in o.get("parameters", ()) if not p["description"]
    ]
    da_fatura = esquema["paths"]["/api/v1/concessoes/{slug}/fatura/"]["get"]["parameters"]
    exemplos = {p["name"]: p["schema"].get("examples") for p in da_fatura}
    assert (exemplos["icms_pct"], exemplos["volume"], exemplos["slug"]) == (["12"], ["20"], ["necta"])


def test_no_title_would_give_a_generator_an_accented_name(esquema):
    def titulos(parte):
        if isinstance(parte, dict):
            yield from (parte["title"],) if isinstance(parte.get("title"), str) else ()
            parte = list(parte.values())
        for filho in parte if isinstance(parte, list) else ():
            yield from titulos(filho)

    todos = [*titulos([esquema["paths"], esquema["components"]]), *esquema["components"]["schemas"]]
    assert [titulo for titulo in todos if not (titulo.isascii() and titulo.isalnum())] == []


def test_each_row_in_force_is_of_its_kind_and_of_no_other(esquema, client, db):
    formas = esquema["components"]["schemas"]["TabelaVigente"]["properties"]["linhas"]["items"]["oneOf"]
    vistos = set()
    for slug in Concessao.objects.values_list("slug", flat=True):
        for tabela in client.get(f"/api/v1/concessoes/{slug}/tabelas/").json()["tabelas"]:
            for linha in (tabela["linhas"][0], tabela["linhas"][-1]):
                servem = [tipo for tipo, forma in zip(TIPOS, formas, strict=True) if not _erros(esquema, forma, linha)]
                assert servem == [tabela["tipo"]]
            vistos.add(tabela["tipo"])
    assert vistos == set(TIPOS)


def test_required_columns_alone_tell_the_kinds_apart(esquema):
    """Generated clients pick a row's class by them."""
    linhas = [esquema["components"]["schemas"][f"LinhaDe{tipo.title()}"] for tipo in TIPOS]
    assert not [a for a, b in permutations(linhas, 2) if set(a["required"]) <= set(b["properties"])]


def test_an_answer_requires_what_always_comes(esquema):
    modelos = esquema["components"]["schemas"]
    assert {"chave", "tipo", "regra", "moeda"} <= set(modelos["TabelaVigente"]["required"])
    assert not {"periodo", "esgoto_pct"} & set(modelos["TabelaVigente"]["required"])
    assert "avisos" in set(modelos["FaturaVigente"]["properties"]) - set(modelos["FaturaVigente"]["required"])
    assert (modelos["Tabela"]["required"], modelos["PedidoDePublicacaoRequest"]["required"]) == (["linhas"], ["visto"])


def test_the_viewer_shows_each_example_as_a_command(esquema, client, db):
    pagina = html.unescape(client.get("/api/v1/docs/").text)
    for *_, operacao in operacoes(esquema):
        for url in operacao[PEDIDOS].values():
            assert f"curl 'http://testserver{url}'" in pagina
    assert "-F arquivo=@nota.txt" in pagina and '"total": "' in pagina
