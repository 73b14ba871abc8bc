import io
import zipfile

import pytest
from django.contrib.auth.models import User
from django.core import mail
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from concessoes.models import Vinculo
from portal.acoes.tokens import criar_token
from portal.calculo.erros import Recusa
from tarifas.acoes.editar import editar_texto, gravar_tabelas
from tarifas.acoes.republicar import republicar
from tarifas.acoes.verificar import verificar
from tarifas.documentos.word import gerar_docx
from tarifas.leitura import ler_tabelas
from tarifas.models import Versao
from tarifas.models.publicacao import edicao_atual
from tests.apoio.fabrica import tabela
from tests.apoio.formularios import campos
from tests.apoio.word import abrir, conferir_igual, exemplo, textos

V1, V2 = (f"/deliberacoes/arsesp-1712/versoes/{n}/" for n in (1, 2))


def _celulas(quadro, linha):
    return [celula.text for celula in quadro.rows[linha].cells]


def test_the_act_has_real_styles_tables_and_properties(client, db):
    resposta = client.get(f"{V1}ato.docx")
    assert resposta["Content-Type"].endswith("wordprocessingml.document")
    documento, edicao = abrir(resposta.content), exemplo()
    assert textos(documento, "Epígrafe") == [edicao.titulo]
    assert textos(documento, "Inciso") == [str(d) for d in edicao.dispositivos if d.nivel == 2]
    assert documento.styles["Título do anexo"].base_style.name == "Heading 1"
    assert len(documento.tables) == len(edicao.tabelas)
    primeira = documento.tables[0]
    assert _celulas(primeira, 1) == ["1", "Até 6,00", "30,53", "3,930388"]
    assert primeira.rows[0]._tr.xpath("w:trPr/w:tblHeader")
    assert primeira.cell(1, 3).paragraphs[0].alignment == 2
    secao, propriedades = documento.sections[0], documento.core_properties
    assert (round(secao.page_width.mm), round(secao.page_height.mm), propriedades.language) == (210, 297, "pt-BR")
    assert (propriedades.title, propriedades.created.date()) == (edicao.titulo, edicao.publicacao.data)
    assert "Contém dados ilustrativos" in secao.footer.paragraphs[0].text
    assert not any("teto-residencial" in p.text or "MINUTA" in p.text for p in documento.paragraphs)


def test_its_bytes_depend_on_the_frozen_content_alone(client, db):
    conteudo = client.get(f"{V2}ato.docx").content
    assert conteudo == gerar_docx(exemplo(versao=2), exemplo())
    assert {membro.date_time[0] for membro in zipfile.ZipFile(io.BytesIO(conteudo)).infolist()} == {1980}


def test_it_is_linked_from_the_page_the_api_and_the_admin(client, como):
    assert f"{V2}ato.docx" in client.get(V2).text
    versao = client.get("/api/v1/deliberacoes/arsesp-1712/").json()["versoes"][1]
    assert versao["docx"].endswith(f"{V2}ato.docx")
    assert versao["arquivos"].keys() == {"pdf", "xlsx", "csv", "json"}
    publicada, auditor = Versao.objects.get(deliberacao__slug="arsesp-1712", numero=2), como("auditor")
    endereco = reverse("admin:ato_docx", args=[publicada.pk])
    assert endereco in auditor.get(publicada.get_absolute_url()).text
    assert auditor.get(endereco).url == f"{V2}ato.docx"


def test_a_draft_is_marked_on_every_page_and_is_not_public(f, client, como):
    minuta = f.rascunho()
    (secao,) = abrir(como("analista").get(reverse("admin:ato_docx", args=[minuta.pk])).content).sections
    assert secao.header.paragraphs[0].text.startswith("MINUTA")
    assert not secao.different_first_page_header_footer
    assert client.get(f"/deliberacoes/{minuta.deliberacao.slug}/versoes/1/ato.docx").status_code == 404


