"""What follows from an answer, and from what people do meanwhile."""

from datetime import timedelta
from unittest import mock

import pytest
import standardwebhooks
from django.db import connection
from django.utils import timezone

from portal.acoes.agendar import repetir
from portal.calculo.erros import Conflito
from portal.models import Execucao
from tarifas.acoes.webhooks import reenviar as acoes
from tarifas.acoes.webhooks.cadastrar import ativar, excluir_webhook, trocar_segredo
from tarifas.models import Webhook
from tarifas.models.webhook import Entrega, com_problema

POSTAR = "tarifas.acoes.webhooks.entregar.postar"


def _estado(entrega):
    entrega.refresh_from_db()
    return entrega.estado


def test_retries_back_off_for_days_with_one_id_and_one_body(f, entrega, receptor, varrer):
    receptor.resposta, minutos, agora = 503, [], timezone.now()
    with mock.patch("django.utils.timezone.now", lambda: agora):
        while _estado(entrega) == "aguardando":
            minutos.append(max(entrega.proxima - agora, timedelta()) / timedelta(minutes=1))
            agora = max(agora, entrega.proxima)
            varrer(), varrer()
    assert minutos == [0, 1, 5, 30, 120, 300, 600, 840, 1200, 1440]
    assert (entrega.estado, len(receptor.pedidos), com_problema().count()) == ("falhou", 10, 1)
    assert {(t.status, t.causa) for t in entrega.tentativas.all()} == {
        (503, "O destino teve um erro ou está fora do ar.")
    }
    repetir(f.analista, Execucao.objects.get(chave=entrega.chave)), varrer()
    assert len(receptor.pedidos) == 10
    receptor.resposta = 200
    acoes.reenviar(f.administrador, entrega)
    with pytest.raises(Conflito, match="já está em envio"):
        acoes.reenviar(f.administrador, entrega)
    varrer()
    assert (_estado(entrega), entrega.tentativas.count(), com_problema().count()) == ("concluida", 11, 0)
    enviados = {(pedido.cabecalhos["webhook-id"], pedido.corpo.decode()) for pedido in receptor.pedidos}
    assert enviados == {(entrega.identificador, entrega.corpo)}


def test_a_redirect_is_a_failure(entrega, receptor, varrer):
    receptor.resposta = 307
    varrer()
    assert (_estado(entrega), len(receptor.pedidos)) == ("aguardando", 1)
    assert "não segue redirecionamentos" in entrega.causa


def test_the_address_is_checked_again_at_each_attempt(entrega, receptor, varrer, settings):
    settings.PORTAL_REDES_DOS_WEBHOOKS = []
    with mock.patch("socket.socket.connect", lambda *_: pytest.fail("connected")):
        varrer()
    assert entrega.tentativas.get().causa.startswith("127.0.0.1 é um endereço interno")


def test_gone_turns_the_webhook_off_and_a_test_does_not(f, entrega, receptor, varrer, trabalhar):
    receptor.resposta = 410
    teste = acoes.testar(f.administrador, entrega.webhook)
    trabalhar()
    assert (_estado(teste), Webhook.objects.get().ativo, com_problema().count()) == ("falhou", True, 0)
    varrer()
    assert (_estado(entrega), Webhook.objects.get().ativo, com_problema().count()) == ("falhou", False, 1)
    with pytest.raises(Conflito, match="desativado"):
        acoes.reenviar(f.administrador, entrega)


def test_no_transaction_is_open_during_the_request(entrega, varrer):
    do_teste = len(connection.atomic_blocks)
    with mock.patch(POSTAR, lambda *_: 200 + len(connection.atomic_blocks) - do_teste):
        varrer()
    assert entrega.tentativas.get().status == 200


def test_what_is_turned_off_or_deleted_during_a_request_stays_so(f, entrega, varrer):
    webhook = entrega.webhook
    with mock.patch(POSTAR, lambda *_: ativar(f.administrador, webhook, False) or 500):
        varrer()
    assert (_estado(entrega), entrega.tentativas.count()) == ("cancelada", 1)
    ativar(f.administrador, webhook, True), acoes.reenviar(f.administrador, entrega)
    with mock.patch(POSTAR, lambda *_: excluir_webhook(f.administrador, webhook) or 500):
        varrer()
    assert (Entrega.objects.count(), Execucao.objects.get(chave=entrega.chave).estado) == (0, "concluida")


def test_the_old_secret_signs_for_a_day_unless_stopped(f, cadastrar, receptor, trabalhar):
    webhook = cadastrar()
    segredos, visto = [webhook.segredo], webhook.segredo_em.isoformat()

    def trocar(de_imediato):
        trocar_segredo(f.administrador, webhook, webhook.segredo_em.isoformat(), de_imediato)
        webhook.refresh_from_db()
        segredos.append(webhook.segredo)
        acoes.testar(f.administrador, webhook), trabalhar()
        return receptor.pedidos[-1]

    pedido = trocar(False)
    assert all(standardwebhooks.Webhook(s).verify(pedido.corpo, pedido.cabecalhos) for s in segredos)
    assert webhook.segredos(timezone.now() + timedelta(hours=24)) == segredos[1:]
    with pytest.raises(Conflito, match="já foi trocado"):
        trocar_segredo(f.administrador, webhook, visto)
    pedido = trocar(True)
    assert standardwebhooks.Webhook(segredos[2]).verify(pedido.corpo, pedido.cabecalhos)["type"] == "webhook.teste"
    assert len(pedido.cabecalhos["webhook-signature"].split()) == 1
