"""Deliberação 1.712 as the public gets it."""

import csv
import hashlib
import io
from datetime import date

import openpyxl
import pytest

from portal.models import Evento
from tests.apoio.compartilhado import caso, contem
from tests.apoio.fabrica import tabela
from tests.apoio.leitura import comando, texto, texto_do_pdf

NECTA = "/api/v1/concessoes/necta"
pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("consulta", "linhas", "versao", "total"), [("", 70, 2, "70319.24"), ("conhecido_em=2025-09-16", 77, 1, "71215.62")]
)
def test_tables_and_bill_now_and_as_known_then(client, consulta, linhas, versao, total):
    tabelas = client.get(f"{NECTA}/tabelas/?{consulta}").json()["tabelas"]
    assert sum(len(t["linhas"]) for t in tabelas) == linhas
    assert {(t["deliberacao"], t["versao"]) for t in tabelas} == {("arsesp-1712", versao)}
    assert client.get(f"{NECTA}/fatura/?tabela=teto-industrial&volume=20000&{consulta}").json()["total"] == total


@pytest.mark.parametrize(("nome", "consulta"), [("republicada", ""), ("original", "conhecido_em=2025-09-16")])
def test_every_cell_is_the_published_one(client, nome, consulta):
    esperadas, tabelas = caso(f"1712-{nome}"), client.get(f"{NECTA}/tabelas/?{consulta}").json()["tabelas"]
    assert contem(tabelas, esperadas) == esperadas
    assert [t["linhas"] for t in tabelas] == [t["linhas"] for t in esperadas]


@pytest.mark.parametrize(
    ("caminho", "status", "campo"),
    [
        ("tabelas/?em=2025-09-09", 404, None),
        ("tabelas/?conhecido_em=2025-09-14", 404, None),
        ("tabelas/?em=ontem", 400, "em"),
        ("fatura/?tabela=teto-gnv&volume=1", 400, "classe"),
        ("fatura/?tabela=teto-gnv&volume=NaN", 400, "volume"),
        ("fatura/?tabela=interconexao&volume=1", 404, "tabela"),
    ],
)
def test_errors_have_one_shape(client, caminho, status, campo):
    resposta = client.get(f"{NECTA}/{caminho}")
    assert resposta.status_code == status
    assert [c["campo"] for c in resposta.json()["campos"]] == ([campo] if campo else [])


def test_the_errata(client):
    errata = client.get("/api/v1/deliberacoes/arsesp-1712/versoes/2/errata/").json()
    tabelas = errata["tabelas"]
    assert ({t["chave"] for t in tabelas["excluidas"]}, tabelas["incluidas"]) == (
        {"margem-interruptivel", "interconexao"},
        [],
    )
    assert len(tabelas["alteradas"]) == 17
    assert [t["chave"] for t in tabelas["alteradas"] if t["regra_antes"] != t["regra_depois"]] == ["teto-gnc"]
    mudancas = {(d["dispositivo"], d["tipo"]) for d in errata["dispositivos"]}
    assert {
        ("Art. 1º, inciso IV", "incluido"),
        ("Art. 1º, inciso V", "renumerado"),
        ("Art. 1º, § 4º", "incluido"),
    } < mudancas


def test_files_of_both_versions(client):
    versoes = client.get("/api/v1/deliberacoes/arsesp-1712/").json()["versoes"]
    assert [v["publicada_em"] for v in versoes] == ["2025-09-15", "2025-09-22"]
    original, nova = ({f: client.get(url).content for f, url in v["arquivos"].items()} for v in versoes)
    assert hashlib.sha256(nova["json"]).hexdigest() == versoes[1]["sha256"]
    assert "Leia-se" not in texto_do_pdf(original["pdf"])
    assert "2 > 5.000,00 a 50.000,00 2.751,84 3,423189 > 5.000,00 a 50.000,00 1.312,12 3,450356" in texto_do_pdf(
        nova["pdf"]
    )
    assert nova["csv"].startswith(b"\xef\xbb\xbftabela;")
    assert "teto-industrial;2;50000,00;1312,12;3,450356;" in nova["csv"].decode()
    folha = openpyxl.load_workbook(io.BytesIO(nova["xlsx"]))["teto-industrial"]
    assert ("2", 50000, 1312.12, 3.450356) in folha.iter_rows(values_only=True)


def test_banners(client):
    assert "Ato republicado em 22/09/2025" in texto(client.get("/concessoes/necta/"))
    assert "Esta versão foi substituída" in texto(client.get("/deliberacoes/arsesp-1712/versoes/1/"))
    assert "Ato revogado desde 10/09/2025" in texto(client.get("/deliberacoes/arsesp-1692/"))


def test_drafts_never_show(client, f):
    f.aprovada(f.rascunho(numero=5, ementa="Segredo"))
    for url in ("/deliberacoes/agt-5/", "/api/v1/deliberacoes/agt-5/", "/api/v1/concessoes/teste/tabelas/"):
        assert client.get(url).status_code == 404
    assert "Segredo" not in texto(client.get("/")) + texto(client.get("/concessoes/teste/"))


def test_users_text_stays_text_and_negative_numbers_stay_numbers(client, f):
    hostil = '=1+1 <b>#panic("x")</b> $a$'
    valores = tabela(tipo="valores", titulo=hostil, linhas=[{"item": hostil, "valor": "-0.076100"}])
    publicacao = f.do_acervo(date(2020, 1, 1), tabelas=[valores], ementa=hostil).publicacao
    arquivos = {formato: client.get(url).content for formato, url in publicacao.enderecos().items()}
    linha = next(csv.DictReader(io.StringIO(arquivos["csv"].decode("utf-8-sig")), delimiter=";"))
    assert (linha["item"], linha["valor"]) == (f"'{hostil}", "-0,0761")
    assert openpyxl.load_workbook(io.BytesIO(arquivos["xlsx"])).active["A1"].data_type == "s"
    assert hostil in texto_do_pdf(arquivos["pdf"])
    assert b"<b>" not in client.get(publicacao.get_absolute_url()).content


def test_loading_the_examples_again_changes_nothing():
    antes = Evento.objects.count()
    assert "já estão" in comando("carregar_exemplos")
    assert Evento.objects.count() == antes
