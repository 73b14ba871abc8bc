"""An act revoked before it starts never had effect, and acts do not revoke each other."""

from datetime import date, timedelta
from unittest import mock

import pytest

from portal.calculo.erros import Recusa
from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.editar import editar_texto
from tarifas.acoes.publicar import publicar
from tarifas.acoes.redacao import a_oferecer
from tarifas.acoes.republicar import republicar
from tarifas.calculo import vigencia
from tarifas.calculo.anualidade import impedimento
from tarifas.calculo.vigencia import Marco, atos_vigentes, reciprocidade
from tarifas.models.acervo import Acervo, acervo
from tarifas.models.consultas import situacao
from tarifas.models.serie import periodos_da_tabela
from tests.apoio.fabrica import Fabrica


def dia(n):
    return date(2024, 1, 1) + timedelta(n)


def marco(ato, inicio, revoga="", versao=1, efeitos=None, publicado=0, natureza="atualizacao"):
    datas = dia(publicado), dia(inicio), efeitos and dia(efeitos)
    return Marco(0, ato, "c", ato, ato, (dia(0), 1), versao, natureza, *datas, (ato,), tuple(revoga.split()))


ORIGINAL, FUTURO = marco("O", 0), marco("A", 30, "O", natureza="reajuste")


@pytest.mark.parametrize(
    ("outros", "vigentes"),
    [
        pytest.param([marco("C", 29, "A")], "OC", id="on the eve"),
        pytest.param([marco("C", 30, "A")], "C", id="on its first day"),
        pytest.param([marco("C", 20, "A"), marco("D", 10, "C")], "DA", id="by an act that had no effect"),
        pytest.param([marco("C", 20, "A"), marco("D", 25, "C")], "OD", id="by an act revoked later"),
        pytest.param([marco("C", 20, "A"), marco("D", 10, "C"), marco("E", 5, "D")], "OEC", id="three deep"),
        pytest.param([marco("C", 20), marco("C", 20, "A", 2, 40)], "C", id="added after it started"),
        pytest.param([marco("C", 20), marco("C", 20, "A", 2, 25)], "OC", id="added before it started"),
        pytest.param([marco("C", 20, "A"), marco("C", 20, "A", 2, 40)], "OC", id="kept by a later version"),
        pytest.param([marco("C", 20, "A"), marco("C", 20, "", 2, 40)], "CA", id="withdrawn"),
        pytest.param([marco("C", 20, "A"), marco("C", 35, "A", 2)], "C", id="the revoker is put off"),
        pytest.param([marco("C", 35, "A"), marco("A", 30, "O", 2, 40)], "C", id="its first version had started"),
        pytest.param([marco("C", 35, "A"), marco("A", 40, "O", 2)], "OC", id="it is put off past the revoker"),
    ],
)
def test_what_is_left_in_force_and_the_status_agree(outros, vigentes):
    marcos = [ORIGINAL, FUTURO, *outros]
    assert "".join(m.ato for m in atos_vigentes(marcos, dia(50), date.max)) == vigentes
    indice = Acervo(marcos)
    assert {m.ato for m in marcos if situacao(indice, m.ato, dia(50)).codigo == "vigente"} == set(vigentes)


def test_it_counts_only_once_known_and_is_then_no_cycle():
    marcos = [ORIGINAL, FUTURO, marco("C", 20, "A", publicado=15)]
    assert [[m.ato for m in atos_vigentes(marcos, dia(50), dia(n))] for n in (14, 15)] == [["A"], ["O", "C"]]
    assert impedimento(marcos[:2], dia(60))
    assert not impedimento(marcos, dia(60))
    rotulos = [situacao(Acervo(marcos), "A", dia(n)).rotulo for n in (19, 20)]
    assert rotulos == ["Não chegará a vigorar", "Revogada antes de vigorar"]
    assert Acervo(marcos).revogacao("O", dia(19)) is None


def test_the_status_of_one_act_does_not_walk_a_chain_of_ten_thousand():
    indice = Acervo([marco(str(n), n, str(n - 1)) for n in range(10_000)])
    with mock.patch.object(vigencia, "revogacao", wraps=vigencia.revogacao) as espiao:
        assert situacao(indice, "5", dia(10_000)).revogada_em == dia(6)
    assert sum(len(chamada.args[1]) for chamada in espiao.call_args_list) == 1


def test_a_ring_is_found_unless_a_republication_has_opened_it():
    marcos = [marco("B", 1, "A"), marco("C", 2, "B")]
    assert "cadeia" in reciprocidade(marcos, "A", ["C"])
    assert not reciprocidade(marcos, "A", ["D"])
    assert not reciprocidade([*marcos, marco("C", 2, "", 2)], "A", ["C"])


@pytest.fixture
def f(db):
    with mock.patch("concessoes.models.cadastro.hoje_em", lambda _: dia(10)):
        yield Fabrica()


def test_a_reajuste_replaces_one_that_has_not_started(f):
    original = f.do_acervo(dia(0)).deliberacao
    futuro = f.publicada(f.rascunho(revoga=[original], vigencia_inicio=dia(30), natureza="reajuste"))
    novo = f.rascunho(natureza="reajuste")
    assert "reajuste-antes-de-um-ano" in [aviso.regra for aviso in conferir_versao(novo).avisos]
    assert set(a_oferecer(novo)) == {original, futuro.deliberacao}
    novo = f.publicada(editar_texto(f.analista, novo, "Revogação", revoga=[futuro.deliberacao]))
    assert acervo().proximo_reajuste(f.concessao) == date(2025, 1, 1)
    for versao in (futuro, novo):
        assert not conferir_versao(republicar(f.analista, versao, "Erro de digitação")).erros


def test_the_history_shows_a_table_that_applies_again(f):
    f.do_acervo(dia(0))
    f.do_acervo(dia(6), tabelas=[], revoga=[f.do_acervo(dia(3)).deliberacao])
    periodos = periodos_da_tabela(acervo(), "teste", "geral", dia(10))
    assert [(p.desde, p.marco.vigencia_inicio) for p in periodos] == [
        (dia(n), dia(de)) for n, de in ((0, 0), (3, 3), (6, 0))
    ]


def test_two_acts_cannot_revoke_each_other_even_in_the_archive(f):
    a, b = f.do_acervo(dia(0)), f.do_acervo(dia(0))
    do_acervo = {"acervo_data": dia(1), "acervo_diario": "DOE"}
    a2, b2 = republicar(f.analista, a, "Faltou revogar"), republicar(f.analista, b, "Faltou revogar")
    a2 = editar_texto(f.analista, a2, "Revogação", revoga=[b.deliberacao])
    b2 = f.aprovada(editar_texto(f.arquivista, b2, "Revogação", revoga=[a.deliberacao], **do_acervo))
    f.publicada(a2)
    assert "revogacao-reciproca" in [erro.regra for erro in conferir_versao(b2).erros]
    with pytest.raises(Recusa, match="revogar um ao outro"):
        publicar(f.arquivista, b2)
    editar_texto(f.analista, b2, "Desistência", revoga=[])
    with pytest.raises(Recusa, match="revogar um ao outro"):
        editar_texto(f.analista, b2, "De novo", revoga=[a.deliberacao])
