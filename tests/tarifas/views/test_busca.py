from datetime import date

import pytest

from tarifas.calculo.busca import radicais
from tests.apoio.leitura import texto


def _slugs(client, **filtros):
    return [ato["slug"] for ato in client.get("/api/v1/deliberacoes/", filtros).json()["results"]]


@pytest.mark.parametrize("q", ["1712", "1.712", "nº 1.712", "deliberacao 1712", "TERMOELÉTRICAS", "termoeletrica gas"])
def test_an_act_is_found_by_number_or_by_words(db, client, q):
    assert _slugs(client, q=q) == ["arsesp-1712"]
    assert "nº 1.712" in texto(client.get("/deliberacoes/", {"q": q}))


@pytest.mark.parametrize(("um", "outro"), [("revisão", "revisoes"), ("residencial", "Residenciais"), ("água", "aguas")])
def test_singular_and_plural_meet(um, outro):
    assert radicais(um) == radicais(outro)


def test_filters_order_and_paging(f, client):
    for numero in (999, 1000):
        f.do_acervo(date(2020, 3, 1), numero=numero)
    f.rascunho(ementa="Palavra sigilosa.")
    assert _slugs(client, concessao="teste") == _slugs(client, ano=2020) == ["agt-1000", "agt-999"]
    assert _slugs(client, ano=2020, page_size=1, page=2) == ["agt-999"]
    assert _slugs(client, q="sigilosa") == _slugs(client, q="1712", concessao="teste") == []
    assert client.get("/api/v1/deliberacoes/", {"ano": 2020}).json()["count"] == 2
    assert client.get("/deliberacoes/", {"ano": "x"}).status_code == 400


def test_staff_also_find_drafts_without_accents(f, como):
    minuta = f.rascunho(ementa="Dispõe sobre a cogeração experimental.")
    achar = lambda q: list(como("auditor").get("/admin/tarifas/versao/", {"q": q}).context["cl"].result_list)  # noqa: E731
    assert achar("cogeracao EXPERIMENTAL") == [minuta]
    assert [versao.numero for versao in achar("termoeletricas")] == [2, 1]
