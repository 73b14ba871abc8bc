from django.contrib import admin

from concessoes.models import Parametro
from portal.admin.base import AdminComHistorico
from portal.calculo.numeros import formatar


@admin.register(Parametro)
class ParametroAdmin(AdminComHistorico):
    list_display = ("nome", "qualificador", "numero", "vigente_desde", "concessao", "fonte")
    list_filter = ("concessao", "nome")
    list_select_related = ("concessao",)
    search_fields = ("concessao__nome", "fonte", "nome")

    @admin.display(description="valor")
    def numero(self, parametro: Parametro) -> str:
        return formatar(parametro.valor)
