import csv
import io
import re
import zipfile
from datetime import date, timedelta
from unittest import mock

import openpyxl
import pytest
from django.urls import reverse

from concessoes.models import Concessao
from tarifas.acoes.editar import editar_texto, gravar_tabelas
from tarifas.acoes.gazeta import informar_diario
from tarifas.acoes.republicar import republicar
from tarifas.documentos.vigentes import GERADORES
from tarifas.leitura import ler_tabelas
from tarifas.models.acervo import tabelas_em_vigor
from tests.apoio import efeitos
from tests.apoio.fabrica import tabela
from tests.apoio.leitura import texto, texto_do_pdf

JAN, FEV, MAR, ABR, MAI, JUN, JUL = (date(2024, mes, 1) for mes in range(1, 8))


def baixar(client, formato, consulta="", slug="teste", **cabecalhos):
    return client.get(f"/concessoes/{slug}/vigentes.{formato}?{consulta}", headers=cabecalhos)


def linhas(conteudo):
    return list(csv.DictReader(io.StringIO(conteudo.decode("utf-8-sig")), delimiter=";"))


def proxima(client, em, conhecido_em=""):
    resposta = client.get("/api/v1/concessoes/teste/tabelas/", {"em": em, "conhecido_em": conhecido_em}).json()
    return resposta["proxima_mudanca"] and date.fromisoformat(resposta["proxima_mudanca"])


def corrigir(f, versao, dia, desde, tabelas=()):
    nova = republicar(f.arquivista, versao, "Erro", acervo_data=dia, acervo_diario="DOE", efeitos_desde=desde)
    editar_texto(f.arquivista, nova, "Erro", ementa=f"Fixa as tarifas, versão {nova.numero}.")
    if tabelas:
        gravar_tabelas(f.arquivista, nova, tabelas, "Erro")
    return f.publicada(nova)


def test_the_reader_gets_every_sectors_tables_back_from_each_format(client, db):
    for concessao in Concessao.objects.all():
        esperadas = [v.tabela for v in tabelas_em_vigor(concessao)]
        for formato in GERADORES:
            lido = ler_tabelas(baixar(client, formato, slug=concessao.slug).content)
            assert lido.tabelas == esperadas, (concessao.slug, formato)
            assert (lido.problemas, lido.sobras, lido.ato) == ([], [], None), (concessao.slug, formato)


def test_each_file_joins_the_acts_and_says_what_it_is(f, client):
    f.do_acervo(JAN, tabelas=[tabela("a", "1", titulo="Casas"), tabela("b", "1", titulo="Lojas")])
    f.do_acervo(MAR, tabelas=[tabela("b", "1.1", titulo="Lojas")], ilustrativo="Preço inventado.")
    f.do_acervo(JUL, ABR, tabelas=[tabela("a", "1.2", titulo="Casas")])
    arquivos = {formato: baixar(client, formato, "em=01/05/2024").content for formato in GERADORES}
    colunas = ("tabela", "variavel", "deliberacao", "versao", "vigente_desde", "ilustrativo")
    assert [tuple(linha[c] for c in colunas) for linha in linhas(arquivos["csv"])] == [
        ("b", "1,100000", "agt-2", "1", "01/03/2024", "Preço inventado."),
        ("b", "1,100000", "agt-2", "1", "01/03/2024", ""),
        ("a", "1,000000", "agt-1", "1", "01/01/2024", ""),
        ("a", "1,000000", "agt-1", "1", "01/01/2024", ""),
    ]
    livro = openpyxl.load_workbook(io.BytesIO(arquivos["xlsx"]))
    capa, lojas, casas = ({linha[0]: linha[1] for linha in aba.values} for aba in livro)
    anuncio = "Em 01/07/2024, muda a tabela “Casas”, conforme Deliberação AGT nº 3, de 1º de abril de 2024."
    assert capa["Próxima mudança"] == anuncio
    assert (casas["Tabela vigente desde"].date(), casas["Mudança da tabela"]) == (JAN, "Muda em 01/07/2024.")
    assert "nº 2" in lojas["Ato que a fixou"] and "não um ato" in lojas["Sobre a compilação"]
    assert lojas["Dados ilustrativos"] == "Preço inventado." and "Dados ilustrativos" not in casas
    pdf = texto_do_pdf(arquivos["pdf"])
    assert anuncio in pdf and "não um ato" in pdf
    assert "LOJAS Deliberação AGT nº 2, de 1º de março de 2024, versão 1. Vigente desde 01/03/2024. O ato con" in pdf
    for conteudo in arquivos.values():
        lido = ler_tabelas(conteudo)
        assert (lido.tabelas, lido.sobras) == ([v.tabela for v in tabelas_em_vigor(f.concessao, MAI)], [])
    antigo = texto_do_pdf(baixar(client, "pdf", "em=2024-05-01&conhecido_em=2024-02-01").content)
    assert "publicado depois de 01/02/2024 muda as tabelas" in antigo and "1,100000" not in antigo