def test_a_retificacao_from_the_admin_to_the_public(f, client, como, trabalhar):
    interessado = User.objects.create_user("empresa", "empresa@example.org")
    Vinculo.objects.create(conta=interessado, concessionaria=f.concessao.concessionaria)
    original, analista = f.publicada(), como("analista")
    passo = reverse("admin:ato_passo", args=[original.pk, "republicar"])
    assert 'name="retificacao"' in analista.get(passo).text
    analista.post(passo, campos(analista.get(passo), motivo_republicacao="Erro no preço", retificacao="on"))
    nova = original.deliberacao.versoes.get(numero=2)
    gravar_tabelas(f.analista, nova, [tabela(preco="2.100000")], "Correção")
    publicacao = f.publicada(nova).publicacao
    pagina = publicacao.get_absolute_url()

    aviso = client.get(f"{pagina}ato.docx").content
    documento = abrir(aviso)
    assert (textos(documento, "Título do aviso"), textos(documento, "Epígrafe")) == (["Retificação"], [])
    assert _celulas(documento.tables[0], 2) == ["1", "Até 10,00", "2,000000", "Até 10,00", "2,100000"]
    with pytest.raises(Recusa, match="é uma retificação"):
        ler_tabelas(aviso)
    conferir_igual(ler_tabelas(client.get(f"{pagina}inteiro-teor.docx").content), publicacao.edicao)

    assert "Ato retificado em" in client.get(pagina).text
    assert "Retificação por incorreção" in client.get(f"{pagina}errata/").text
    assert "Retificação: Deliberação AGT" in client.get("/feed.atom").text
    assert client.get("/api/v1/concessoes/teste/fatura/?tabela=geral&volume=10").json()["total"] == "21.00"
    trabalhar()
    assert sum("Retificação: Deliberação AGT" in mensagem.subject for mensagem in mail.outbox) == 1
    assert not verificar().danos
    assert not republicar(f.analista, nova, "Outro erro").retificacao


def test_staff_change_their_mind_and_the_default_is_left_out_of_the_json(f, como):
    publicada, analista = f.publicada(), como("analista")
    api = Client(headers={"Authorization": f"Bearer {criar_token(f.analista, 'teste')}"})
    corpo = {"motivo_republicacao": "Erro", "retificacao": True}
    minuta = api.post(f"/api/v1/minutas/{publicada.pk}/republicar/", corpo, "application/json").json()
    assert minuta["conteudo"]["retificacao"] is True
    texto = reverse("admin:ato_texto", args=[minuta["id"]])
    enviados = campos(analista.get(texto), motivo="Sai inteiro", artigos="Art. 1º Fixa.")
    assert enviados.pop("retificacao") == ["on"]
    analista.post(texto, enviados)
    assert "retificacao" not in api.get(f"/api/v1/minutas/{minuta['id']}/").json()["conteudo"]
    with pytest.raises(Recusa, match="Só se retifica um ato já publicado"):
        editar_texto(f.analista, f.rascunho(), "Engano", retificacao=True)


@pytest.mark.parametrize(
    "slug", ["arsesp-1712", "agex-1", pytest.param("agex-2", marks=pytest.mark.demorado), "agex-4", "agex-8"]
)
def test_uploaded_unchanged_onto_a_republication_it_gives_an_empty_errata(f, como, slug):
    publicada, analista = Versao.objects.filter(deliberacao__slug=slug).latest("numero"), como("analista")
    nova = republicar(f.analista, publicada, "Conferência")
    editar_texto(f.analista, nova, "Engano", ementa="Outra.")
    arquivo = SimpleUploadedFile("ato.docx", analista.get(publicada.publicacao.docx).content)
    pagina = analista.post(reverse("admin:ato_substituir", args=[nova.pk]), {"arquivo": arquivo})
    resposta = analista.post(pagina.request["PATH_INFO"], campos(pagina))
    assert resposta.status_code == 302, resposta.text[resposta.text.find("<main") :][:6000]
    nova.refresh_from_db()
    assert edicao_atual(nova).errata.vazia, edicao_atual(nova).errata
