"""Bills, audits, reajustes and the contract's figures follow an effect."""

from datetime import date, timedelta
from decimal import Decimal as D

import pytest
from django.db import IntegrityError, transaction

from concessoes.models import Concessao
from concessoes.models.fontes import Fontes
from portal.calculo.erros import Recusa
from tarifas.acoes.cobrar import cobrar, vigencias_de
from tarifas.acoes.criar import copia_das_vigentes, criar_deliberacao
from tarifas.acoes.editar import editar_texto, gravar_tabelas
from tarifas.acoes.efeitos import gravar_efeitos
from tarifas.acoes.reajuste.iniciar import iniciar_os_que_vencem
from tarifas.acoes.republicar import republicar
from tarifas.acoes.simular import preco_do_rpu
from tarifas.acoes.verificar import danos_de
from tarifas.lote.cenario import Tarifario
from tarifas.lote.pedido import pelas_vigentes
from tarifas.models import Publicacao, Versao
from tarifas.models.acervo import acervo, tabelas_em_vigor
from tarifas.models.ciclo import desatualizada
from tests.apoio.efeitos import efeito, minuta, publicado
from tests.apoio.fabrica import tabela
from tests.apoio.gas import calcular, parametro, preparar
from tests.tarifas.acoes.test_revisao_tarifaria import DADOS

JUNHO, JULHO = date(2024, 6, 1), date(2024, 7, 1)


def precos(f, em=None, conhecido_em=None):
    return {v.tabela.chave: D(v.tabela.linhas[0]["variavel"]) for v in tabelas_em_vigor(f.concessao, em, conhecido_em)}


def test_a_whole_bill_and_a_bulk_audit_cross_both_edges_of_a_suspension(f, novo):
    publicado(f, "suspende", novo, JULHO, desde=date(2024, 6, 11), ate=date(2024, 6, 20))
    pedido = {"tabela": "geral", "volume": "30", "leitura_anterior": "2024-05-31", "leitura_atual": "2024-06-30"}
    assert cobrar(f.concessao, pedido, vigencias_de(f.concessao)).total == 20 * 3 + 10 * 2
    assert cobrar(f.concessao, pedido, vigencias_de(f.concessao, None, date(2024, 6, 30))).total == 30 * 3
    tarifario = Tarifario(pelas_vigentes(f.concessao, "faturas").cenarios[0])
    tabelas = (tarifario.periodos[tarifario.periodo(date(2024, 6, dia))]["geral"][0] for dia in (10, 11, 20, 21))
    assert [D(t.linhas[0]["variavel"]) for t in tabelas] == [3, 2, 2, 3]


def test_an_amended_table_stands_and_falls_with_its_act(f, novo):
    emenda = minuta(f, "altera", novo, tabelas=["outra"])
    gravar_tabelas(f.analista, emenda, [tabela("outra", "7")], "Novo preço")
    f.publicada(emenda)
    assert (precos(f, JUNHO), precos(f)) == ({"geral": 3, "outra": 6}, {"geral": 3, "outra": 7})
    anulacao = publicado(f, "anula", novo)
    assert precos(f) == precos(f, JUNHO) == {"geral": 2, "outra": 5}
    publicado(f, "anula", anulacao)
    assert precos(f) == {"geral": 3, "outra": 7}
    assert not any(list(danos_de(p)) for p in Publicacao.objects.filter(deliberacao__concessao=f.concessao))


def test_revoking_an_annex_takes_its_tables_and_makes_a_copy_stale(f, novo):
    hoje = f.concessao.hoje()
    copia = criar_deliberacao(
        f.analista, f.concessao, copia_das_vigentes(f.concessao, hoje), ementa="Fixa.", vigencia_inicio=hoje
    )
    assert not desatualizada(copia)
    publicado(f, "revoga_parte", novo, JUNHO, anexos=[2])
    assert (precos(f, JUNHO - timedelta(1)), precos(f, JUNHO)) == ({"geral": 3, "outra": 6}, {"geral": 3})
    assert desatualizada(copia)


def test_a_ring_is_refused_even_in_the_archive(f, novo):
    dia = novo.deliberacao.data
    volta = republicar(f.arquivista, novo, "Erro", acervo_data=JUNHO, acervo_diario="DOE")
    suspensao = publicado(f, "suspende", novo, dia)
    with pytest.raises(Recusa, match="um sobre o outro"):
        gravar_efeitos(f.arquivista, volta, [efeito("anula", suspensao)], "Anel")
    with pytest.raises(Recusa, match="só se atinge outro ato"):
        gravar_efeitos(f.arquivista, volta, [efeito("anula", novo)], "A si mesmo")