def test_the_next_change_skips_days_on_which_no_table_changes(f, client):
    primeira = f.do_acervo(JAN)
    segunda = corrigir(f, primeira, JAN, FEV)
    corrigir(f, segunda, FEV, MAR, [tabela(preco="2.1")])
    igual = f.do_acervo(ABR, MAR, tabelas=[tabela(preco="2.1")])
    f.do_acervo(JUL, MAI, tabelas=[], revoga=[primeira.deliberacao, igual.deliberacao])
    assert [proxima(client, dia) for dia in (JAN, FEV, MAR, JUN)] == [MAR, MAR, JUL, JUL]
    assert proxima(client, JAN, JAN) is proxima(client, MAR, ABR) is None
    assert "A partir de 01/07/2024, nenhuma tabela" in texto_do_pdf(baixar(client, "pdf", f"em={JUN}").content)
    assert baixar(client, "csv", f"em={JUL}").status_code == 404
    elos = client.get("/api/v1/publicacoes/?concessao=teste").json()["results"]
    assert [elo["vale_desde"] for elo in elos] == [str(dia) for dia in (JAN, FEV, MAR, ABR, JUL)]


def test_a_suspension_and_its_end_are_changes(f, client):
    f.do_acervo(JAN)
    nova = f.do_acervo(FEV, tabelas=[tabela(preco="2.1")])
    efeitos.publicado(f, "suspende", nova, MAR, desde=ABR, ate=date(2024, 5, 31))
    assert [proxima(client, dia) for dia in (JAN, FEV, ABR, JUN)] == [FEV, ABR, JUN, None]
    assert "Ato suspenso de 01/04/2024 a 31/05/2024" in texto_do_pdf(baixar(client, "pdf", f"em={MAI}").content)


@pytest.mark.parametrize(
    ("consulta", "status", "dito"),
    [
        ("data=2025-09-12", 400, "data"),
        ("em=2025-02-30", 400, "em:"),
        ("conhecido_em=ontem", 400, "conhecido_em:"),
        ("em=2025-09-12&em=2025-10-12", 400, "em:"),
        ("em=2001-01-01", 404, "Nenhuma tabela está em vigor em 01/01/2001."),
        ("em=2025-09-20&conhecido_em=2025-01-01", 404, "pelo que estava publicado em 01/01/2025"),
    ],
)
def test_a_bad_request_gets_no_prices(client, db, consulta, status, dito):
    for formato in GERADORES:
        resposta = baixar(client, formato, consulta, "necta")
        assert resposta.status_code == status and dito in texto(resposta)


def test_a_pdf_is_made_once_until_the_next_publication(f, client):
    f.do_acervo(JAN, tabelas=[tabela(preco="7")])
    with mock.patch.dict(GERADORES, pdf=(gerar := mock.Mock(wraps=GERADORES["pdf"]))):
        etag = baixar(client, "pdf")["ETag"]
        assert baixar(client, "pdf", **{"If-None-Match": etag}).status_code == 304
        assert gerar.call_count == 1
        f.do_acervo(FEV, tabelas=[tabela(preco="7.1")])
        assert "7,100000" in texto_do_pdf(baixar(client, "pdf", **{"If-None-Match": etag}).content)


def test_the_package_carries_the_gazette_given_later(f, client):
    def diarios():
        pacote = zipfile.ZipFile(io.BytesIO(client.get("/concessoes/teste/pacote.zip").content))
        return [
            (v["diario"], v["diario_informado"], v["diario_informado_em"]) for v in linhas(pacote.read("versoes.csv"))
        ]

    versao = f.do_acervo(JAN)
    assert diarios() == [("DOE", "", "")]
    for pagina in (7, 8):
        informar_diario(f.arquivista, versao, f"DOE, p. {pagina}", date(2024, 1, 2), "Faltava a página.")
        assert diarios() == [("DOE", f"DOE, p. {pagina}", "02/01/2024")]


def test_an_archive_that_ends_earlier_says_so(f, client):
    f.do_acervo(JAN)
    for fim in (None, MAR):
        Concessao.objects.filter(slug="teste").update(completa_ate=fim)
        assert client.get("/api/v1/concessoes/teste/tabelas/").json()["completa_ate"] == (fim and str(fim))
        assert ("completos até 01/03/2024" in texto_do_pdf(baixar(client, "pdf").content)) == bool(fim)
    assert "completos até" not in texto_do_pdf(baixar(client, "pdf", f"em={FEV}").content)


def test_the_area_offers_the_current_and_the_coming_tariff(f, como):
    f.do_acervo(JAN)
    dia = f.concessao.hoje() + timedelta(40)
    f.publicada(f.rascunho([tabela(preco="2.1")], vigencia_inicio=dia))
    cliente = como("analista")
    pagina = cliente.get(reverse("area-concessao", args=["teste"])).content.decode()
    enderecos = re.findall(r'href="([^"]*vigentes\.csv[^"]*)"', pagina)
    assert [linhas(cliente.get(e).content)[0]["variavel"] for e in enderecos] == ["2,000000", "2,100000"]
    assert f"Em {dia:%d/%m/%Y}, muda a tabela" in pagina
