"""Tables in force, and one bill under them."""

from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from drf_spectacular.utils import extend_schema
from pydantic import Field
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import VisaoPublica, consulta
from portal.api.desconhecidos import estranhos
from portal.api.esquema import parametros
from portal.api.limite import LimitePorMinuto
from portal.arquivos import sha256
from portal.cache.calendario import hoje_em
from portal.calculo.datas import formatar_data
from portal.calculo.erros import NaoEncontrado, Recusa
from portal.calculo.modelo import Modelo
from portal.models.atalho import linha_de_textos
from tarifas.acoes.simular import FaturaVigente, PedidoDeFatura, Quando, simular_fatura
from tarifas.calculo.tabela import Tabela
from tarifas.models.acervo import ULTIMA, Acervo, acervo_ate
from tarifas.models.consultas import concessao_publica
from tarifas.models.proxima import proxima_mudanca

_DATAS = frozenset(Quando.model_fields)
_DA_CONCESSAO = (
    f"SELECT a.fuso, CAST(c.completa_ate AS TEXT), ({ULTIMA}) FROM (SELECT 1) AS sempre "
    "LEFT JOIN concessoes_concessao c ON c.slug = %s LEFT JOIN concessoes_agencia a ON a.id = c.agencia_id"
)


class TabelaVigente(Tabela):
    """Uma tabela tarifária e o ato que a fixou."""

    deliberacao: str
    versao: int
    vigente_desde: date


class TabelasVigentes(Modelo):
    concessao: str
    em: date
    conhecido_em: date
    proxima_mudanca: date | None = Field(
        description="O primeiro dia depois de `em` no qual as tabelas mudam, pelo que estava publicado em "
        "`conhecido_em`. É nulo se não há mudança marcada."
    )
    completa_ate: date | None = Field(
        description="Depois desta data pode haver atos que o portal não tem. É nula se a concessão está em dia."
    )
    ilustrativo: str
    tabelas: tuple[TabelaVigente, ...]


def _escrever(indice: Acervo, slug: str, quando: Quando, hoje: date, completa_ate: str | None) -> tuple[bytes, str]:
    em, conhecido_em = quando.em or hoje, quando.conhecido_em or hoje
    if not (vigentes := indice.vigentes(slug, em, conhecido_em)):
        raise NaoEncontrado(f"Nenhuma tabela está em vigor em {formatar_data(em)}.")
    tabelas = [
        {
            **v.tabela.em_json(),
            "deliberacao": v.marco.ato,
            "versao": v.marco.versao,
            "vigente_desde": v.marco.vale_desde,
        }
        for v in vigentes
    ]
    ilustrativo = " ".join(dict.fromkeys(v.edicao.ilustrativo for v in vigentes if v.edicao.ilustrativo))
    virada = proxima_mudanca(indice, slug, em, conhecido_em)
    datas = {
        "em": em,
        "conhecido_em": conhecido_em,
        "proxima_mudanca": virada and virada.data,
        "completa_ate": completa_ate,
    }
    corpo = JSONRenderer().render({"concessao": slug, **datas, "ilustrativo": ilustrativo, "tabelas": tabelas})
    return corpo, f'"{sha256(corpo)}"'


def _responder(request: Any, slug: str) -> HttpResponse:
    """One query, which also shows whether the kept bytes are current: a republication is seen at once everywhere."""
    fuso, completa_ate, ultima = linha_de_textos(_DA_CONCESSAO, slug)
    if not fuso:
        raise NaoEncontrado("A concessão não existe.")
    hoje, indice = hoje_em(fuso), acervo_ate(ultima)
    corpo, etag = indice.lembrar(
        ("tabelas", request.META.get("QUERY_STRING"), hoje, completa_ate),
        lambda: _escrever(indice, slug, consulta(request, Quando), hoje, completa_ate),
        slug,
    )
    return HttpResponse(corpo, "application/json", headers={"ETag": etag})


class Tabelas(VisaoPublica):
    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        """The busiest route skips DRF, which costs more than the answer does, unless it must word a fault."""
        if request.method == "GET" and not estranhos(request.GET, _DATAS) and LimitePorMinuto().contar(request):
            try:
                return _responder(request, kwargs["slug"])
            except Recusa:
                self.throttle_classes = ()
        return super().dispatch(request, *args, **kwargs)

    @extend_schema(
        summary="Tabelas em vigor",
        description="Responde 404 quando nenhuma tabela vigora na data.",
        parameters=parametros(Quando),
        responses=TabelasVigentes,
    )
    def get(self, request: Request, slug: str) -> HttpResponse:
        return _responder(request, slug)


class Faturas(VisaoPublica):
    @extend_schema(
        summary="Fatura pela tabela em vigor",
        description="O total e a memória de cálculo.",
        parameters=parametros(PedidoDeFatura),
        responses=FaturaVigente,
    )
    def get(self, request: Request, slug: str) -> Response:
        return Response(simular_fatura(concessao_publica(slug), consulta(request, PedidoDeFatura)).em_json())
