import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

SEM_REDE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def _da_politica(mensagem):
    """A breach by the page. One with no address is by a script that a test injected, as axe is."""
    return "Content Security Policy" in mensagem.text and bool(mensagem.location["url"])


@pytest.fixture
def abrir(instalacao):
    """Open a page on a running installation, signed in as an example account or as nobody."""
    if not (chromium := os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")):
        pytest.skip("Chromium is not on PATH")
    erros = []
    with instalacao.no_ar(*getattr(instalacao, "opcoes", ())) as url, sync_playwright() as playwright:
        navegador = playwright.chromium.launch(executable_path=chromium, args=SEM_REDE)

        def _abrir(conta=None, **opcoes):
            pagina = navegador.new_context(base_url=url, locale="pt-BR", **opcoes).new_page()
            pagina.set_default_timeout(60_000)
            pagina.on("pageerror", lambda erro: erros.append(erro))
            pagina.on("console", lambda m: _da_politica(m) and erros.append((pagina.url, m.text)))
            pagina.goto("/entrar/" if conta else "/")
            if conta:
                pagina.get_by_label("Usuário").fill(conta)
                pagina.get_by_label("Senha").fill(instalacao.senhas[conta])
                pagina.get_by_role("button", name="Entrar").click()
            return pagina

        yield _abrir
        navegador.close()
    assert not erros, "\n".join(map(str, erros))
