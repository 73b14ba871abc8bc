from decimal import ROUND_HALF_UP
from decimal import Decimal as D
from math import prod

import pytest
from playwright.sync_api import expect

from tarifas.exemplos.base import figuras
from tests.navegador.passos import levar_ao_diario

pytestmark = pytest.mark.navegador

NOME = "Águas do Vale"
TABELA = "Residencial\nFaixa (m³);Tarifa (R$/m³)\nAté 10;3,12\nAcima de 10;7,485\nO cálculo é em cascata."
IPCA_DE_MAIO = {2021: D("5739.56"), 2022: D("6412.88"), 2023: D("6665.28")}


def _fator(ano):
    """70% of the IPCA and 30% of the IGP-M, from June to May, less a fator X of 0,5."""
    igpm = {int(x["ano"]): x for x in figuras("indices.csv") if (x["indice"], x["medida"]) == ("IGP-M", "variacao_pct")}
    acumulado = prod(1 + D(igpm[ano - (mes > 5)][f"{mes:02}"]) / 100 for mes in range(1, 13))
    return D("0.7") * IPCA_DE_MAIO[ano] / IPCA_DE_MAIO[ano - 1] + D("0.3") * acumulado - D("0.005")


def _cadastrar(pagina):
    pagina.goto("/admin/")
    pagina.get_by_role("link", name="Nova concessão").first.click()
    pagina.get_by_role("link", name="Água e esgoto").first.click()
    dados = {"agencia-sigla": "AGV", "agencia-nome": "Agência do Vale", "concessao-nome": NOME}
    dados |= {"concessionaria-nome": "Vale S.A.", "concessionaria-nome_curto": "Vale", "concessao-slug": "vale"}
    dados |= {"concessao-contrato": "1/2021", "concessao-inicio": "01/07/2021", "concessao-data_base": "01/07/2021"}
    pagina.get_by_text("Informar agora o fator X").click()
    for nome, valor in (dados | {"fator_x_pct-valor": "0,5"}).items():
        pagina.fill(f"[name={nome}]", valor)
    pagina.get_by_role("button", name="Cadastrar").click()

    pagina.get_by_role("link", name="Reajustes", exact=True).first.click()
    pagina.get_by_role("link", name="Ver as regras").click()
    pagina.get_by_role("link", name=NOME).click()
    for n, (indice, peso) in enumerate([("IPCA", "70"), ("IGP-M", "30")]):
        linha = f"[name=parcelas_da_formula-{n}-%s]"
        if not pagina.locator(linha % "indice").count():
            pagina.locator("#parcelas_da_formula-group .add-row a").click()
        pagina.select_option(linha % "indice", label=indice)
        pagina.fill(linha % "peso_pct", peso)
        pagina.fill(linha % "vigente_desde", "01/07/2021")
    pagina.get_by_label("Motivo da alteração").fill("Cláusula de reajuste")
    pagina.get_by_role("button", name="Salvar", exact=True).click()
    expect(pagina.locator(".aviso.sucesso")).to_be_visible()


def _colar(pagina):
    pagina.get_by_role("link", name="Deliberações").first.click()
    pagina.get_by_role("link", name="Nova deliberação").click()
    pagina.get_by_label("Concessão").select_option(label=NOME)
    pagina.get_by_label("Início da vigência").fill("01/07/2021")
    pagina.get_by_label("Ementa").fill("Fixa as tarifas.")
    pagina.get_by_role("button", name="Criar rascunho").click()
    pagina.get_by_role("link", name="Importar de arquivo ou colar").click()
    pagina.get_by_label("Ou cole").fill(TABELA)
    pagina.get_by_role("button", name="Ver a prévia").click()
    pagina.get_by_role("button", name="Gravar no rascunho").click()
    expect(pagina.get_by_text("Tabelas importadas: 1")).to_be_visible()


def _da_varredura(pagina, data_base):
    pagina.get_by_role("link", name="Reajustes", exact=True).first.click()
    pagina.get_by_role("button", name="Verificar agora").click()
    previsto = pagina.get_by_role("listitem").filter(has_text=NOME).filter(has_text=data_base)
    previsto.locator("a:has(.etiqueta)").click()
    pagina.get_by_role("link", name="Abrir o rascunho").click()


def test_a_new_water_concession_goes_through_two_cycles_one_of_them_postponed(abrir):
    analista, revisor, diretor = map(abrir, ("analista", "revisor", "diretor"))
    _cadastrar(abrir("administrador"))
    _colar(analista)
    levar_ao_diario(analista, revisor, diretor, analista.url)

    _da_varredura(analista, "01/07/2022")
    analista.get_by_role("link", name="Editar o texto").click()
    analista.get_by_label("Início da vigência").fill("16/12/2022")
    artigos = analista.locator("[name=artigos]")
    artigos.fill(artigos.input_value().replace("1º de julho de 2022", "16 de dezembro de 2022"))
    analista.get_by_label("Motivo da alteração").fill("Adiado pelo poder concedente")
    analista.get_by_role("button", name="Gravar").click()
    expect(analista.locator(".texto-legal")).to_contain_text("de 06/2021 a 05/2022")
    levar_ao_diario(analista, revisor, diretor, analista.url)

    _da_varredura(analista, "01/07/2023")
    expect(analista.locator(".texto-legal")).to_contain_text("de 06/2022 a 05/2023")
    expect(analista.locator("main")).to_contain_text("Há menos de 12 meses entre o início deste reajuste")
    levar_ao_diario(analista, revisor, diretor, analista.url)

    diretor.goto("/concessoes/vale/")
    for preco in map(D, ("3.12", "7.485")):
        esperado = (preco * _fator(2022) * _fator(2023)).quantize(preco, ROUND_HALF_UP)
        expect(diretor.get_by_role("cell", name=str(esperado).replace(".", ","), exact=True)).to_be_visible()
