"""In Chromium, whose content policy would stop a form that led to the provider."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.apoio.diretorio import provedor_no_ar

pytestmark = pytest.mark.navegador


@pytest.fixture
def provedor(instalacao):
    with provedor_no_ar() as provedor:
        variaveis = {"EMISSOR": provedor.url, "CLIENTE": "portal", "SEGREDO": "segredo", "PAPEIS": "tarifas=analista"}
        instalacao.ambiente |= {f"PORTAL_OIDC_{nome}": valor for nome, valor in variaveis.items()}
        yield provedor


def test_a_local_account_is_linked_and_then_signs_in_through_the_provider(provedor, instalacao, abrir):
    def seguir(pagina, rotulo):
        assert not Axe().run(pagina).violations_count
        pagina.route(lambda url: not url.startswith("http://127.0.0.1:"), lambda rota: rota.abort())
        pagina.get_by_role("link", name=rotulo).click()
        pagina.locator("input[name=sub]").first.fill("s1")
        pagina.keyboard.press("Enter")

    provedor.cadastrar("s1", groups=["tarifas"])
    pagina = abrir("revisor")
    pagina.goto("/conta/")
    pagina.get_by_role("link", name="Vincular").click()
    pagina.get_by_label("Sua senha").fill(instalacao.senhas["revisor"])
    pagina.get_by_role("button", name="Continuar").click()
    seguir(pagina, "Continuar com a conta institucional")
    expect(pagina.get_by_text("Vínculo feito.")).to_be_visible(timeout=30_000)

    pagina = abrir()
    pagina.goto("/conta/")
    seguir(pagina, "Entrar com a conta institucional")
    expect(pagina.get_by_text("Analista, revisor, equipe")).to_be_visible(timeout=30_000)
