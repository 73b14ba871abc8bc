import pytest
from playwright.sync_api import expect

from tests.navegador.passos import levar_ao_diario

pytestmark = pytest.mark.navegador


def test_a_newcomer_runs_the_reajuste_that_is_due_and_finds_a_year_of_repasses(abrir):
    analista = abrir("analista")
    analista.get_by_role("link", name="Reajustes", exact=True).first.click()
    analista.get_by_role("link", name="Executar ou simular Resíduos Sólidos Regionais").click()
    analista.get_by_role("button", name="Executar o reajuste").click()
    analista.get_by_role("link", name="Abrir o rascunho").click()
    levar_ao_diario(analista, abrir("revisor"), abrir("diretor"), analista.url)

    empresa = abrir("concessionaria")
    empresa.get_by_role("link", name="Resíduos Sólidos Regionais").click()
    expect(empresa.get_by_role("link", name="Corrigir")).to_have_count(12)
    empresa.get_by_role("link", name="Fiscalização de 10/2025").click()
    expect(empresa.get_by_role("heading", name="Ajuste 1")).to_contain_text("184,00")
    empresa.goto("/concessoes/residuos/")
    expect(empresa.locator("main")).to_contain_text("desde 01/01/2026")
