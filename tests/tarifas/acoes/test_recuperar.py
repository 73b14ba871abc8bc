"""A restore is a rollback that the file store does not follow."""

import gzip
import json
import os
from contextlib import contextmanager
from datetime import date, timedelta
from pathlib import Path

import pytest
from django.contrib.auth.models import Group, User
from django.core.files.storage import default_storage
from django.core.management import CommandError
from django.db import connection
from django.urls import reverse

from concessoes.models import Concessao
from portal import arquivos
from portal.calculo.erros import Conflito, SemPermissao
from portal.models import Evento, Execucao
from tarifas.acoes.ancorar import ancorar
from tarifas.acoes.cadeia.dossie import completar_dossies, nome_de
from tarifas.acoes.cadeia.recuperar import recuperar
from tarifas.acoes.documentos import anexar_documento
from tarifas.acoes.editar import editar_texto, gravar_tabelas
from tarifas.acoes.identificar import registrar_referencia
from tarifas.acoes.publicar import publicar
from tarifas.acoes.republicar import republicar
from tarifas.acoes.verificar import verificar
from tarifas.models import Publicacao, Versao
from tests.apoio.efeitos import publicado
from tests.apoio.fabrica import tabela
from tests.apoio.leitura import comando, texto
from tests.tarifas.conjunto.conftest import Trio


@pytest.fixture(autouse=True)
def _sem_marcas_depois():
    antes = set(arquivos.listar("cadeia"))
    yield
    for nome in {*arquivos.listar("cadeia"), *arquivos.listar("dispensas")} - antes:
        default_storage.delete(nome)


@contextmanager
def perdido():
    """What is done in the block is lost from the database. The list gets its publications."""
    ponto, ultima, perdidas = connection.savepoint(), Publicacao.objects.last().pk, []
    yield perdidas
    perdidas += Publicacao.objects.filter(pk__gt=ultima)
    for publicacao in perdidas:
        ancorar(publicacao)
    connection.savepoint_rollback(ponto)


def _caminho(nome):
    return Path(default_storage.path(nome))


def _dossie(publicacao):
    return _caminho(nome_de(publicacao.sequencia, publicacao.elo))


def _corrigida(f, versao):
    nova = republicar(f.analista, versao, "Preço errado")
    gravar_tabelas(f.analista, nova, [tabela(preco="2.150000")], "Correção")
    return f.publicada(nova)


def _em_ordem():
    laudo = verificar()
    return (laudo.danos, laudo.avisos) == ([], [])


def _conta(client, slug="teste"):
    return client.get(reverse("api-fatura", args=[slug]), {"tabela": "geral", "volume": "10"}).json().get("total")


def test_acts_published_after_the_backup_come_back_as_they_were(f, client):
    aprovada, alheia = f.aprovada(), f.aprovada(f.rascunho([tabela("outra")], numero=50))
    with perdido() as perdidas:
        publicar(f.diretor, aprovada, "DOE nº 1")
        segunda = republicar(f.analista, aprovada, "Preço errado")
        gravar_tabelas(f.analista, segunda, [tabela(preco="2.100000"), tabela("extra")], "Correção")
        gravar_tabelas(f.analista, segunda, [tabela(preco="2.100000")], "Sem a tabela a mais", so_estas=True)
        anexar_documento(f.analista, segunda, "Nota técnica", "nota.txt", b"Nota.")
        f.publicada(segunda)
        enderecos = ["/api/v1/publicacoes/?concessao=teste", "/api/v1/deliberacoes/agt-1/versoes/2/"]
        antes = [client.get(endereco).json() for endereco in enderecos]
    assert _conta(client) is None
    with pytest.raises(Conflito, match=r"Ainda não se pode publicar.*AGT nº 1.*\(versão 1\)\) e mais 1"):
        publicar(f.diretor, alheia)
    assert "recuperar_publicacoes" in verificar().avisos[0]
    execucoes = Execucao.objects.count()

    feito = comando("recuperar_publicacoes")
    assert (feito["integro"], len(feito["recuperadas"])) == (True, 2)
    assert feito["avisos"] == [
        "O rascunho de Deliberação AGT nº 1 foi descartado: em seu lugar está a versão publicada."
    ]
    assert [client.get(endereco).json() for endereco in enderecos] == antes
    assert (_conta(client), Execucao.objects.count()) == ("21.00", execucoes)
    voltou = Publicacao.objects.last().versao
    assert (voltou.aprovada_por, list(voltou.editores.all())) == (f.revisor, [f.analista])
    assert voltou.historico.earliest().history_change_reason == "Cópia da versão 1"
    assert comando("recuperar_publicacoes")["recuperadas"] == []
    assert publicar(f.diretor, alheia).anterior == perdidas[-1].elo
    assert _corrigida(f, voltou).numero == 3
    assert _em_ordem()


