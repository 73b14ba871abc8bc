"""Attachments, and the gazette's reference given after the publication."""

from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DatabaseError, connection, transaction
from django.urls import reverse

from portal.arquivos import FalhaDeArmazenamento, sha256
from portal.calculo.datas import formatar_data, por_extenso
from portal.calculo.erros import Conflito, Recusa, SemPermissao
from portal.models import gatilhos
from tarifas.acoes.documentos import anexar_documento, retirar_documento
from tarifas.acoes.gazeta import informar_diario
from tarifas.acoes.publicar import publicar
from tarifas.acoes.republicar import republicar
from tarifas.acoes.verificar import danos_de
from tarifas.calculo.ato import Gazeta
from tarifas.models import Circulacao, DocumentoAnexo
from tarifas.models.publicacao import edicao_atual
from tests.apoio.leitura import texto

NOTA, OUTRA = b"%PDF-1.7 nota %%EOF", b"%PDF-1.7 outra %%EOF"


def _com_nota(f, conteudo=NOTA):
    versao = f.rascunho()
    anexar_documento(f.analista, versao, "Nota Técnica nº 1", "C:\\notas\\NT 1.PDF", conteudo)
    return versao


def test_an_attachment_is_public_only_with_its_act(f, como, client):
    versao = f.rascunho()
    como("analista").post(
        reverse("admin:ato_anexar", args=[versao.pk]), {"arquivo": SimpleUploadedFile("NT.pdf", NOTA)}
    )
    slug = versao.deliberacao.slug
    url = reverse("documento", args=[slug, 1, sha256(NOTA)])
    assert client.get(url).status_code == 404
    f.publicada(versao)
    assert url in client.get(f"/deliberacoes/{slug}/").text
    [documento] = client.get(f"/api/v1/deliberacoes/{slug}/").json()["versoes"][0]["documentos"]
    assert (documento["titulo"], client.get(documento["url"]).content) == ("NT", NOTA)
    assert "Arquivo autêntico" in client.post("/autenticidade/", {"arquivo": SimpleUploadedFile("x", NOTA)}).text
    with pytest.raises(Conflito):
        retirar_documento(f.analista, versao, sha256(NOTA))
    with pytest.raises(DatabaseError), transaction.atomic():
        DocumentoAnexo.objects.all().delete()


def test_replacing_an_attachment_voids_the_approval_and_repeating_it_does_not(f):
    versao = f.aprovada(_com_nota(f))
    for conteudo, estado in ((NOTA, "aprovada"), (OUTRA, "rascunho")):
        anexar_documento(f.analista, versao, "Nota Técnica nº 1", "NT 1.pdf", conteudo)
        versao.refresh_from_db()
        assert (versao.estado, [d.sha256 for d in versao.ato().documentos]) == (estado, [sha256(conteudo)])


@pytest.mark.parametrize(
    ("nome", "conteudo", "causa"),
    [
        ("a.html", b"x", "Envie um"),
        ("a.pdf", b"", "vazio"),
        ("a.pdf", NOTA[:12], "incompleto"),
        ("a.xlsx", b"x", "danif"),
    ],
)
def test_a_bad_attachment_is_refused(f, nome, conteudo, causa):
    with pytest.raises(Recusa, match=causa):
        anexar_documento(f.analista, f.rascunho(), "", nome, conteudo)
    assert not DocumentoAnexo.objects.exists()


def test_a_republication_keeps_the_attachment_and_its_errata_shows_a_new_one(f, client):
    publicada = f.publicada(_com_nota(f))
    nova = republicar(f.analista, publicada, "Nota errada")
    assert edicao_atual(nova).errata.vazia
    anexar_documento(f.analista, nova, "nota tecnica nº 1", "NT 1.pdf", OUTRA)
    assert [campo.campo for campo in f.publicada(nova).publicacao.edicao.errata.campos] == ["Documentos anexos"]
    assert client.get(reverse("documento", args=[nova.deliberacao.slug, 1, sha256(NOTA)])).content == NOTA


