from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from concessoes.admin.previa import ComPrevia
from concessoes.models import Agencia, Concessao, Concessionaria, Feriado, Municipio, Vinculo
from portal.admin.base import AdminComHistorico
from portal.models.evento import registrar
from portal.views.respostas import ator_de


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
class ConcessaoAdmin(ComPrevia, AdminComHistorico):
    list_display = ("nome", "setor", "agencia", "concessionaria", "data_base", "ilustrativa")
    list_filter = ("setor", "agencia")
    list_select_related = ("agencia", "concessionaria")
    search_fields = ("nome", "slug", "contrato", "concessionaria__nome")

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> tuple[str, ...]:
        """Public addresses and published acts rest on these."""
        return ("slug", "setor", "agencia") if obj else ()


@admin.register(Municipio)
class MunicipioAdmin(AdminComHistorico):
    list_display = ("nome", "concessao")
    list_select_related = ("concessao",)
    search_fields = ("nome",)

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> tuple[str, ...]:
        return ("concessao",) if obj else ()


@admin.register(Feriado)
class FeriadoAdmin(AdminComHistorico):
    list_display = ("nome", "dia", "agencia")
    list_select_related = ("agencia",)
    search_fields = ("nome",)


@admin.register(Vinculo)
class VinculoAdmin(AdminComHistorico):
    list_display = ("conta", "concessionaria", "municipio", "recebe_avisos")
    list_select_related = ("conta", "concessionaria", "municipio")
    search_fields = ("conta__username", "concessionaria__nome", "municipio__nome")

    def save_model(self, request: HttpRequest, obj: Vinculo, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        registrar(ator_de(request), "Vínculo alterado" if change else "Vínculo criado", obj)

    def delete_model(self, request: HttpRequest, obj: Vinculo) -> None:
        registrar(ator_de(request), "Vínculo retirado", obj)
        super().delete_model(request, obj)