def test_what_the_backup_never_knew_comes_back_with_the_act(f, client):
    with perdido():
        f.analista = User.objects.create_user("contratada")
        f.analista.groups.set(Group.objects.filter(user__username="analista"))
        trio = Trio(f)
        f.publicada(conjunto := trio.reunido())
        empresas = {c.slug: c.concessionaria.nome for c in (trio.norte, trio.sul, trio.leste)}
        f.concessao = trio.norte
        antiga = registrar_referencia(f.analista, trio.norte, "portaria", 7, date(2020, 1, 1))
        publicado(f, "suspende", f.publicada(f.rascunho([tabela(preco="2.2")], revoga=[antiga])))
        certas = [_conta(client, slug) for slug in ("norte", "sul", "leste")]
    User.objects.create_user("contratada")
    feito = recuperar(f.administrador)
    assert (len(feito.recuperadas), feito.perdidas) == (3, [])
    assert [_conta(client, slug) for slug in ("norte", "sul", "leste")] == certas == ["20.05", "30.05", "40.15"]
    editora = Versao.objects.get(deliberacao__slug=conjunto.deliberacao.slug).editores.get()
    assert (editora.username, editora.is_active, editora.has_usable_password()) == (
        "contratada-recuperada",
        False,
        False,
    )
    voltaram = Concessao.objects.filter(slug__in=("norte", "sul", "leste"))
    assert {c.slug: c.concessionaria.nome for c in voltaram} == empresas
    assert sum("voltou sem seus parâmetros" in aviso for aviso in feito.avisos) == 3
    assert _em_ordem()


def test_a_draft_that_took_a_lost_number_gets_the_next_free_one(f):
    with perdido():
        f.publicada()
        f.publicada(f.rascunho([tabela("outra")]))
    nova = f.aprovada(f.rascunho(ementa="Feita depois da restauração."))
    assert recuperar(None).avisos == [
        "O rascunho que era Deliberação AGT nº 1 passou a Deliberação AGT nº 3: o número é de um ato recuperado."
    ]
    nova = Versao.objects.get(pk=nova.pk)
    assert (nova.deliberacao.slug, nova.estado, nova.ementa) == ("agt-3", "rascunho", "Feita depois da restauração.")
    assert _em_ordem()


def test_an_edit_made_after_the_restore_stays_on_record(f):
    rascunho = f.rascunho()
    with perdido():
        f.publicada(rascunho)
    editar_texto(f.analista, rascunho, motivo="Ajuste", ementa="Editada depois.")
    recuperar(None)
    rascunho.refresh_from_db()
    assert (rascunho.estado, rascunho.ementa) == ("descartada", "Editada depois.")
    assert Versao.objects.get(deliberacao__slug="agt-1").ementa == "Fixa as tarifas."


def test_a_link_that_a_crash_left_unmarked_is_found_through_the_next(f):
    with perdido() as perdidas:
        _corrigida(f, f.publicada())
    default_storage.delete(f"cadeia/{perdidas[0].sequencia:08}-{perdidas[0].elo}")
    assert len(recuperar(None).recuperadas) == 2
    assert _em_ordem()


def test_a_publication_that_failed_before_its_commit_is_not_brought_back(f):
    ponto = connection.savepoint()
    f.publicada()
    connection.savepoint_rollback(ponto)
    assert recuperar(None).recuperadas == []
    assert f.publicada().estado == "publicada"


