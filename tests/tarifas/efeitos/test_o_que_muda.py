"""What an act's page, its errata and the feed say that it changes, and where each act stands."""

from datetime import date

from tarifas.acoes.editar import editar_texto, gravar_tabelas
from tarifas.acoes.republicar import republicar
from tarifas.models import Deliberacao
from tarifas.models.acervo import acervo
from tarifas.models.impacto import impacto_do_ato, impacto_em
from tarifas.models.situacao import situacao
from tests.apoio.efeitos import publicado
from tests.apoio.fabrica import tabela
from tests.apoio.leitura import texto

JUNHO = date(2024, 6, 1)


def _impacto(versao):
    return impacto_do_ato(acervo(), acervo().do_ato(versao.deliberacao.slug)[versao.numero - 1])


def _rotulo(publicada, dia, **opcoes):
    return situacao(acervo(), publicada.deliberacao.slug, dia, **opcoes).rotulo


def _pagina(client, versao, resto=""):
    return texto(client.get(versao.deliberacao.get_absolute_url() + resto))


def _republicada(f, versao, tabelas=(), **datas):
    nova = republicar(f.arquivista, versao, "Erro", acervo_data=date(2024, 9, 1), acervo_diario="DOE", **datas)
    if tabelas:
        gravar_tabelas(f.arquivista, nova, tabelas, "Correção")
    else:
        editar_texto(f.arquivista, nova, "Correção", ementa="Outra ementa.")
    return f.publicada(nova)


def test_a_first_act_one_that_revokes_it_and_one_that_changes_one_table(f, client, velho, novo):
    uma = f.do_acervo(JUNHO, date(2024, 6, 20), tabelas=[tabela("outra", "6.6", titulo="Outro segmento")])
    primeiro, segundo, terceiro = (_pagina(client, versao) for versao in (velho, novo, uma))
    assert "O portal não tem preços anteriores" in primeiro and "Os arquivos deste ato estão superados." in primeiro
    assert "Desde 01/01/2024 Os preços sobem de 20,00% a 50,00%." in segundo
    assert "de R$ 50,00 para R$ 75,00 +50,00%" in segundo and "Até 10 2,000000 3,000000 +50,00%" in segundo
    assert "O portal não tem o cálculo deste ato" in segundo and "superados em parte" in segundo
    assert "/concessoes/teste/vigentes.csv" in client.get(novo.deliberacao.get_absolute_url()).text
    assert "Os preços de “Outro segmento” sobem 10,00%." in terceiro and "Não muda: Segmento geral" in terceiro
    assert "retroativo: o ato foi publicado em 20/06/2024" in terceiro and "superados" not in terceiro
    dias = (date(2023, 6, 1), date(2024, 2, 1), JUNHO)
    assert [_rotulo(novo, dia) for dia in dias] == ["Ainda não vigora", "Em vigor", "Em vigor em parte"]
    assert impacto_em(acervo(), "teste", JUNHO).frase == _impacto(uma).frase
    feed = client.get("/concessoes/teste/feed.atom").text
    assert "Vale a partir de 01/06/2024. Os preços de “Outro segmento” sobem 10,00%." in feed

    outra = f.do_acervo(JUNHO, tabelas=[tabela("geral", "2.7")])
    assert _impacto(outra).frase == "Os preços de “Segmento geral” caem 10,00%."
    estado = situacao(acervo(), novo.deliberacao.slug, JUNHO)
    assert (estado.codigo, len(estado.sucessores)) == ("superada", 2)


def test_a_suspension_and_an_annulment_are_held_against_what_would_apply_without_them(f, client, novo):
    suspensao = publicado(f, "suspende", novo, JUNHO, ate=date(2024, 6, 30))
    frase = "Em relação ao que valeria sem este ato, os preços caem de 16,67% a 33,33%."
    assert (_impacto(suspensao).desde, _impacto(suspensao).frase) == (JUNHO, frase)
    assert [_rotulo(suspensao, dia) for dia in (JUNHO, date(2024, 7, 1))] == ["Em vigor", "Suspensão encerrada"]
    anulacao = publicado(f, "anula", novo, date(2024, 8, 1))
    assert (_impacto(anulacao).desde, _impacto(anulacao).frase) == (date(2024, 1, 1), frase)
    pagina = _pagina(client, novo)
    assert "O que este ato mudaria Para valer em 01/01/2024 Os preços sobem de 20,00% a 50,00%." in pagina
    assert "Os preços destes arquivos não valem: o ato está anulado." in pagina


def test_an_errata_is_held_against_the_version_before_and_each_version_has_its_status(f, client, novo):
    segunda = _republicada(f, novo, [tabela("geral", "3.3")], efeitos_desde=JUNHO)
    errata = _pagina(client, novo, "versoes/2/errata/")
    assert "Desde 01/06/2024 Corrige 2 valores de 1 tabela." in errata and "de R$ 75,00 para R$ 82,50 +10,00%" in errata
    assert "de R$ 50,00 para R$ 82,50 +65,00%" in _pagina(client, novo)
    feed = client.get("/feed.atom").text
    assert "A correção vale a partir de 01/06/2024. Os preços de “Segmento geral” sobem 10,00%." in feed
    assert [_rotulo(novo, dia, versao=n) for dia in (date(2024, 3, 1), JUNHO) for n in (1, 2)] == [
        "Em vigor",
        "Correção ainda não vigora",
        "Substituída pela versão 2",
        "Em vigor",
    ]
    assert "Os arquivos desta versão estão superados." in _pagina(client, novo, "versoes/1/")
    _republicada(f, segunda)
    assert "As tabelas mantêm os preços. Dados do ato alterados: ementa." in _pagina(client, novo, "versoes/3/errata/")


def test_a_gap_in_the_archive_is_said(f, client, velho):
    faltante = Deliberacao.objects.create(concessao=f.concessao, numero=77, data=date(2023, 6, 1), slug="agt-77")
    ato = f.do_acervo(JUNHO, tabelas=[tabela("geral", "3")], revoga=[faltante])
    assert _impacto(ato).frase.startswith("Em relação aos últimos que o portal tem, os preços")
    assert "O portal não tem todos os atos anteriores" in _pagina(client, ato)
