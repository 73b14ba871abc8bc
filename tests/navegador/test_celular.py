"""A visitor's questions on a 390 px phone: each answered on the first screen, or one tap from it."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.navegador
TELA = {"width": 390, "height": 844}
CONCESSOES = ("necta", "noroeste", "residuos", "atacado", "energia", "saneamento")


def _a_vista(alvo):
    expect(alvo).to_be_in_viewport(ratio=1)
    return alvo


def test_a_phone_answers_first_and_keeps_prices_in_view(abrir):
    pagina = abrir(viewport=TELA)
    pagina.goto("/concessoes/necta/")
    _a_vista(pagina.get_by_label("Volume no mês")).fill("20")
    _a_vista(pagina.get_by_role("button", name="Calcular")).click()
    total = pagina.request.get("/api/v1/concessoes/necta/conta/?tabela=teto-residencial&volume=20").json()["total"]
    expect(_a_vista(pagina.locator(".total"))).to_have_text(f"R$ {total.replace('.', ',')}")

    pagina.goto("/concessoes/noroeste/")
    _a_vista(pagina.get_by_label("Praça", exact=True)).select_option("Monte Alto")
    expect(_a_vista(pagina.get_by_label("Veículo")).locator(":checked")).to_contain_text("Automóvel")
    _a_vista(pagina.get_by_role("button", name="Calcular")).click()
    total = pagina.request.get("/api/v1/concessoes/noroeste/conta/?praca=Monte Alto&ida=1").json()["total"]
    expect(_a_vista(pagina.locator(".total").first)).to_have_text(f"R$ {total.replace('.', ',')}")

    pagina.goto("/concessoes/saneamento/")
    expect(_a_vista(pagina.locator("#proxima-mudanca .variacao"))).to_contain_text("+")

    pagina.goto("/concessoes/necta/")
    _a_vista(pagina.get_by_role("link", name="Veja a errata")).click()
    expect(_a_vista(pagina.locator(".manchete"))).to_contain_text("de 17 tabelas")

    for slug in CONCESSOES:
        pagina.goto(f"/concessoes/{slug}/")
        for resposta in ("#conta-tipica", "#proxima-mudanca", "#ultima-mudanca"):
            _a_vista(pagina.locator(resposta))
        preco = pagina.locator("table.precos").first.locator("tbody tr").first.locator("td.n:visible")
        cruzada = pagina.locator("details.tabela[open] table.cruzada").count()
        caixa = (preco.first if cruzada else preco.last).bounding_box()
        assert caixa["x"] + caixa["width"] <= TELA["width"], slug
        assert caixa["y"] < 1.6 * TELA["height"], slug
        for aba in ("", "simulador/", "historico/"):
            pagina.goto(f"/concessoes/{slug}/{aba}")
            pagina.evaluate("document.querySelectorAll('details').forEach(dobra => dobra.open = true)")
            assert pagina.evaluate("document.documentElement.scrollWidth") <= TELA["width"], (slug, aba)
