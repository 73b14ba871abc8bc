"""From a PCAT to a draft, through the pages."""

import io
import zipfile

from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from concessoes.models import Concessao
from portal.models import Envio, Execucao
from tarifas.acoes.comentar import comentarios_de
from tarifas.acoes.pcat.recalculo import TAREFA
from tarifas.models import Versao
from tests.apoio.compartilhado import compartilhado
from tests.apoio.leitura import texto
from tests.apoio.recalculo import recalculo_pronto

RASCUNHO = {"vigencia": "30/11/2023", "natureza": "reajuste"}


def _ler(cliente, url):
    return " ".join(texto(cliente.get(url)).split())


def _enviar(cliente, conteudo, slug="energia"):
    dados = {
        "concessao": Concessao.objects.get(slug=slug).pk,
        "arquivo": SimpleUploadedFile("PCAT_Cedrap.xlsx", conteudo),
    }
    return cliente.post(reverse("admin:pcat_enviar"), dados)


def _pronto(**opcoes):
    return reverse("admin:pcat", args=[recalculo_pronto(User.objects.get(username="analista"), **opcoes).pk])


def test_a_workbook_is_recomputed_and_outlives_its_upload(como, trabalhar):
    cliente = como("analista")
    url = _enviar(cliente, compartilhado("data/aneel/pcat_cedrap.xlsx").read_bytes()).url
    assert "<progress" in cliente.get(url).text
    trabalhar()
    pagina = _ler(cliente, url)
    partes = ["Efeito médio +26,52%", "Efeito por subgrupo", "Confronto", "Subsídios", "Tarifas de aplicação"]
    assert sorted(partes, key=pagina.index) == partes
    assert "pode não ser de" not in pagina
    Envio.objects.update(apagado=True)
    cliente.post(reverse("admin:execucao_repetir", args=[Execucao.objects.get(tarefa=TAREFA).pk]))
    trabalhar()
    assert partes[0] in _ler(cliente, url)


def test_a_workbook_that_lacks_a_sheet_fails_by_its_name(como, trabalhar):
    cliente, copia = como("analista"), io.BytesIO()
    with zipfile.ZipFile(compartilhado("data/aneel/pcat_cedrap.xlsx")) as de, zipfile.ZipFile(copia, "w") as para:
        for nome in de.namelist():
            para.writestr(nome, de.read(nome).replace(b'name="TR TUSD"', b'name="Outra"'))
    url = _enviar(cliente, copia.getvalue()).url
    trabalhar()
    assert all(trecho in _ler(cliente, url) for trecho in ("Falhou", "TR TUSD", "Enviar outra planilha"))


def test_only_who_runs_things_uploads_and_only_for_electricity(como):
    assert _enviar(como("revisor"), b"x").status_code == 403
    assert "concessao" in _enviar(como("analista"), b"x", "necta").context["form"].errors
    assert como("revisor").post(_pronto(), RASCUNHO).status_code == 403


def test_scenarios_stand_beside_the_workbook_and_never_compound(como, trabalhar):
    cliente, url = como("analista"), _pronto()
    maior = cliente.post(f"{url}cenario/", {"mercado_1": "250"}).url
    assert cliente.post(f"{url}cenario/", {"mercado_1": "250"}).url == maior
    trabalhar()
    assert "B1, Convencional, MWh 210,00 105,00 -50,00% 340,00 170,00 -50,00%" in _ler(cliente, maior)
    mais_caro = cliente.post(f"{maior}cenario/", {"mercado_1": "62,5", "custo_1": "500.000"}).url
    trabalhar()
    pagina = _ler(cliente, mais_caro)
    assert "+13,60% no cenário; +10,00% com os dados da planilha" in pagina
    assert "Custo de Energia: de R$ 340.000,00 para R$ 500.000,00" in pagina
    aberta = _ler(cliente, f"{mais_caro}tarifas/1/")
    assert "Distribuição 1,000000 160,000000 160,000000 8,000000 168,000000 210,000000" in aberta
    assert "TE – Energia – Fator econômico" in aberta
    assert cliente.post(f"{mais_caro}cenario/", {"custo_1": "340.000,00", "mercado_0": "0"}).url == url
    assert cliente.get(f"{url}tarifas/3/").status_code == 404
    erros = cliente.post(f"{url}cenario/", {"mercado_0": "-100", "custo_0": "muito"}).context["form"].errors
    assert set(erros) == {"mercado_0", "custo_0"}


def test_one_draft_has_every_author_as_editor_and_tells_the_reviewer_the_warnings(como, trabalhar):
    divergencia = {"local": "TABELAS REH!E9", "planilha": "1210.01", "portal": "210.00"}
    url, quem_rascunha = _pronto(arquivo="CELPE.xlsx", divergencias=[divergencia]), como("administrador")
    pagina = _ler(quem_rascunha, url)
    assert "pode não ser de CEDRAP" in pagina
    assert "TABELAS REH!E9 1.210,01 210,00" in pagina
    primeiro = como("arquivista").post(f"{url}cenario/", {"custo_1": "400000"}).url
    trabalhar()
    segundo = quem_rascunha.post(f"{primeiro}cenario/", {"custo_1": "400000", "custo_0": "190000"}).url
    trabalhar()
    antes = Versao.objects.count()
    assert quem_rascunha.post(segundo, RASCUNHO).url == quem_rascunha.post(segundo, RASCUNHO).url
    assert Versao.objects.count() == antes + 1
    versao = Versao.objects.latest("pk")
    assert {conta.username for conta in versao.editores.all()} >= {"analista", "arquivista", "administrador"}
    assert [(x["tusd"], x["te"]) for x in versao.calculo["tabelas"][0]["linhas"]] == [("200.00", "400.00")] * 2
    (comentario,) = comentarios_de(versao)
    assert all(trecho in comentario.detalhe for trecho in ("CELPE", "Custo de Energia", "o portal: 1."))


def test_another_distributor_is_told_by_its_number_or_else_by_the_name_of_its_file(como):
    cliente = como("revisor")
    for arquivo, numero, avisa in [
        ("cedrapina.xlsx", 7, True),
        ("PCAT CEDRAP 2022.xlsx", 1, False),
        ("sem nome.xlsx", 1, False),
        ("PCAT CEDRAP 2023.xlsx", 2, True),
    ]:
        assert ("pode não ser de CEDRAP" in _ler(cliente, _pronto(arquivo=arquivo, numero=numero))) is avisa, arquivo
