from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from concessoes.acoes.parametrizar import gravar_parametro
from concessoes.admin.previa import ComPrevia
from concessoes.models import Parametro
from portal.admin.base import AdminComHistorico, coluna_de_numero
from portal.views.respostas import ator_de


@admin.register(Parametro)
class ParametroAdmin(ComPrevia, AdminComHistorico):
    list_display = ("nome", "qualificador", coluna_de_numero("valor", "valor"), "vigente_desde", "concessao", "fonte")
    list_filter = ("concessao",)
    list_select_related = ("concessao",)
    search_fields = ("concessao__nome", "fonte", "nome")

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> tuple[str, ...]:
        return ("concessao", "nome") if obj else ()

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        """Amounts were calculated from it. It is corrected, or followed by a later one."""
        return False

    def save_model(self, request: HttpRequest, obj: Parametro, form: Any, change: bool) -> None:
        gravar_parametro(ator_de(request), obj, form.cleaned_data.get("motivo") or "Cadastro")