def test_what_release_1_0_published_comes_back_from_its_files_alone(f, client):
    with perdido() as perdidas:
        primeira = f.publicada()
        f.publicada(f.rascunho([tabela(preco="2.100000")], revoga=[primeira.deliberacao]))
    for dias, publicacao in enumerate(perdidas):
        _dossie(publicacao).unlink()
        for arquivo in publicacao.arquivos.values():  # as if the tests before this one had stored nothing alike
            os.utime(_caminho(arquivo["nome"]), (dias, (publicacao.registrada_em - timedelta(0, 0.001)).timestamp()))
    assert recuperar(None).perdidas == []
    assert (Publicacao.objects.last().elo, _conta(client)) == (perdidas[-1].elo, "21.00")
    completar_dossies()
    assert _em_ordem()
    assert _corrigida(f, Publicacao.objects.last().versao).numero == 2


def _forjar(publicacao):
    dossie = json.loads(gzip.decompress(_dossie(publicacao).read_bytes()))
    dossie["versoes"][0]["tabelas"][0]["linha"]["dados"]["linhas"][0]["variavel"] = "9.000000"
    _dossie(publicacao).write_bytes(gzip.compress(json.dumps(dossie).encode()))


@pytest.mark.parametrize(
    ("estragar", "causa"),
    [
        (lambda p: _caminho(p.arquivos["json"]["nome"]).write_bytes(b"{}"), "SHA-256 não confere"),
        (lambda p: _dossie(p).write_bytes(_dossie(p).read_bytes()[:-9]), "está danificado"),
        (_forjar, "O dossiê não confere com o ato publicado"),
    ],
)
def test_one_that_cannot_come_back_blocks_publishing_until_it_is_given_up(f, estragar, causa):
    with perdido() as perdidas:
        f.publicada()
    estragar(perdida := perdidas[0])
    with pytest.raises(CommandError, match=f"(?s){causa}.*--dispensar"):
        comando("recuperar_publicacoes")
    assert not Versao.objects.filter(deliberacao__concessao=f.concessao).exists()
    with pytest.raises(Conflito):
        publicar(f.diretor, de_novo := f.aprovada())
    with pytest.raises(CommandError, match="Diga por que"):
        comando("recuperar_publicacoes", "--dispensar", perdida.elo)
    assert comando("recuperar_publicacoes", "--dispensar", perdida.elo, "--motivo", "Disco queimado")["integro"]
    assert publicar(f.diretor, de_novo).sequencia == perdida.sequencia
    assert Evento.objects.get(alvo=f"elo:{perdida.elo}").detalhe == "Disco queimado"
    assert _em_ordem() and perdida.elo in verificar().dispensadas[0]


def test_one_that_can_come_back_is_never_given_up_and_a_damaged_pdf_is_named(f):
    with perdido() as perdidas:
        f.publicada()
    _caminho(perdidas[0].arquivos["pdf"]["nome"]).write_bytes(b"x")
    with pytest.raises(CommandError, match=r"agt-1, versão 1\): PDF"):
        comando("recuperar_publicacoes", "--dispensar", perdidas[0].elo, "--motivo", "Pressa")
    assert (Publicacao.objects.last().elo, verificar().dispensadas) == (perdidas[0].elo, [])


def test_an_administrator_recovers_from_the_admin(f, como):
    with perdido() as perdidas:
        _corrigida(f, f.publicada())
    _dossie(perdidas[1]).write_bytes(b"x")
    with pytest.raises(SemPermissao):
        recuperar(f.diretor)
    endereco, administrador = reverse("admin:integridade"), como("administrador")
    assert "Peça a um administrador" in texto(como("diretor").get(endereco))
    assert "Dar por perdidas" not in texto(administrador.get(endereco))
    pagina = texto(administrador.post(endereco))
    assert "Voltaram: Deliberação AGT nº 1" in pagina and "está danificado" in pagina and "Dar por perdidas" in pagina
    assert administrador.post(endereco, {"dispensar": perdidas[1].elo, "motivo": "Sem cópia"}).status_code == 302
    assert _em_ordem()
