from django.contrib import admin

from portal.admin.base import AdminDeLeitura
from portal.models import Evento


@admin.register(Evento)
class EventoAdmin(AdminDeLeitura):
    list_display = fields = ("instante", "quem", "acao", "sobre", "detalhe")
    list_filter = ("acao",)
    search_fields = ("quem", "sobre", "detalhe")
