"""Who is told of what."""

import json
import re
from datetime import date
from unittest import mock

import pytest
import standardwebhooks
from django.db import transaction

from tarifas.acoes.publicar import publicar
from tarifas.acoes.webhooks.cadastrar import ativar
from tarifas.acoes.webhooks.reenviar import reenviar
from tarifas.acoes.webhooks.reenviar import testar as pedir_teste
from tarifas.models import Webhook
from tarifas.models.webhook import Entrega
from tests.apoio import efeitos
from tests.apoio.instalacao import RAIZ
from tests.apoio.receptor import servindo
from tests.tarifas.conjunto.conftest import Trio


def test_a_publication_outlives_the_broker_and_arrives_signed_as_the_api_lists_it(
    f, cadastrar, receptor, varrer, client, settings, django_capture_on_commit_callbacks
):
    settings.PORTAL_URL = "http://testserver"
    webhook, versao = cadastrar(), f.aprovada()
    with pytest.raises(ZeroDivisionError), transaction.atomic():
        publicar(f.diretor, versao)
        raise ZeroDivisionError
    assert not Entrega.objects.exists()
    with (
        mock.patch("portal.celery.app.send_task", side_effect=OSError) as fila,
        mock.patch("tarifas.acoes.publicar.ancorar"),
        django_capture_on_commit_callbacks(execute=True),
    ):
        publicacao = publicar(f.diretor, versao)
        assert not fila.called
    fila.assert_any_call("tarifas.despachar_webhooks", args=[])
    assert not receptor.pedidos
    varrer(), varrer()
    (pedido,) = receptor.pedidos
    (na_api,) = client.get("/api/v1/publicacoes/", {"depois_de": publicacao.sequencia - 1}).json()["results"]
    aviso = standardwebhooks.Webhook(webhook.segredo).verify(pedido.corpo, pedido.cabecalhos)
    assert aviso == {
        "type": "ato.publicado",
        "timestamp": na_api["registrada_em"],
        "afetadas": ["teste"],
        "data": na_api,
    }
    assert pedido.caminho == "/avisos?chave=reservada"


def test_each_webhook_hears_once_of_an_act_or_a_suspension_that_reaches_it(f, necta, cadastrar, varrer):
    trio = Trio(f)
    duas, uma = cadastrar("Duas", [trio.sul, trio.leste]), cadastrar("Uma", [trio.leste])
    alheio, desativado = cadastrar("Alheio", [necta]), cadastrar("Desativado")
    ativar(f.administrador, desativado, False)
    efeitos.publicado(f, "suspende", f.publicada(trio.reunido()))
    varrer()
    assert [w.entregas.count() for w in (duas, uma, alheio, desativado)] == [2, 2, 0, 0]
    suspensao, ato = (json.loads(entrega.corpo) for entrega in uma.entregas.all())
    assert ato["afetadas"] == suspensao["afetadas"] == ["leste", "norte", "sul"]
    assert (ato["data"]["concessao"], suspensao["data"]["concessoes"]) == ("leste", ["norte"])


def test_the_archive_is_news_only_where_it_changes_today_or_is_asked_for(f, cadastrar):
    comum, completo = cadastrar(), cadastrar("Completo", acervo=True)
    vigente = f.do_acervo(date(2022, 1, 1))
    f.do_acervo(date(2020, 1, 1))
    assert [entrega.publicacao for entrega in comum.entregas.all()] == [vigente.publicacao]
    assert completo.entregas.count() == 2


def test_the_manuals_receiver(f, entrega, varrer, monkeypatch, capsys, settings):
    monkeypatch.setenv("SEGREDO", entrega.webhook.segredo)
    exemplo = {"__name__": "exemplo"}
    exec(re.search(r"```python\n(.*?)```", (RAIZ / "docs/webhooks.md").read_text(), re.S)[1], exemplo)
    with servindo(exemplo["Receptor"]) as servidor:
        Webhook.objects.update(url=servidor.url)
        teste = pedir_teste(f.administrador, entrega.webhook)
        varrer(), reenviar(f.administrador, entrega), varrer()
        Webhook.objects.update(segredo="whsec_b3V0cm8=")
        reenviar(f.administrador, entrega), varrer()
    assert [t.status for t in (*teste.tentativas.all(), *entrega.tentativas.order_by("id"))] == [204, 204, 204, 401]
    csv = settings.PORTAL_URL + entrega.publicacao.enderecos()["csv"]
    assert capsys.readouterr().out == f"arsesp-1712 2025-09-10 {csv}\n"
    assert json.loads(entrega.corpo)["type"] == "ato.republicado"
