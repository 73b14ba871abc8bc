import io
from contextlib import contextmanager
from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError
from django.db import DatabaseError, connection, transaction
from django.urls import reverse

from portal.models import Execucao, gatilhos
from tarifas.acoes.ancorar import ancorar, ancoras
from tarifas.acoes.verificar import danos_no_banco, verificar
from tarifas.models import Publicacao, TabelaAnexa, Versao
from tarifas.models.publicacao import edicao_de
from tests.apoio.leitura import comando, texto, texto_do_pdf

pytestmark = pytest.mark.django_db


def _v(numero):
    return Publicacao.objects.get(deliberacao__slug="arsesp-1712", numero=numero)


@contextmanager
def sem_gatilhos():
    """Someone with the database's keys. The savepoint undoes it before the foreign keys are checked."""
    ponto = connection.savepoint()
    gatilhos.remover()
    yield connection.cursor()
    connection.savepoint_rollback(ponto)


def _danos(*elos):
    return "\n".join(map(str, verificar(elos).danos))


def test_an_untouched_archive_passes(client):
    laudo = comando("verificar")
    assert (laudo["integro"], laudo["avisos"], laudo["publicacoes"]) == (True, [], Publicacao.objects.count())
    assert laudo["cabeca"] in texto(client.get("/autenticidade/"))


@pytest.mark.parametrize(
    ("mudanca", "dano"),
    [
        ("conteudo = REPLACE(conteudo, '9.', '8.')", "O conteúdo foi alterado"),
        ("ementa = 'Outra.'", "alterado em: ementa"),
        ("publicada_em = '2025-01-01'", "data da publicação"),
        ("marco = '{}'", "dados de vigência"),
        ("arquivos = '[]'", "ilegível"),
        ("registrada_em = '2020-01-01 00:00:00'", "O elo da cadeia não confere"),
        ("anterior = 'x'", "Não se liga"),
    ],
)
def test_a_changed_column_is_named(mudanca, dano):
    with sem_gatilhos() as banco:
        banco.execute(f"UPDATE tarifas_publicacao SET {mudanca} WHERE sequencia = {_v(1).pk}")
        with pytest.raises(CommandError, match=rf"\(arsesp-1712, versão 1\): .*{dano}"):
            comando("verificar")


def test_a_changed_working_row_is_named():
    with sem_gatilhos():
        TabelaAnexa.objects.filter(versao=_v(2).versao, chave="teto-gnc").update(dados={})
        Versao.objects.filter(pk=_v(2).versao_id).update(artigos="Art. 1º Outro.")
        assert "A versão foi alterada em: artigos e tabela teto-gnc" in _danos()
        assert verificar().avisos


V2 = "(SELECT versao_id FROM tarifas_publicacao WHERE numero = 2 ORDER BY sequencia LIMIT 1)"
DIRETOR = "(SELECT id FROM auth_user WHERE username = 'diretor')"
NA_TRILHA = [
    (f"DELETE FROM tarifas_versao_editores WHERE versao_id = {V2}", "editores", True),
    (f"INSERT INTO tarifas_versao_editores (versao_id, user_id) VALUES ({V2}, {DIRETOR})", "editores", False),
    (f"DELETE FROM tarifas_historicalversao WHERE id = {V2}", "histórico", True),
    (f"UPDATE tarifas_historicalversao SET history_change_reason = 'x' WHERE id = {V2}", "histórico", False),
    (f"DELETE FROM tarifas_historicaltabelaanexa WHERE versao_id = {V2} AND chave = 'teto-gnc'", "histórico", False),
    (f"UPDATE tarifas_versao SET aprovada_por_id = {DIRETOR} WHERE id = {V2}", "aprovação", True),
    (f"UPDATE tarifas_versao SET resumo_aprovado = '' WHERE id = {V2}", "aprovação", False),
    ("DELETE FROM portal_evento", "registro de auditoria", True),
    ("UPDATE portal_evento SET quem = 'Diretor' WHERE acao = 'Aprovada'", "registro de auditoria", False),
]


@pytest.mark.parametrize(("sql", "alterado", "sem_dossie"), NA_TRILHA)
def test_who_wrote_and_approved_is_guarded_and_checked(sql, alterado, sem_dossie, monkeypatch):
    with pytest.raises(DatabaseError, match="não pode ser alterado"), transaction.atomic():
        connection.cursor().execute(sql)
    with sem_gatilhos() as banco:
        banco.execute(sql)
        dano = f"O registro de quem fez a versão foi alterado ou apagado em: {alterado}."
        assert danos_no_banco(_v(2)) == [dano]
        monkeypatch.setattr("tarifas.acoes.cadeia.trilha.ler_dossie", lambda *_: None)
        assert danos_no_banco(_v(2)) == [dano] * sem_dossie


