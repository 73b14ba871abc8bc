from datetime import timedelta
from unittest import mock

import pytest
from django.utils import timezone

from concessoes.models import Feriado
from portal.acoes.agendar import QUEDAS_TOLERADAS, agendar, recuperar
from portal.acoes.avisar import avisar
from portal.acoes.rodar import rodar
from portal.models import Execucao


@pytest.fixture
def execucao(db):
    return agendar(None, "teste", "chave", "Teste", {})


def _envelhecer():
    Execucao.objects.update(sinal=timezone.now() - timedelta(hours=1))


def test_the_message_follows_the_commit(db, django_capture_on_commit_callbacks):
    with mock.patch("portal.fila.enviar") as enviar:
        with django_capture_on_commit_callbacks(execute=True):
            nova = agendar(None, "teste", "outra", "Teste", {})
            assert agendar(None, "teste", "outra", "Teste", {}) == nova
            enviar.assert_not_called()
        enviar.assert_called_once_with("teste", nova.pk)


def test_a_stalled_worker_that_wakes_up_writes_nothing(execucao, f):
    def trabalho(corrida):
        _envelhecer()
        recuperar()
        with corrida.conclusao():
            Feriado.objects.create(agencia=f.agencia, dia="2025-01-25", nome="X")

    rodar(execucao.pk, trabalho)
    execucao.refresh_from_db()
    assert (execucao.estado, execucao.quedas, Feriado.objects.count()) == ("pendente", 1, 0)


def test_a_bug_gives_a_plain_failure_and_endless_crashes_stop(execucao):
    rodar(execucao.pk, lambda corrida: 1 / 0)
    execucao.refresh_from_db()
    assert (execucao.estado, "erro inesperado" in execucao.mensagem) == ("falhou", True)
    Execucao.objects.filter(pk=execucao.pk).update(estado="executando", quedas=QUEDAS_TOLERADAS)
    _envelhecer()
    recuperar()
    execucao.refresh_from_db()
    assert (execucao.estado, "várias vezes" in execucao.mensagem) == ("falhou", True)


def test_mail_is_retried_and_its_subject_stays_one_line(trabalhar, mailoutbox):
    avisar("x", ["a@example.org"], "Ato\r\nBcc: b@example.org", "Texto", "/")
    with mock.patch("django.core.mail.EmailMessage.send", side_effect=OSError):
        assert trabalhar(Execucao.objects.first()).estado == "pendente"
    Execucao.objects.update(quedas=0)
    trabalhar()
    assert [(m.subject, m.recipients()) for m in mailoutbox] == [("Ato Bcc: b@example.org", ["a@example.org"])]
