from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html

from concessoes.acoes.trocar import desfazer_troca, gravar_troca
from concessoes.admin.previa import ComPrevia
from concessoes.models import Agencia, Concessao, Concessionaria, Feriado, Municipio, TrocaDeConcessionaria, Vinculo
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
    list_display = ("nome", "setor", "agencia", "concessionaria", "data_base", "completa_ate", "dados")
    list_filter = ("setor", "agencia")
    list_select_related = ("agencia", "concessionaria")
    search_fields = ("nome", "slug", "contrato", "concessionaria__nome", "municipios_atendidos")

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> tuple[str, ...]:
        """Public addresses and published acts rest on these. The company changes on a date, in a record of its own."""
        return ("slug", "setor", "agencia", "concessionaria", "trocas_de_concessionaria") if obj else ()

    @admin.display(description="dados", ordering="ilustrativa")
    def dados(self, concessao: Concessao) -> str:
        return "Ilustrativos" if concessao.ilustrativa else "–"

    @admin.display(description="trocas de concessionária")
    def trocas_de_concessionaria(self, concessao: Concessao) -> str:
        lista = reverse("admin:concessoes_trocadeconcessionaria_changelist")
        return format_html(
            '<a href="{}?concessao__id__exact={}">Ver as trocas ({})</a>. Só um administrador as registra.',
            *(lista, concessao.pk, concessao.trocas.count()),
        )


@admin.register(TrocaDeConcessionaria)
class TrocaAdmin(AdminComHistorico):
    list_display = ("concessao", "desde", "anterior", "sucessora", "fundamento")
    list_filter = ("concessao",)
    list_select_related = ("concessao", "anterior", "sucessora")
    search_fields = ("concessao__nome", "anterior__nome", "sucessora__nome")
    actions = None

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> tuple[str, ...]:
        return ("concessao", "anterior") if obj else ()

    def save_model(self, request: HttpRequest, obj: TrocaDeConcessionaria, form: Any, change: bool) -> None:
        gravar_troca(ator_de(request), obj, form.cleaned_data.get("motivo", ""))

    def delete_model(self, request: HttpRequest, obj: TrocaDeConcessionaria) -> None:
        desfazer_troca(ator_de(request), obj)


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
    list_display = ("conta", "concessionaria", "municipio", "poder_concedente", "recebe_avisos")
    list_select_related = ("conta", "concessionaria", "municipio", "poder_concedente")
    search_fields = ("conta__username", "concessionaria__nome", "municipio__nome", "poder_concedente__nome")

    def save_model(self, request: HttpRequest, obj: Vinculo, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        registrar(ator_de(request), "Vínculo alterado" if change else "Vínculo criado", obj)

    def delete_model(self, request: HttpRequest, obj: Vinculo) -> None:
        registrar(ator_de(request), "Vínculo retirado", obj)
        super().delete_model(request, obj)
