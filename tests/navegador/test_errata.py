import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.navegador
FORA_DA_TELA = """() => [...document.querySelectorAll('main table')]
    .filter(tabela => tabela.getBoundingClientRect().right > innerWidth).length"""


def test_what_the_errata_changed_is_one_tap_away_on_a_phone(abrir):
    pagina = abrir(viewport={"width": 390, "height": 844})
    pagina.goto("/deliberacoes/arsesp-1712/")
    atalho = pagina.get_by_role("link", name="Veja o que a errata mudou")
    expect(atalho).to_be_in_viewport(ratio=1)
    atalho.click()
    expect(pagina.locator(".manchete")).to_contain_text("de 17 tabelas")
    for resposta in (".manchete", ".contas-do-ato li"):
        expect(pagina.locator(resposta).first).to_be_in_viewport(ratio=1)
    assert pagina.evaluate("document.documentElement.scrollHeight") < 4000
    pagina.evaluate("document.querySelectorAll('details').forEach(dobra => dobra.open = true)")
    expect(pagina.get_by_role("row", name="Até 6 30,53 31,16 +2,06%")).to_be_visible()
    assert pagina.evaluate(FORA_DA_TELA) == 0
