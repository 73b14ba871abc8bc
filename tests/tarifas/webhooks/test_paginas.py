import logging

import pytest
from django.urls import reverse

from portal.calculo.erros import SemPermissao
from portal.models import Evento, Execucao
from tarifas.acoes.webhooks import cadastrar as cadastro
from tarifas.acoes.webhooks import reenviar as acoes
from tarifas.models import Webhook
from tests.apoio.leitura import texto


def _apertar(cliente, nome, registro, /, **dados):
    return texto(cliente.post(reverse(f"admin:webhook_{nome}", args=[registro.pk]), dados, follow=True))


def test_registering_changing_and_deleting(como, necta, receptor, settings):
    cliente, novo = como("administrador"), reverse("admin:webhook_novo")
    dados = {"nome": "Faturamento", "url": receptor.url}
    assert novo in cliente.get(reverse("admin:tarifas_webhook_changelist")).text
    assert cliente.post(novo, {**dados, "concessoes": necta.pk}, follow=True).text.count("whsec_") == 1
    assert "Já há um webhook com este nome" in texto(cliente.post(novo, dados))
    webhook, settings.PORTAL_REDES_DOS_WEBHOOKS = Webhook.objects.get(), []
    assert (webhook.todas, list(webhook.concessoes.all())) == (False, [necta])
    assert "Endereço: 127.0.0.1 é um endereço interno" in texto(cliente.post(novo, {**dados, "nome": "Outro"}))
    assert "endereço interno" in _apertar(cliente, "alterar", webhook, nome="Outro", url=f"{receptor.url}2")
    assert "Todas as concessões, com os atos do acervo" in _apertar(cliente, "alterar", webhook, **dados, acervo="on")
    assert "está desativado" in _apertar(cliente, "acao_ativar", webhook, desativar="")
    assert "está desativado" not in _apertar(cliente, "acao_ativar", webhook)
    assert "Nenhum webhook cadastrado" in _apertar(cliente, "excluir", webhook)


def test_a_failure_stays_on_the_administrators_desk_until_dealt_with(como, entrega, receptor, varrer):
    cliente, receptor.resposta = como("administrador"), 404
    varrer()
    assert "Publicações sem entrega: 1. O destino não conhece este endereço." in texto(cliente.get("/admin/"))
    assert "webhook" not in como("auditor").get("/admin/").text.lower()
    assert "HTTP 404" in texto(cliente.get(entrega.get_absolute_url()))
    assert "Cancelada" in _apertar(cliente, "acao_desistir", entrega)
    assert "Webhooks com falha" not in texto(cliente.get("/admin/"))
    _apertar(cliente, "acao_reenviar", entrega), varrer()
    receptor.resposta = 204
    assert "em instantes: 1." in _apertar(cliente, "acao_reenviar_todas", entrega.webhook)
    varrer()
    assert [t.status for t in entrega.tentativas.all()] == [204, 404, 404]
    assert "Webhooks com falha" not in texto(cliente.get("/admin/"))


def test_what_other_roles_and_logs_see_has_no_secret(f, como, entrega, receptor, varrer, caplog):
    caplog.set_level(logging.DEBUG, "portal")
    cliente, webhook, receptor.resposta = como("administrador"), entrega.webhook, 500
    assert "Segredo trocado" in _apertar(cliente, "segredo", webhook, visto=webhook.segredo_em.isoformat())
    _apertar(cliente, "acao_testar", webhook), varrer()
    assert "no-store" in cliente.get(reverse("admin:webhook_segredo", args=[webhook.pk]))["Cache-Control"]
    visivel = f"{list(Evento.objects.values())} {list(Execucao.objects.values())} {caplog.text}"
    assert "Segredo de webhook trocado" in visivel and entrega.chave in visivel
    assert not any(s in visivel for s in (webhook.segredo[6:], Webhook.objects.get().segredo[6:], "chave=reservada"))


def test_no_action_takes_another_role(f, entrega):
    webhook = entrega.webhook
    for acao, *argumentos in [
        (cadastro.gravar_webhook, None, "Outro", webhook.url, None, False),
        (cadastro.ativar, webhook, False),
        (cadastro.trocar_segredo, webhook, ""),
        *((acao, webhook) for acao in (cadastro.excluir_webhook, acoes.testar, acoes.reenviar_as_que_faltam)),
        *((acao, entrega) for acao in (acoes.reenviar, acoes.desistir)),
    ]:
        for ator in (f.analista, f.diretor, None):
            with pytest.raises(SemPermissao):
                acao(ator, *argumentos)
