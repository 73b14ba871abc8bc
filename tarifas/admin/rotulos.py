"""A version's label in the admin: its step in the workflow or, once published, where it stands today."""

from dataclasses import dataclass
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from tarifas.models import Estado, Versao
from tarifas.models.acervo import Acervo, acervo
from tarifas.models.situacao import situacao
from tarifas.models.versao import versoes

DEPOIS_DE_PUBLICADA = {
    "vigente": "Em vigor",
    "futura": "Ainda não vigora",
    "superada": "Substituída por outro ato",
    "republicada": "Substituída por outra versão",
    "revogada": "Revogada",
    "suspensa": "Suspensa",
    "anulada": "Anulada",
}


@dataclass(frozen=True)
class Rotulo:
    codigo: str
    classe: str
    texto: str


def rotulo_de(versao: Versao, indice: Acervo, *, na_concessao: bool = False) -> Rotulo:
    """An act of several concessions is told whole, unless `na_concessao` or this is one of its other parts."""
    ato = versao.deliberacao
    if versao.estado != Estado.PUBLICADA:
        return Rotulo(versao.estado, versao.estado, versao.get_estado_display())
    onde = ato.concessao.slug if na_concessao or versao.principal_id else ""
    estado = situacao(indice, ato.slug_do_ato, ato.concessao.hoje(), onde, versao.numero)
    if estado.vencida:
        return Rotulo(estado.codigo, "aguardando", f"{estado.rotulo}, com prazo vencido")
    return Rotulo(estado.codigo, estado.classe, estado.rotulo)


class PorSituacao(admin.SimpleListFilter):
    title = "situação"
    parameter_name = "situacao"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        do_fluxo = [(valor, rotulo) for valor, rotulo in Estado.choices if valor != Estado.PUBLICADA]
        return [*do_fluxo, (Estado.PUBLICADA, "Publicadas, todas"), *DEPOIS_DE_PUBLICADA.items()]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Versao]) -> QuerySet[Versao]:
        if (pedida := self.value()) not in DEPOIS_DE_PUBLICADA:
            return queryset.filter(estado=pedida) if pedida else queryset
        indice, publicadas = acervo(), versoes().filter(estado=Estado.PUBLICADA).select_related("deliberacao__conjunto")
        publicadas, so_dela = publicadas.defer("calculo", "roteiro", "artigos"), de_uma_concessao(request)
        pks = [v.pk for v in publicadas if rotulo_de(v, indice, na_concessao=so_dela).codigo == pedida]
        return queryset.filter(pk__in=pks)


def de_uma_concessao(request: HttpRequest) -> bool:
    return "deliberacao__concessao__id__exact" in request.GET
