"""The workflow as a person does it."""

from playwright.sync_api import expect


def passo(pagina, url, nome, **campos):
    pagina.goto(url)
    pagina.get_by_role("link", name=nome, exact=True).click()
    for campo, valor in campos.items():
        pagina.fill(f"[name={campo}]", valor)
    pagina.get_by_role("button", name=nome).click()
    expect(pagina.locator(".aviso.sucesso[role=status]")).to_be_visible(timeout=60_000)


def aprovar(analista, revisor, url):
    analista.goto(url)
    if (justificar := analista.get_by_role("link", name="Justificar os avisos")).count():
        justificar.click()
        analista.wait_for_selector("textarea")
        for caixa in analista.locator("textarea").all():
            caixa.fill("Conferido com a nota técnica.")
        analista.get_by_role("button", name="Gravar").click()
    passo(analista, url, "Enviar para revisão")
    passo(revisor, url, "Aprovar")


def levar_ao_diario(analista, revisor, diretor, url):
    aprovar(analista, revisor, url)
    passo(diretor, url, "Publicar", diario="DOE nº 200")
    expect(diretor.locator("[aria-current=step]")).to_have_text("Publicada")