def test_a_lost_attachment_stops_the_publication_and_fails_verificar(f):
    publicada, aprovada = f.publicada(_com_nota(f)), f.aprovada(_com_nota(f, OUTRA))
    assert not danos_de(publicada.publicacao)
    for anexo in DocumentoAnexo.objects.all():
        default_storage.delete(anexo.guardado)
    with pytest.raises(FalhaDeArmazenamento, match="ausente"):
        publicar(f.diretor, aprovada)
    assert danos_de(publicada.publicacao)[0].startswith("Nota Técnica nº 1: ")


def test_the_gazette_is_given_later_and_moves_nothing_frozen(f, como, client):
    versao, hoje, analista = f.aprovada(), f.concessao.hoje(), como("analista")
    publicacao, slug = publicar(f.diretor, versao), versao.deliberacao.slug
    congelado = client.get(publicacao.enderecos()["json"]).content
    assert "Referência ainda não informada" in texto(client.get(f"/deliberacoes/{slug}/"))
    assert "Sem a referência do diário" in texto(analista.get("/admin/"))

    analista.post(reverse("admin:ato_diario", args=[versao.pk]), {"diario": "DOE nº 7", "data": formatar_data(hoje)})
    assert f"DOE nº 7, em {formatar_data(hoje)}" in texto(client.get(f"/deliberacoes/{slug}/"))
    assert "Sem a referência do diário" not in texto(analista.get("/admin/"))
    informar_diario(f.analista, versao, "DOE nº 7", hoje)
    with pytest.raises(Recusa, match="Diga por que"):
        informar_diario(f.analista, versao, "DOE nº 8", hoje)
    informar_diario(f.diretor, versao, "DOE nº 8", hoje, "Número errado")

    assert Circulacao.objects.count() == 2
    assert client.get(f"/api/v1/deliberacoes/{slug}/").json()["versoes"][0]["diario"] == "DOE nº 8"
    assert client.get(publicacao.enderecos()["json"]).content == congelado
    assert "(DOE nº 8)" in edicao_atual(republicar(f.analista, versao, "Erro")).aviso_de_republicacao()
    assert not danos_de(publicacao)


def test_a_gazette_that_cannot_be_is_refused(f):
    versao, hoje = f.publicada(), f.concessao.hoje()
    dia = timedelta(days=1)
    for diario, data, causa in (
        ("DOE", hoje + dia, "depois que o diário sair"),
        ("DOE", hoje - dia, "antes disso"),
        (f"DOE de {por_extenso(hoje - dia)}", hoje, "A referência diz"),
    ):
        with pytest.raises(Recusa, match=causa):
            informar_diario(f.analista, versao, diario, data, "Correção")
    with pytest.raises(SemPermissao):
        informar_diario(f.auditor, versao, "DOE", hoje, "Correção")


def test_verificar_names_an_altered_reference(f):
    versao = f.publicada()
    informar_diario(f.analista, versao, "DOE nº 2", f.concessao.hoje(), "Correção")
    connection.check_constraints()
    gatilhos.remover()
    Circulacao.objects.update(diario="DOE nº 3")
    assert "referência do diário" in danos_de(versao.publicacao)[0]


@pytest.mark.parametrize(
    ("diario", "citacao"),
    [
        ("DOE de 15 de setembro de 2025", "DOE de 15 de setembro de 2025"),
        ("DOE, 15.09.2025, p. 3", "DOE, 15.09.2025, p. 3"),
        ("DOE, volume 135, nº 182", "DOE, volume 135, nº 182, em 20/12/2026"),
        ("", "Portal Tarifário, em 20/12/2026"),
    ],
)
def test_a_citation_has_one_date(diario, citacao):
    assert Gazeta(data="2026-12-20", diario=diario).citacao() == citacao
