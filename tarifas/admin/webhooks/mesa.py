from collections import defaultdict

from django.contrib.auth.models import User
from django.urls import reverse

from portal.calculo.numeros import formatar
from portal.mesa import Item, Painel, painel
from tarifas.models.webhook import GERIR, Webhook, com_problema


def falhas_por_webhook() -> dict[int, str]:
    """For each failing webhook, how many publications it lacks and why the latest did not arrive."""
    causas = defaultdict(list)
    for webhook, causa in com_problema().values_list("webhook", "causa"):
        causas[webhook].append(causa)
    return {
        webhook: f"Publicações sem entrega: {formatar(len(todas))}. {todas[0]}" for webhook, todas in causas.items()
    }


@painel(3, GERIR)
def com_falha(conta: User) -> Painel | None:
    if not (falhas := falhas_por_webhook()):
        return None
    itens = [
        Item(w.nome, w.get_absolute_url(), falhas[w.pk], "Com falha" if w.ativo else "Desativado", "falhou")
        for w in Webhook.objects.filter(pk__in=falhas)
    ]
    return Painel("Webhooks com falha", itens, "", reverse("admin:tarifas_webhook_changelist"))
