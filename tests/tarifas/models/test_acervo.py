"""The index that each publication extends says what a new one would, and follows the database through a restore."""

import random
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import date, timedelta
from types import SimpleNamespace
from unittest import mock

import pytest
from django.db import transaction

from tarifas.acoes.gazeta import informar_diario
from tarifas.acoes.publicar import publicar
from tarifas.admin.gazeta import sem_diario
from tarifas.calculo.efeitos.efeito import Efeito
from tarifas.calculo.vigencia import Incidencia, Marco
from tarifas.models import Publicacao
from tarifas.models import acervo as modulo
from tarifas.models.acervo import Acervo, acervo, acervo_ate
from tarifas.models.impacto import impacto_do_ato, marcos_da_publicacao
from tarifas.models.ocorrencias import ressalvados
from tarifas.models.situacao import situacao

CONCESSOES = "abcd"
TIPOS = ("suspende", "restabelece", "anula", "prorroga", "altera", "revoga_parte")
COM_EFEITO = SimpleNamespace(
    efeitos=[Efeito(tipo="altera", alvo={"slug": "", "titulo": ""}, tabelas=["x"])], por_concessao=list
)


def dia(n):
    return date(2024, 1, 1) + timedelta(n)


def _efeito(sorteio, alvo):
    tipo = sorteio.choice(TIPOS)
    ate = dia(sorteio.randrange(40)) if tipo == "prorroga" or (tipo == "suspende" and sorteio.random() < 0.5) else None
    do_anexo = tipo == "revoga_parte" and sorteio.random() < 0.5
    return Incidencia(tipo, alvo, None, ate, ("x",) if tipo in TIPOS[4:] and not do_anexo else (), (2,) * do_anexo)


def historia(semente):
    """Publications, each a list of `Marco`: new acts and versions, joint acts, revocations and every kind of effect."""
    sorteio, atos = random.Random(semente), {}
    for n in range(1, 17):
        ato = sorteio.choice([*atos]) if atos and sorteio.random() < 0.2 else f"{n:02}"
        onde, versao = atos.get(ato) or (sorteio.sample(CONCESSOES, 1 + (sorteio.random() < 0.1)), 0)
        alvos = [a for a, (suas, _) in atos.items() if a < ato and (onde[0] in suas or sorteio.random() < 0.03)]
        atos[ato], com_efeito = (onde, versao + 1), alvos and sorteio.random() < 0.25
        revogaveis = [*alvos[-2:], f"{n + 1:02}"] if sorteio.random() < 0.1 else alvos[-2:]
        marco = Marco(
            *(n, f"sha{n}", "", ato, ato, (dia(int(ato)), int(ato)), versao + 1, "atualizacao", dia(n)),
            vigencia_inicio=dia(2 * int(ato) + sorteio.randrange(-4, 5)),
            efeitos_desde=dia(2 * n) if versao and sorteio.random() < 0.5 else None,
            chaves=tuple(sorteio.sample("xyz", sorteio.randrange(not com_efeito, 3))),
            revoga=tuple(alvo for alvo in revogaveis if sorteio.random() < 0.4),
            efeitos=(_efeito(sorteio, sorteio.choice(alvos)),) if com_efeito else (),
        )
        yield [replace(marco, concessao=concessao) for concessao in onde]


def tudo_o_que_diz(indice):
    dias, ditos = [dia(n) for n in (9, 22, 60)], [indice.marcos, indice.alcancadas(indice.sequencia)]
    for c in CONCESSOES:
        ditos += [indice.da_concessao(c), indice.feitos(c), indice.viradas(c)]
        ditos += [(list(indice.donos(c, d).items()), indice.aplicaveis(c, d), ressalvados(indice, c, d)) for d in dias]
        ditos.append(list(indice.donos(c, dias[2], dias[0]).items()))
    for marco in indice.marcos[-4:]:
        impacto = impacto_do_ato(indice, marco)
        ditos += [marcos_da_publicacao(indice, marco.sequencia), impacto.antes, impacto.depois]
    return ditos + [situacao(indice, marco.ato, dias[1]) for marco in indice.marcos]


