import pytest
from playwright.sync_api import expect

from tests.apoio.instalacao import Instalacao
from tests.navegador.passos import levar_ao_diario

pytestmark = pytest.mark.navegador


@pytest.fixture
def instalacao(tmp_path):
    with Instalacao(tmp_path) as vazia:
        vazia.opcoes = ["--sem-exemplos"]
        yield vazia


def test_an_empty_installation_reaches_its_first_publication_with_no_shell(abrir, instalacao):
    pagina = abrir("administrador")
    pagina.get_by_role("link", name="Nova concessão").click()
    pagina.get_by_role("link", name="Resíduos sólidos").click()
    dados = {
        "agencia-sigla": "AGV",
        "agencia-nome": "Agência do Vale",
        "concessionaria-nome": "Limpeza do Vale S.A.",
        "concessionaria-nome_curto": "Limpeza do Vale",
        "concessao-nome": "Resíduos do Vale",
        "concessao-slug": "vale",
        "concessao-contrato": "Contrato 1/2025",
        "concessao-inicio": "01/01/2025",
        "concessao-data_base": "01/01/2025",
    }
    for nome, valor in dados.items():
        pagina.fill(f"[name={nome}]", valor)
    pagina.get_by_role("button", name="Cadastrar").click()
    passos = pagina.url

    pagina.get_by_role("link", name="Criar uma conta").click()
    instalacao.senhas["diretoria"] = "uma senha bem comprida"
    for nome, valor in {
        "username": "diretoria",
        **{f"password{n}": instalacao.senhas["diretoria"] for n in (1, 2)},
    }.items():
        pagina.fill(f"[name={nome}]", valor)
    pagina.get_by_label("diretor", exact=True).check()
    pagina.get_by_role("button", name="Salvar", exact=True).click()

    pagina.goto(passos)
    pagina.get_by_role("link", name="Calcular as tarifas").click()
    pagina.fill("[name=base]", "2,0084")
    pagina.fill("[name=id_pct]", "100")
    pagina.get_by_role("button", name="Calcular").click()
    pagina.get_by_role("button", name="Criar rascunho").click()
    diretoria = abrir("diretoria")
    levar_ao_diario(pagina, diretoria, diretoria, pagina.url)

    visitante = abrir(java_script_enabled=False)
    visitante.get_by_role("link", name="Resíduos do Vale", exact=True).click()
    visitante.get_by_role("link", name="Simulador").click()
    visitante.get_by_label("Categoria").select_option(label="Residencial")
    visitante.get_by_label("Água no último mês").fill("10")
    visitante.get_by_role("button", name="Simular").click()
    expect(visitante.locator(".total")).to_have_text("R$ 20,08")
