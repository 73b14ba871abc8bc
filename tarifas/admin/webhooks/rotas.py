from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.urls import URLPattern

from portal.admin.base import AdminDeLeitura
from portal.admin.paginas import rota
from tarifas.admin.webhooks import cadastro, entregas
from tarifas.models.webhook import GERIR, Webhook


@admin.register(Webhook)
class WebhookAdmin(AdminDeLeitura):
    """Registered to be listed on the desk. None of the stock pages is served."""

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.has_perm(GERIR)

    def get_urls(self) -> list[URLPattern]:
        return [
            rota("", cadastro.listar, "tarifas_webhook_changelist", GERIR),
            rota("novo/", cadastro.editar, "webhook_novo", GERIR),
            rota("<int:pk>/", cadastro.mostrar, "webhook", GERIR),
            rota("<int:pk>/alterar/", cadastro.editar, "webhook_alterar", GERIR),
            rota("<int:pk>/segredo/", cadastro.segredo, "webhook_segredo", GERIR),
            rota("<int:pk>/excluir/", cadastro.excluir, "webhook_excluir", GERIR),
            rota("<int:pk>/ativar/", cadastro.ligar, "webhook_acao_ativar", GERIR),
            rota("<int:pk>/testar/", entregas.testar, "webhook_acao_testar", GERIR),
            rota("<int:pk>/reenviar/", entregas.reenviar_as_que_faltam, "webhook_acao_reenviar_todas", GERIR),
            rota("entregas/<int:pk>/", entregas.mostrar, "webhook_entrega", GERIR),
            rota("entregas/<int:pk>/reenviar/", entregas.reenviar, "webhook_acao_reenviar", GERIR),
            rota("entregas/<int:pk>/desistir/", entregas.desistir, "webhook_acao_desistir", GERIR),
        ]
