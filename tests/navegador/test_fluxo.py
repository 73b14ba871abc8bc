import pytest
from playwright.sync_api import expect

from concessoes.models.cadastro import hoje_em
from tests.apoio.leitura import texto_do_pdf
from tests.navegador.passos import levar_ao_diario, passo

pytestmark = pytest.mark.navegador


def _mudar_preco(pagina, preco):
    pagina.get_by_role("link", name="Editar teto-termoeletricas").click()
    pagina.get_by_label("Termo variável, linha 1").fill(preco)
    pagina.get_by_label("Motivo da alteração").fill("Novo custo")
    pagina.get_by_role("button", name="Gravar").click()


def test_three_accounts_publish_and_republish_and_anyone_downloads(abrir):
    analista, revisor, diretor = abrir("analista"), abrir("revisor"), abrir("diretor")
    analista.get_by_role("link", name="Deliberações").first.click()
    analista.get_by_role("link", name="Nova deliberação").click()
    analista.get_by_label("Concessão").select_option(label="Necta Gás Natural")
    analista.get_by_label("Número").fill("1.800")
    analista.get_by_label("Início da vigência").fill(f"{hoje_em('America/Sao_Paulo'):%d/%m/%Y}")
    analista.get_by_label("Ementa").fill("Atualiza as tarifas.")
    analista.get_by_role("button", name="Criar rascunho").click()
    _mudar_preco(analista, "2,500000")
    levar_ao_diario(analista, revisor, diretor, analista.url)

    passo(analista, analista.url, "Republicar", motivo_republicacao="Erro na tabela das termoelétricas")
    _mudar_preco(analista, "2,450000")
    expect(analista.locator("table.confronto ins")).to_have_text("2,450000")
    levar_ao_diario(analista, revisor, diretor, analista.url)

    anonimo = abrir(java_script_enabled=False)
    anonimo.get_by_role("link", name="Necta Gás Natural", exact=True).click()
    expect(anonimo.locator("#teto-termoeletricas")).to_contain_text("2,450000")
    with anonimo.expect_download() as baixado:
        anonimo.get_by_role("link", name="PDF").click()
    assert baixado.value.suggested_filename.startswith("necta-vigentes-")
    assert "2,450000" in texto_do_pdf(baixado.value.path().read_bytes())
    anonimo.goto("/deliberacoes/arsesp-1800/")
    with anonimo.expect_download() as baixado:
        anonimo.get_by_role("link", name="PDF").first.click()
    assert baixado.value.suggested_filename == "arsesp-1800-v2.pdf"
    assert "1 Único 2,500000 Único 2,450000" in texto_do_pdf(baixado.value.path().read_bytes())
