"""The rule's page, with what only the acts can tell: how the formula does on the last cycle and on the next."""

from typing import Any

from django.contrib import admin

from concessoes.admin.regra import RegraAdmin
from concessoes.models import RegraDeReajuste
from tarifas.models.ensaio_da_formula import proximo_ciclo, testar_no_ultimo_ciclo

admin.site.unregister(RegraDeReajuste)


@admin.register(RegraDeReajuste)
class RegraComEnsaio(RegraAdmin):
    def leitura(self, regra: RegraDeReajuste) -> dict[str, Any]:
        proximo = proximo_ciclo(regra.concessao)
        ensaio = proximo and testar_no_ultimo_ciclo(regra.concessao, proximo.data_base)
        return super().leitura(regra) | {"proximo": proximo, "ensaio": ensaio}
