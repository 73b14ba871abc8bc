from datetime import date, timedelta
from unittest import mock

import pytest
from django.contrib.auth.models import AnonymousUser, Group

from portal.calculo.erros import Conflito, Recusa, SemPermissao
from portal.models import Evento
from tarifas.acoes.aprovar import aprovar
from tarifas.acoes.criar import copia_das_vigentes, criar_deliberacao
from tarifas.acoes.descartar import descartar
from tarifas.acoes.devolver import devolver
from tarifas.acoes.editar import editar_texto, excluir_tabela, gravar_tabela, gravar_tabelas
from tarifas.acoes.publicar import publicar
from tarifas.acoes.republicar import republicar
from tarifas.acoes.submeter import submeter
from tarifas.models import Publicacao
from tarifas.models.acervo import tabelas_em_vigor
from tests.apoio.fabrica import tabela


def test_each_step_needs_its_role_and_its_state(f):
    versao = f.rascunho()
    for ator in (None, AnonymousUser(), f.auditor, f.revisor):
        with pytest.raises(SemPermissao):
            submeter(ator, versao)
    with pytest.raises(Conflito):
        aprovar(f.revisor, versao)
    submeter(f.analista, versao)
    with pytest.raises(Conflito):
        publicar(f.diretor, versao, "DOE")
    aprovar(f.revisor, versao)
    with pytest.raises(SemPermissao):
        publicar(f.revisor, versao, "DOE")
    assert publicar(f.diretor, versao, "DOE").publicada_em == f.concessao.hoje()


def test_whoever_edited_cannot_approve_even_as_administrator(f):
    versao = f.rascunho()
    gravar_tabela(f.administrador, versao, tabela("outra"), "Nova tabela")
    f.analista.groups.add(Group.objects.get(name="revisor"))
    f.submetida(versao)
    for autor in (f.administrador, type(f.analista).objects.get(pk=f.analista.pk)):
        with pytest.raises(SemPermissao, match="Quem editou"):
            aprovar(autor, versao)


@pytest.mark.parametrize(
    "editar",
    [
        lambda f, v: editar_texto(f.analista, v, "x", ementa="Outra."),
        lambda f, v: gravar_tabela(f.analista, v, tabela(preco="3"), "x", no_lugar_de="geral"),
        lambda f, v: excluir_tabela(f.analista, v, "geral", "x"),
    ],
)
def test_an_edit_voids_the_approval(f, editar):
    versao = f.aprovada()
    editar(f, versao)
    versao.refresh_from_db()
    assert (versao.estado, versao.aprovada_por) == ("rascunho", None)


def test_a_change_behind_the_workflows_back_stops_publication(f):
    versao = f.aprovada()
    versao.tabelas.update(dados=tabela(preco="9").em_json())
    with pytest.raises(Conflito, match="depois da aprovação"):
        publicar(f.diretor, versao, "DOE")


def test_an_approval_is_of_the_content_that_was_seen(f):
    versao = f.submetida()
    visto = versao.ato().resumo()
    devolver(f.revisor, versao, "Ajustar a ementa")
    editar_texto(f.analista, versao, "x", ementa="Outra.")
    with pytest.raises(Conflito):
        aprovar(f.revisor, f.submetida(versao), visto=visto)


def test_publishing_twice_publishes_once(f):
    versao = f.aprovada()
    assert publicar(f.diretor, versao, "DOE") == publicar(f.diretor, versao, "DOE")
    assert Publicacao.objects.filter(versao=versao).count() == 1


def test_a_failing_store_leaves_nothing_published(f):
    versao = f.aprovada()
    with (
        mock.patch("portal.arquivos.default_storage.save", side_effect=OSError),
        pytest.raises(Recusa, match="armazenamento"),
    ):
        publicar(f.diretor, versao, "DOE")
    versao.refresh_from_db()
    assert versao.estado == "aprovada"
    assert not tabelas_em_vigor(f.concessao)


def test_a_character_that_the_pdf_cannot_print_stops_the_act_before_review(f):
    with pytest.raises(Recusa, match="caractere “漢"):
        f.submetida(f.rascunho(ementa="Tarifa 漢"))


def test_the_same_number_is_refused_until_its_draft_is_discarded(f):
    primeira = f.rascunho(numero=999)
    with pytest.raises(Recusa, match="Já existe"):
        f.rascunho(numero=999)
    descartar(f.analista, primeira, "Engano")
    assert f.rascunho(numero=999).deliberacao.slug == "agt-999"
    assert str(f.rascunho()) == "Deliberação AGT nº 1.000"


def test_only_the_archive_permission_sets_a_past_publication_date_and_it_is_logged(f):
    with pytest.raises(SemPermissao):
        f.rascunho(data=date(2020, 1, 2), acervo_data=date(2020, 1, 3), acervo_diario="DOE")
    with pytest.raises(Recusa, match="hoje"):
        f.do_acervo(f.concessao.hoje() + timedelta(1))
    assert f.do_acervo(date(2020, 1, 3)).publicacao.publicada_em == date(2020, 1, 3)
    assert Evento.objects.first().acao == "Registrada a partir do acervo"


def test_a_new_act_starts_from_the_tables_in_force_and_revokes_their_act(f, necta):
    hoje = necta.hoje()
    ato = criar_deliberacao(f.analista, necta, copia_das_vigentes(necta, hoje), ementa="E.", vigencia_inicio=hoje).ato()
    assert ato.tabelas == tuple(vigente.tabela for vigente in tabelas_em_vigor(necta))
    assert [r.slug for r in ato.revoga] == ["arsesp-1712"]
    assert "Revoga-se a Deliberação ARSESP nº 1.712" in ato.dispositivos[1].texto


def test_a_republication_needs_a_reason_and_a_change_and_keeps_the_revocations(f):
    antiga = f.do_acervo(date(2020, 1, 1))
    versao = f.publicada(f.rascunho(revoga=[antiga.deliberacao]))
    with pytest.raises(Recusa, match="por que"):
        republicar(f.analista, versao, " ")
    nova = republicar(f.analista, versao, "Erro de digitação")
    with pytest.raises(Conflito):
        republicar(f.analista, versao, "De novo")
    with pytest.raises(Recusa, match="igual"):
        submeter(f.analista, nova)
    assert nova.revogadas() == [antiga.deliberacao]


def test_several_tables_are_written_all_or_none_each_with_its_history(f):
    versao = f.rascunho()
    with pytest.raises(Recusa, match="Anexo 7"):
        gravar_tabelas(f.analista, versao, [tabela("a"), tabela("b", anexo=7)], "x")
    gravar_tabelas(f.analista, versao, [tabela(preco="3")], "Preço novo")
    (anexa,) = versao.tabelas.all()
    assert (anexa.historico.first().history_user, anexa.historico.first().history_change_reason) == (
        f.analista,
        "Preço novo",
    )
