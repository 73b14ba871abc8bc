import pytest
from playwright.sync_api import expect

from tests.navegador.passos import aprovar, levar_ao_diario

pytestmark = pytest.mark.navegador


def test_an_approved_reajuste_is_stopped_by_a_corrected_index_recalculated_and_published(abrir):
    analista, revisor, diretor = map(abrir, ("analista", "revisor", "diretor"))
    analista.get_by_role("link", name="Reajustes", exact=True).first.click()
    analista.get_by_role("link", name="Executar ou simular Resíduos Sólidos Regionais").click()
    analista.get_by_role("button", name="Executar o reajuste").click()
    analista.get_by_role("link", name="Abrir o rascunho").click()
    expect(analista.locator(".texto-legal")).to_contain_text("de 01/2025 a 12/2025, é de 4,26%")
    aprovar(analista, revisor, url := analista.url)

    analista.goto("/admin/concessoes/valordeindice/?q=IPCA+2025")
    analista.get_by_role("link", name="12/2025").click()
    analista.get_by_label("Número-índice").fill("7.413,29")
    analista.get_by_label("Motivo da alteração").fill("Erro de digitação")
    analista.get_by_role("button", name="Salvar", exact=True).click()
    analista.get_by_role("button", name="Confirmar e gravar").click()  # the month also moves repasses
    expect(analista.locator(".aviso.sucesso[role=status]")).to_be_visible()

    diretor.goto(url)
    diretor.get_by_role("link", name="Publicar", exact=True).click()
    diretor.fill("[name=diario]", "DOE nº 200")
    diretor.get_by_role("button", name="Publicar").click()
    expect(diretor.get_by_role("alert")).to_contain_text("era 7.403,29, e agora é 7.413,29 (alteração de Analista")

    analista.goto(url)
    analista.get_by_role("button", name="Recalcular e ver o que mudou").click()
    expect(analista.get_by_role("group", name="Texto")).to_contain_text("é de 4,41%")
    levar_ao_diario(analista, revisor, diretor, url)
    diretor.get_by_role("link", name="Página pública").click()
    expect(diretor.locator("main")).to_contain_text("é de 4,41%")