@pytest.fixture
def sem_banco():
    def edicao(marco):
        return SimpleNamespace(tabelas=[SimpleNamespace(anexo=n + 1) for n in range(len(marco.chaves))], acervo=None)

    with (
        mock.patch.multiple(modulo, edicao_do_marco=edicao, ATOS_POR_CAMADA=3),
        mock.patch("tarifas.models.impacto.edicao_do_marco", edicao),
        mock.patch("tarifas.models.ocorrencias.edicao_de", lambda _: COM_EFEITO),
    ):
        yield


@pytest.mark.parametrize("semente", range(12))
def test_an_extended_index_says_what_a_rebuilt_one_does_and_leaves_the_old_one_alone(sem_banco, semente):
    indice, marcos, pendentes, antigos = Acervo([]), [], [], []
    for n, publicacao in enumerate(historia(semente)):
        pendentes += publicacao
        if (n + semente) % 7 == 0:  # a process may hear of two at once
            continue
        indice, marcos, pendentes = indice.com(pendentes, str(n)), marcos + pendentes, []
        if (n + semente) % 5:  # or be asked nothing between two
            antigos.append((indice, ditos := tudo_o_que_diz(indice)))
            assert ditos == tudo_o_que_diz(Acervo(marcos))
    for antigo, ditos in antigos[::4]:
        assert tudo_o_que_diz(antigo) == ditos


def test_a_publication_keeps_the_answers_of_other_concessions(f, necta, client, django_assert_num_queries):
    url = "/api/v1/concessoes/necta/tabelas/"
    antes, elo = client.get(url).content, acervo().elo_de("necta")
    f.publicada()
    with mock.patch("tarifas.api.tabelas._escrever", side_effect=AssertionError), django_assert_num_queries(1):
        assert client.get(url).content == antes
    assert acervo().elo_de("necta") == elo != acervo().elo_de("teste") == Publicacao.objects.last().elo


def test_the_same_act_published_again_after_a_restore_leaves_no_phantom(f, client):
    perdida = f.aprovada()
    f.concessao = f.nova_concessao("outra")
    repetida = f.aprovada()
    with transaction.atomic():
        for versao in (perdida, repetida):
            publicar(f.diretor, versao, "DOE nº 1")
        conteudo = acervo().ultima
        assert client.get("/api/v1/concessoes/teste/tabelas/").status_code == 200
        assert client.get("/concessoes/teste/vigentes.csv").status_code == 200
        de_outro_processo = modulo._recentes
        transaction.set_rollback(True)
    assert publicar(f.diretor, repetida, "DOE nº 1").sha256 == conteudo
    with mock.patch.object(modulo, "_recentes", de_outro_processo):
        assert client.get("/api/v1/concessoes/teste/tabelas/").status_code == 404
        assert client.get("/concessoes/teste/vigentes.csv").status_code == 404
        assert acervo().sequencia == Publicacao.objects.count()


def test_a_gazette_reference_lost_in_a_restore_is_asked_for_again(f):
    publicacao = publicar(f.diretor, f.aprovada(), "")
    with transaction.atomic():
        informar_diario(f.diretor, publicacao.versao, "DOE nº 2", publicacao.publicada_em)
        assert sem_diario(f.diretor) is None
        transaction.set_rollback(True)
    assert str(publicacao) in str(sem_diario(f.diretor))


def test_threads_that_see_a_new_link_together_read_it_once():
    juntas = threading.Barrier(4)

    def pedir(_):
        juntas.wait()
        return acervo_ate("novo")

    ler = mock.Mock(side_effect=lambda _: threading.Event().wait(0.05) or Acervo([], "novo"))
    with mock.patch.multiple(modulo, _recentes=(), _atualizado=ler), ThreadPoolExecutor(4) as equipe:
        assert len(set(equipe.map(pedir, range(4)))) == ler.call_count == 1
