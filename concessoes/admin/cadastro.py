from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from concessoes.models import Agencia, Concessao, Concessionaria
from portal.admin.base import AdminComHistorico


@admin.register(Agencia)
class AgenciaAdmin(AdminComHistorico):
    list_display = ("sigla", "nome", "uf")
    search_fields = ("sigla", "nome")


@admin.register(Concessionaria)
class ConcessionariaAdmin(AdminComHistorico):
    list_display = ("nome", "nome_curto", "documento")
    search_fields = ("nome", "nome_curto", "cnpj")

    @admin.display(description="CNPJ", ordering="cnpj")
    def documento(self, concessionaria: Concessionaria) -> str:
        return concessionaria.cnpj_formatado


@admin.register(Concessao)
class ConcessaoAdmin(AdminComHistorico):
    list_display = ("nome", "setor", "agencia", "concessionaria", "data_base", "ilustrativa")
    list_filter = ("setor", "agencia")
    list_select_related = ("agencia", "concessionaria")
    search_fields = ("nome", "slug", "contrato", "concessionaria__nome")

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> tuple[str, ...]:
        """Public addresses and published acts rest on these."""
        return ("slug", "setor", "agencia") if obj else ()
