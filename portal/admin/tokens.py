from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from portal.acoes.tokens import revogar_token
from portal.admin.base import AdminDeLeitura
from portal.models import Token
from portal.views.respostas import ator_de


@admin.register(Token)
class TokenAdmin(AdminDeLeitura):
    list_display = fields = ("nome", "conta", "inicio", "criado_em", "usado_em", "revogado_em")
    list_select_related = ("conta",)
    search_fields = ("nome", "conta__username", "inicio")
    actions = ("revogar",)

    def has_revogar_permission(self, request: HttpRequest) -> bool:
        return ator_de(request).is_superuser

    @admin.action(description="Revogar os tokens selecionados", permissions=["revogar"])
    def revogar(self, request: HttpRequest, tokens: QuerySet[Token]) -> None:
        for token in tokens:
            revogar_token(ator_de(request), token)
