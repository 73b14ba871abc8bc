from datetime import date

from tarifas.acoes.editar import editar_texto, gravar_tabelas
from tarifas.acoes.republicar import republicar
from tarifas.models.acervo import acervo, tabelas_em_vigor
from tests.apoio.fabrica import tabela


def precos(f, em, conhecido_em=None):
    return {v.tabela.chave: v.tabela.linhas[0]["variavel"][0] for v in tabelas_em_vigor(f.concessao, em, conhecido_em)}


def corrigir(f, versao, dia, preco, **datas):
    nova = republicar(f.arquivista, versao, "Erro", acervo_data=dia, acervo_diario="DOE", **datas)
    gravar_tabelas(f.arquivista, nova, [tabela("a", preco)], "x")
    return nova


def test_each_key_comes_from_the_latest_act_not_revoked(f):
    f.do_acervo(date(2020, 1, 1), tabelas=[tabela("a", "1"), tabela("b", "1")])
    segunda = f.do_acervo(date(2021, 1, 1), tabelas=[tabela("a", "2"), tabela("c", "2")])
    f.do_acervo(date(2022, 1, 1), tabelas=[], revoga=[segunda.deliberacao])
    assert precos(f, date(2019, 12, 31)) == {}
    assert precos(f, date(2021, 12, 31)) == {"a": "2", "b": "1", "c": "2"}
    assert precos(f, date(2022, 1, 1)) == {"a": "1", "b": "1"}


def test_revoking_the_revoker_revives_nothing(f):
    primeira = f.do_acervo(date(2020, 1, 1), tabelas=[tabela("a", "1")])
    segunda = f.do_acervo(date(2021, 1, 1), tabelas=[tabela("b", "2")], revoga=[primeira.deliberacao])
    f.do_acervo(date(2022, 1, 1), tabelas=[tabela("c", "3")], revoga=[segunda.deliberacao])
    assert precos(f, date(2023, 1, 1)) == {"c": "3"}


def test_a_republication_reaches_back_unless_it_sets_a_later_date(f):
    primeira = f.do_acervo(date(2020, 1, 1), date(2020, 1, 5), tabelas=[tabela("a", "1")])
    segunda = f.publicada(corrigir(f, primeira, date(2020, 2, 1), "2"))
    f.publicada(corrigir(f, segunda, date(2020, 3, 1), "3", efeitos_desde=date(2020, 3, 10)))
    assert precos(f, date(2020, 1, 2), date(2020, 1, 4)) == {}
    assert precos(f, date(2020, 1, 2), date(2020, 1, 31)) == {"a": "1"}
    assert precos(f, date(2020, 3, 9)) == precos(f, date(2020, 1, 1)) == {"a": "2"}
    assert precos(f, date(2020, 3, 10)) == {"a": "3"}


def test_an_errata_that_drops_a_revocation_says_so_and_lifts_it(f):
    primeira = f.do_acervo(date(2020, 1, 1), tabelas=[tabela("b", "1")])
    segunda = f.do_acervo(date(2021, 1, 1), tabelas=[tabela("a", "2")], revoga=[primeira.deliberacao])
    nova = corrigir(f, segunda, date(2021, 2, 1), "2")
    editar_texto(f.arquivista, nova, "x", revoga=[])
    assert [c.campo for c in f.publicada(nova).publicacao.edicao.errata.campos] == ["Atos revogados"]
    assert precos(f, date(2021, 1, 1)) == {"a": "2", "b": "1"}
    assert acervo().revogacao(primeira.deliberacao.slug, date(2022, 1, 1)) is None
