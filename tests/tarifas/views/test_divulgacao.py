"""How publications reach people and programs: Atom, e-mail and the Data Package."""

import csv
import io
import zipfile
from datetime import date
from xml.etree import ElementTree

import frictionless
import pytest

from concessoes.models import Vinculo
from tarifas.acoes.editar import editar_texto
from tarifas.acoes.republicar import republicar
from tests.apoio.leitura import texto

ATOM = {"": "http://www.w3.org/2005/Atom"}


def _republicar(f, versao):
    nova = republicar(f.analista, versao, "Erro na ementa")
    return f.publicada(editar_texto(f.analista, nova, "Correção", ementa="Fixa <b>as</b> tarifas & taxas."))


def test_the_feed_announces_publications_and_republications(f, client):
    _republicar(f, f.publicada())
    entradas = ElementTree.fromstring(client.get("/concessoes/teste/feed.atom").content).findall("entry", ATOM)
    assert [e.findtext("title", "", ATOM).split(":")[0] for e in entradas] == ["Republicação", "Publicação"]
    assert entradas[0].findtext("summary", "", ATOM).endswith("muda. Fixa &lt;b&gt;as&lt;/b&gt; tarifas &amp; taxas.")
    assert len({e.findtext("id", "", ATOM) for e in entradas}) == 2
    assert "arsesp-1712/versoes/2/" in client.get("/feed.atom").text


def test_a_concessionaire_is_told_of_its_own_acts_until_it_opts_out(f, como, trabalhar, mailoutbox):
    f.concessionaria.email = "regulacao@example.org"
    f.concessionaria.save()
    f.publicada()
    Vinculo(conta=f.concessionaria, concessionaria=f.concessao.concessionaria).save()
    f.do_acervo(date(2020, 1, 1))
    _republicar(f, f.publicada())
    assert "Você não recebe avisos" in texto(como("concessionaria").post("/area/avisos/", follow=True))
    f.publicada()
    trabalhar()
    assert [(m.subject.split(",")[0], m.bcc) for m in mailoutbox] == [
        (f"{o_que}: Deliberação AGT nº 3", ["regulacao@example.org"]) for o_que in ("Publicação", "Republicação")
    ]
    assert "Motivo: Erro na ementa" in mailoutbox[1].body
    assert "/deliberacoes/agt-3/versoes/2/" in mailoutbox[1].body


@pytest.mark.parametrize("slug", ["necta", "noroeste", "residuos", "atacado", "energia", "teste"])
def test_the_data_package_is_valid(f, client, tmp_path, slug):
    endereco = client.get(f"/api/v1/concessoes/{slug}/").json()["pacote"]
    zipfile.ZipFile(io.BytesIO(client.get(endereco).content)).extractall(tmp_path)
    laudo = frictionless.validate(str(tmp_path / "datapackage.json"))
    assert laudo.valid, laudo.flatten(["message"])


def test_the_package_holds_every_version_and_when_each_table_applied(f, client):
    f.do_acervo(date(2020, 1, 1))
    _republicar(f, f.do_acervo(date(2021, 1, 1)))
    pacote = zipfile.ZipFile(io.BytesIO(client.get("/concessoes/teste/pacote.zip").content))
    linhas = list(csv.reader(pacote.read("vigencias.csv").decode("utf-8-sig").splitlines(), delimiter=";"))
    assert linhas[1:] == [
        ["agt-1", "1", "geral", "01/01/2020", "31/12/2020"],
        ["agt-2", "2", "geral", "01/01/2021", ""],
    ]
    assert pacote.read("atos/agt-2-v1.json") == client.get("/deliberacoes/agt-2/versoes/1/arquivo.json").content