def test_an_emptied_log_fails_the_command_and_a_renamed_account_does_not():
    User.objects.filter(username="revisor").update(username="conselheiro", first_name="Conselheiro")
    assert _danos() == ""
    with sem_gatilhos() as banco:
        banco.execute("DELETE FROM portal_evento")
        with pytest.raises(CommandError, match=r"\(arsesp-1712, versão 2\): .*registro de auditoria"):
            comando("verificar")


def test_a_link_recalculated_by_the_forger_breaks_the_next():
    with sem_gatilhos():
        falsa = _v(1)
        falsa.arquivos["pdf"] = _v(2).arquivos["pdf"]
        Publicacao.objects.filter(pk=falsa.pk).update(arquivos=falsa.arquivos, elo=falsa.elo_calculado())
        assert f"Não se liga à publicação {falsa.pk}" in _danos()


@pytest.mark.parametrize("numero", [1, 2])
def test_a_removed_publication_is_named_even_the_last(numero):
    with sem_gatilhos() as banco:
        banco.execute(f"DELETE FROM tarifas_publicacao WHERE sequencia = {_v(numero).pk}")
        assert f"arsesp-1712, versão {numero}: A versão foi publicada, mas sua publicação foi removida" in _danos()


def test_an_end_cut_without_a_trace_in_the_database_shows_in_the_store_and_to_whoever_kept_the_head():
    ultima = Publicacao.objects.last()
    assert (ultima.pk, ultima.elo) in ancoras()
    with sem_gatilhos() as banco:
        banco.execute(f"DELETE FROM tarifas_publicacao WHERE sequencia = {ultima.pk}")
        banco.execute(f"DELETE FROM tarifas_versao WHERE id = {ultima.versao_id}")
        banco.execute(f"DELETE FROM portal_evento WHERE alvo = 'tarifas.versao:{ultima.versao_id}'")
        assert _danos(ultima.elo, ultima.anterior).splitlines() == [
            f"Publicação {ultima.pk}: Foi removida: o armazenamento guarda o elo {ultima.elo}.",
            f"Elo {ultima.elo}: Não está na cadeia: ela foi reescrita ou cortada depois dele.",
        ]
    ancorar(ultima)
    assert _danos() == ""


@pytest.mark.parametrize(("estragar", "dano"), [(Path.unlink, "ausente"), (lambda p: p.write_bytes(b"x"), "alterado")])
def test_a_damaged_file_is_named_and_never_served(f, client, como, trabalhar, estragar, dano):
    publicacao = f.publicada().publicacao
    estragar(Path(default_storage.path(publicacao.arquivos["pdf"]["nome"])))
    assert client.get(publicacao.enderecos()["pdf"]).status_code == 503
    assert "Não foi possível confirmar" in texto(client.get(f"/autenticidade/{publicacao.codigo}/"))
    como("auditor").post(reverse("admin:integridade"))
    execucao = trabalhar(Execucao.objects.get(tarefa="tarifas.verificar"))
    assert execucao.estado == "falhou"
    assert "(agt-1, versão 1): PDF" in execucao.mensagem
    assert dano in execucao.mensagem


def test_altered_content_is_never_served(client):
    edicao_de.cache_clear()
    with sem_gatilhos() as banco:
        banco.execute("UPDATE tarifas_publicacao SET conteudo = REPLACE(conteudo, '9.', '8.')")
        assert client.get("/deliberacoes/arsesp-1712/").status_code == 503


def test_the_code_printed_on_a_pdf_says_authentic_and_superseded(client):
    pdf = client.get(_v(1).enderecos()["pdf"]).content
    codigo = texto_do_pdf(pdf).split("Código de verificação: ")[1][:24]
    assert b"pdfaid:part>3<" in pdf
    digitado = codigo.lower().replace("-", " ").replace("0", "O")
    pagina = texto(client.post("/autenticidade/", {"codigo": digitado}, follow=True))
    assert "Código autêntico" in pagina
    assert "Esta versão foi substituída" in pagina
    assert "substituída" not in texto(client.get(f"/autenticidade/{_v(2).codigo}/"))
    assert client.get("/autenticidade/0000-0000-0000-0000-0000/").status_code == 404


@pytest.mark.parametrize("formato", ["pdf", "xlsx", "csv", "json"])
def test_a_file_is_authentic_only_to_the_byte(client, formato):
    def enviar(conteudo):
        return texto(client.post("/autenticidade/", {"arquivo": SimpleUploadedFile("a", io.BytesIO(conteudo).read())}))

    original = client.get(_v(2).enderecos()[formato]).content
    assert "Arquivo autêntico" in enviar(original)
    assert "Arquivo não reconhecido" in enviar(original + b" ")
