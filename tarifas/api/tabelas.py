"""Tables in force, and one bill under them."""

from datetime import date

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from concessoes.models import Concessao
from portal.api.base import VisaoPublica, consulta
from portal.api.esquema import parametros
from portal.calculo.datas import formatar_data
from portal.calculo.erros import NaoEncontrado
from portal.calculo.modelo import Modelo
from tarifas.acoes.simular import FaturaVigente, PedidoDeFatura, Quando, simular_fatura
from tarifas.calculo.tabela import Tabela
from tarifas.models.acervo import tabelas_em_vigor


class TabelaVigente(Tabela):
    deliberacao: str
    versao: int
    vigente_desde: date


class TabelasVigentes(Modelo):
    concessao: str
    em: date
    conhecido_em: date
    ilustrativo: str
    tabelas: tuple[TabelaVigente, ...]


def _concessao(slug: str) -> Concessao:
    return get_object_or_404(Concessao.objects.select_related("agencia"), slug=slug)


class Tabelas(VisaoPublica):
    @extend_schema(
        summary="Tabelas em vigor",
        description="Responde 404 quando nenhuma tabela vigora na data.",
        parameters=parametros(Quando),
        responses=TabelasVigentes,
    )
    def get(self, request: Request, slug: str) -> Response:
        concessao, quando = _concessao(slug), consulta(request, Quando)
        em, conhecido_em = quando.em or concessao.hoje(), quando.conhecido_em or concessao.hoje()
        if not (vigentes := tabelas_em_vigor(concessao, em, conhecido_em)):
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
        return Response(
            {"concessao": slug, "em": em, "conhecido_em": conhecido_em, "ilustrativo": ilustrativo, "tabelas": tabelas}
        )


class Faturas(VisaoPublica):
    @extend_schema(
        summary="Fatura pela tabela em vigor",
        description="O total e a memória de cálculo.",
        parameters=parametros(PedidoDeFatura),
        responses=FaturaVigente,
    )
    def get(self, request: Request, slug: str) -> Response:
        return Response(simular_fatura(_concessao(slug), consulta(request, PedidoDeFatura)).em_json())