def test_effects_are_frozen_and_a_republication_shows_their_change(f, novo):
    suspensao = publicado(f, "suspende", novo, desde=JUNHO, ate=JULHO)
    with pytest.raises(IntegrityError), transaction.atomic():
        Versao.objects.filter(pk=suspensao.pk).update(efeitos=[])
    nova = republicar(f.analista, suspensao, "Erro no prazo")
    gravar_efeitos(f.analista, nova, [efeito("suspende", novo, desde=JUNHO, ate=date(2024, 6, 10))], "Prazo")
    editar_texto(f.analista, nova, "Fim", vigencia_fim=date(2090, 1, 1))
    campos = {campo.campo: campo for campo in f.publicada(nova).publicacao.edicao.errata.campos}
    assert campos["Fim da vigência"].depois == "01/01/2090"
    assert "a 01/07/2024" in campos["Efeitos sobre outros atos"].antes
    assert "a 10/06/2024" in campos["Efeitos sobre outros atos"].depois
    assert precos(f, date(2024, 6, 11))["geral"] == 3


def test_the_sweep_redoes_an_annulled_reajuste_and_not_a_suspended_one(f, trabalhar):
    noroeste = Concessao.objects.get(slug="noroeste")
    reajustes = Versao.objects.filter(natureza="reajuste", deliberacao__concessao=noroeste).order_by("pk")
    iniciar_os_que_vencem(), trabalhar()
    primeiro = f.publicada(reajustes.get())
    publicado(f, "suspende", primeiro)
    assert acervo().proximo_reajuste(noroeste) == date(2025, 5, 1)
    publicado(f, "anula", primeiro)
    assert acervo().proximo_reajuste(noroeste) == date(2024, 5, 1)
    for _ in range(2):
        iniciar_os_que_vencem(), trabalhar()
    _, segundo = reajustes.all()
    assert (segundo.estado, segundo.vigencia_inicio) == ("rascunho", date(2024, 5, 1))
    assert segundo.ato().tabelas == primeiro.ato().tabelas


def test_the_fator_x_and_the_pending_flag_follow_a_revisao(f):
    preparar(f)
    dia = f.concessao.hoje() + timedelta(60)
    parametro(f.analista, f.concessao, "fator_x_pct", "0.9", dia - timedelta(30))
    f.concessao.revisao_pendente_desde = dia
    f.concessao.gravar(f.analista, "Teste")
    revisao = f.publicada(calcular(f, "revisao", dia, **DADOS))

    def estado():
        concessao = Concessao.objects.get(pk=f.concessao.pk)
        fatores = [str(Fontes(concessao).valor("fator_x_pct", dia + timedelta(n))) for n in (9, 10, 19, 20)]
        return fatores, concessao.revisao_pendente_desde

    publicado(f, "suspende", revisao, desde=dia + timedelta(10))
    assert estado() == (["0.5", "0.9", "0.9", "0.9"], dia)
    publicado(f, "restabelece", revisao, desde=dia + timedelta(20))
    assert estado() == (["0.5", "0.9", "0.9", "0.5"], None)
    publicado(f, "anula", revisao)
    assert estado() == (["0.9"] * 4, dia)
    assert f.concessao.parametros.filter(nome="fator_x_pct").count() == 1


def test_the_price_that_measurements_read_follows_a_suspension(f):
    residuos = Concessao.objects.get(slug="residuos")
    original = Versao.objects.get(deliberacao__concessao=residuos, estado="publicada")
    f.concessao, hoje = residuos, residuos.hoje()
    antes = preco_do_rpu(residuos, hoje)
    segundo = f.publicada(f.rascunho(original.ato().tabelas, [original.deliberacao], anexos=original.anexos))
    assert preco_do_rpu(residuos, hoje) != antes
    publicado(f, "suspende", segundo)
    assert preco_do_rpu(residuos, hoje) == antes


def test_annulling_a_revisao_that_was_not_due_leaves_none_pending(f):
    preparar(f)
    publicado(f, "anula", f.publicada(calcular(f, "revisao", f.concessao.hoje() + timedelta(60), **DADOS)))
    concessao = Concessao.objects.get(pk=f.concessao.pk)
    assert concessao.revisao_pendente_desde is None
    assert not concessao.historico.filter(history_change_reason__startswith="Revisão sem efeito").exists()
