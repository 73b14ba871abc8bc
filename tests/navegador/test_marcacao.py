import re

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.navegador

QUADRO = "Degrau;Cód.;Verão;Inverno\n0 a 10;771;1,50;1,75\n10 a 20;772;2,50;2,75\n> 20;773;3,50;3,75\n"
RASCUNHO = """
from tarifas.acoes.criar import Conteudo, criar_deliberacao
necta = Concessao.objects.get(slug="necta")
campos = {"ementa": "Fixa as tarifas.", "vigencia_inicio": necta.hoje()}
print(criar_deliberacao(User.objects.get(username="analista"), necta, Conteudo([]), **campos).pk)
"""


def _colar(pagina, url, texto):
    pagina.goto(url)
    pagina.get_by_label("Ou cole").fill(texto)
    pagina.get_by_role("button", name="Ver a prévia").click()


def test_staff_mark_by_clicking_and_the_next_file_is_read_alone(abrir, instalacao):
    url, pagina = f"/admin/tarifas/versao/{instalacao.python(RASCUNHO)}/importar/", abrir("analista")
    _colar(pagina, url, QUADRO)
    pagina.get_by_role("cell", name="773").click()
    pagina.get_by_role("button", name="Escolher a linha 2").click()
    for coluna, papel in zip("ABCD", ("faixas.faixa", "ignorar", "faixas.variavel", "faixas.variavel"), strict=True):
        pagina.get_by_label(f"Coluna {coluna}").select_option(papel)
    pagina.get_by_label("Título da tabela").fill("Sazonal")
    pagina.keyboard.press("Enter")
    expect(pagina.get_by_role("cell", name="3,75 T2")).to_be_visible()
    pagina.locator("[name=t0-chave]").press("Enter")
    pagina.wait_for_load_state()
    pagina.get_by_role("button", name="Gravar no rascunho").click()
    expect(pagina.get_by_text("Tabelas importadas: 2")).to_be_visible()

    _colar(pagina, url, "\n\n" + QUADRO.replace("3,75", "4,00"))
    expect(pagina.get_by_text("Marcação lembrada")).to_be_visible()
    expect(pagina.locator("[name=t1-celula-variavel]").last).to_have_value(re.compile("^4,00"))
