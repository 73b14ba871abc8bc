import io

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tarifas.acoes.metodos import METODOS
from tarifas.models import Versao
from tests.apoio.formularios import campos
from tests.apoio.leitura import texto, texto_do_pdf

CONCESSOES = {"gas": "necta", "pedagio": "noroeste"}
BASE = "/admin/tarifas/versao/calculos"


@pytest.mark.parametrize("metodo", METODOS.values(), ids=list(METODOS))
def test_every_method_has_a_form_that_survives_being_sent_as_it_is(como, metodo):
    cliente, url = como("auditor"), f"{BASE}/{CONCESSOES.get(metodo.setor, metodo.setor or 'necta')}/{metodo.nome}/"
    resposta = cliente.post(url, campos(cliente.get(url), acao="calcular"))
    assert "Memória de cálculo" in texto(resposta) or "Há um problema" in texto(resposta)
    assert "Criar rascunho" not in texto(resposta)


@pytest.mark.parametrize(
    "caminho",
    [
        "necta/atualizacao-gas",
        "noroeste/pedagio-lote",
        "residuos/residuos",
        "atacado/atacado",
        "energia/energia-processo",
    ],
)
def test_the_form_and_its_template_start_from_the_published_cycle(como, caminho):
    cliente, url = como("analista"), f"{BASE}/{caminho}/?vigencia=31/12/2025"
    modelo = cliente.post(url, campos(cliente.get(url), acao="modelo")).content
    resposta = cliente.post(url, {"acao": "calcular", "planilha": SimpleUploadedFile("m.xlsx", modelo)})
    tabela = resposta.context["comparadas"][0]
    assert {linha[-1] for linha in tabela.linhas} <= {"0,00%", "–"}
    assert tabela.cabecalho[-1] == "Variação"


def test_from_inputs_to_a_published_act_with_its_memoria(como, f, client):
    cliente, url = como("analista"), f"{BASE}/residuos/residuos/"
    resultado = cliente.post(url, campos(cliente.get(url), id_pct="100", acao="calcular"))
    assert "14,92 20,08 +34,58%" in texto(resultado)
    assert "Os dados mudaram" in texto(cliente.post(url, campos(resultado, id_pct="90", acao="criar")))
    criado, de_novo = (cliente.post(url, campos(resultado, acao="criar")) for _ in range(2))
    assert criado.url == de_novo.url
    publicacao = f.publicada(Versao.objects.latest("id")).publicacao
    assert len(publicacao.edicao.revoga) == 1
    assert "2,0084 × 150% = R$ 3,0126/m³" in texto(client.get(f"{publicacao.get_absolute_url()}memoria/"))
    assert "2,0084 × 150% = R$ 3,0126/m³" in texto_do_pdf(client.get(publicacao.enderecos()["pdf"]).content)


def test_a_bad_cell_of_the_template_is_named(como):
    cliente, url = como("analista"), f"{BASE}/atacado/atacado/"
    livro = openpyxl.load_workbook(io.BytesIO(cliente.post(url, campos(cliente.get(url), acao="modelo")).content))
    livro["Municípios"]["C3"] = -5
    livro.save(saida := io.BytesIO())
    resposta = cliente.post(url, {"acao": "calcular", "planilha": SimpleUploadedFile("m.xlsx", saida.getvalue())})
    assert "Municípios, linha 2, Volume por ligação, VL (m³/mês): Deve ser maior que 0." in texto(resposta)


def test_each_method_has_its_own_schema(client):
    caminhos = client.get("/api/v1/schema/").json()["paths"]
    corpos = {str(caminhos[f"/api/v1/calculos/{nome}/"]["post"]["requestBody"]) for nome in METODOS}
    assert len(corpos) == len(METODOS)
