"""What is sent, as the Standard Webhooks specification has it."""

import json
from collections.abc import Callable
from datetime import datetime
from typing import Any

import standardwebhooks
from django.conf import settings

from concessoes.models import Concessao
from portal.calculo.modelo import Modelo
from tarifas.calculo.cadeia import em_utc
from tarifas.models import Publicacao
from tarifas.models.acervo import acervo
from tarifas.models.webhook import Entrega, Webhook

Descrever = Callable[[Publicacao, str, Callable[[str], str]], Modelo]
"""A publication as the API lists it for a concession. The API is a door, so the task hands it in."""


def _da_publicacao(publicacao: Publicacao, webhook: Webhook, descrever: Descrever) -> dict[str, Any]:
    escolhidas, indice = set(webhook.concessoes.values_list("slug", flat=True)), acervo()
    concessao = next((slug for slug in publicacao.concessoes if slug in escolhidas), "")
    afetadas = [
        slug
        for slug in Concessao.objects.order_by("slug").values_list("slug", flat=True)
        if any(marco.sequencia == publicacao.sequencia for marco in indice.da_concessao(slug))
    ]
    return {
        "type": f"ato.{publicacao.participio}",
        "timestamp": em_utc(publicacao.registrada_em),
        "afetadas": afetadas,
        "data": descrever(publicacao, concessao, lambda caminho: settings.PORTAL_URL + caminho).em_json(),
    }


def corpo_de(entrega: Entrega, descrever: Descrever) -> str:
    if entrega.publicacao:
        corpo = _da_publicacao(entrega.publicacao, entrega.webhook, descrever)
    else:
        dados = {"mensagem": "Teste enviado pelo Portal Tarifário. Nada foi publicado."}
        corpo = {"type": "webhook.teste", "timestamp": em_utc(entrega.criada_em), "afetadas": [], "data": dados}
    return json.dumps(corpo, ensure_ascii=False)


def cabecalhos_de(entrega: Entrega, agora: datetime) -> dict[str, str]:
    assinaturas = (
        standardwebhooks.Webhook(segredo).sign(entrega.identificador, agora, entrega.corpo)
        for segredo in entrega.webhook.segredos(agora)
    )
    return {
        "Content-Type": "application/json",
        "User-Agent": "Portal-Tarifario",
        "webhook-id": entrega.identificador,
        "webhook-timestamp": str(int(agora.timestamp())),
        "webhook-signature": " ".join(assinaturas),
    }
