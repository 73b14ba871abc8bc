"""One attempt. The request is made outside any transaction; its outcome commits with the run's conclusion."""

import logging
import time
from datetime import timedelta

from django.db import InterfaceError, OperationalError
from django.utils import timezone

from portal.acoes.rodar import Corrida
from portal.calculo.erros import Recusa
from portal.models.base import travar
from portal.rede.envio import postar
from tarifas.acoes.webhooks.cadastrar import desligar
from tarifas.acoes.webhooks.mensagem import Descrever, cabecalhos_de, corpo_de
from tarifas.models.webhook import Entrega, EstadoDaEntrega, Tentativa

logger = logging.getLogger(__name__)
ESPERAS = tuple(timedelta(minutes=m) for m in (1, 5, 30, 2 * 60, 5 * 60, 10 * 60, 14 * 60, 20 * 60, 24 * 60))
"""After each failure in a row."""
EXTINTO = 410
_POR_STATUS = {
    **dict.fromkeys((401, 403), "O destino negou o acesso. Confira se ele usa o segredo atual."),
    404: "O destino não conhece este endereço.",
    405: "O destino não aceita POST neste endereço.",
    EXTINTO: "O destino respondeu que este endereço deixou de existir.",
    429: "O destino está recebendo pedidos demais.",
}
_POR_CENTENA = {
    2: "",
    3: "O destino redirecionou o pedido, e o portal não segue redirecionamentos. Cadastre o endereço final.",
    4: "O destino recusou o aviso.",
    5: "O destino teve um erro ou está fora do ar.",
}


def _causa(status: int) -> str:
    return _POR_STATUS.get(status) or _POR_CENTENA.get(status // 100, "O destino deu uma resposta inesperada.")


def _enviar(entrega: Entrega, descrever: Descrever) -> int:
    if not entrega.corpo:
        Entrega.objects.filter(pk=entrega.pk, corpo="").update(corpo=corpo_de(entrega, descrever))
        entrega.refresh_from_db(fields=["corpo"])
    return postar(entrega.webhook.url, entrega.corpo.encode(), cabecalhos_de(entrega, timezone.now()))


def _tentar(entrega: Entrega, descrever: Descrever) -> Tentativa:
    tentativa, inicio = Tentativa(entrega=entrega, instante=timezone.now()), time.monotonic()
    try:
        tentativa.status = _enviar(entrega, descrever)
        tentativa.causa = _causa(tentativa.status)
    except Recusa as recusa:
        tentativa.causa = str(recusa)
    except (OperationalError, InterfaceError):
        raise
    except Exception:
        logger.exception("Erro inesperado na entrega %s.", entrega.pk)
        tentativa.causa = "O portal teve um erro inesperado, que ficou no log do servidor."
    tentativa.milissegundos = round(1000 * (time.monotonic() - inicio))
    return tentativa


def _anotar(tentativa: Tentativa) -> None:
    """Under the lock. Meanwhile the delivery may have been cancelled, and its webhook changed or deleted."""
    if not (entrega := Entrega.objects.select_related("webhook").filter(pk=tentativa.entrega_id).first()):
        return
    tentativa.save()
    if not tentativa.causa:
        entrega.estado, entrega.falhas = EstadoDaEntrega.ENTREGUE, 0
    elif entrega.estado != EstadoDaEntrega.ENVIANDO:
        return
    elif entrega.publicacao_id and tentativa.status == EXTINTO and entrega.webhook.url == tentativa.entrega.webhook.url:
        desligar(None, entrega.webhook, f"{tentativa.causa} O webhook foi desativado.")
        return
    elif entrega.publicacao_id and entrega.falhas < len(ESPERAS):
        entrega.estado, entrega.proxima = EstadoDaEntrega.AGUARDANDO, timezone.now() + ESPERAS[entrega.falhas]
        entrega.falhas += 1
    else:
        entrega.estado = EstadoDaEntrega.FALHOU
    entrega.causa = tentativa.causa
    entrega.save()


def entregar(corrida: Corrida, descrever: Descrever) -> None:
    """Only a delivery that was handed to the run is sent, so repeating the run from its page sends nothing."""
    na_vez = Entrega.objects.filter(identificador=corrida.entrada["entrega"], estado=EstadoDaEntrega.ENVIANDO)
    entrega = na_vez.select_related("webhook").first()
    tentativa = _tentar(entrega, descrever) if entrega else None
    with corrida.conclusao() as resultado:
        desfecho = "Não havia o que enviar. Só um administrador reenvia, na página do webhook."
        if tentativa:
            travar("webhooks")
            _anotar(tentativa)
            desfecho = "Não foi entregue. A causa está na página do webhook." if tentativa.causa else "Entregue."
        resultado["dados"] = [("Aviso", desfecho)]
