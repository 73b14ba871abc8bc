"""The concessions, with a search that also reads their tables in force."""

from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_view
from pydantic import Field

from concessoes.api import concessoes
from portal.api.base import consulta
from portal.api.esquema import parametros
from portal.calculo.modelo import Modelo, Texto
from tarifas.models.procura import procurar


class Procura(Modelo):
    q: Texto = Field(
        "", max_length=200, title="Município, praça, nome ou palavras do dia a dia, como “lixo”, com ou sem acento"
    )


@extend_schema_view(
    list=extend_schema(
        summary="Lista as concessões",
        description="Em ordem de nome, com paginação. Com `q`, só as encontradas, primeiro as de nome exato.",
        parameters=parametros(Procura),
    )
)
class Concessoes(concessoes.Concessoes):
    def filter_queryset(self, queryset: Any) -> Any:
        todas = super().filter_queryset(queryset)
        if self.action != "list" or not (pergunta := consulta(self.request, Procura).q):
            return todas
        achadas = procurar(pergunta, todas)
        for achada in achadas:
            achada.concessao.motivos = achada.motivos  # type: ignore[attr-defined]
        return [achada.concessao for achada in achadas]
