"""A whole bill, in any sector."""

from drf_spectacular.utils import extend_schema
from pydantic import create_model
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import VisaoPublica, consulta
from portal.api.esquema import parametros
from tarifas.acoes.cobrar import cobranca_de, cobrar, vigencias_de
from tarifas.acoes.simular import Quando
from tarifas.calculo.conta.base import Conta
from tarifas.calculo.conta.metodo import campos_dos_pedidos
from tarifas.models.consultas import concessao_publica

_DE_QUALQUER_SETOR = create_model("PedidoDeConta", __base__=Quando, **campos_dos_pedidos())


class Contas(VisaoPublica):
    @extend_schema(
        summary="Conta completa pelas tabelas em vigor",
        description="O total, os itens e a memória de cálculo. O que não é informado não é cobrado. Cada setor aceita "
        "só os seus parâmetros; qualquer outro dá 400, com a lista dos aceitos.",
        parameters=parametros(_DE_QUALQUER_SETOR),
        responses=Conta,
    )
    def get(self, request: Request, slug: str) -> Response:
        concessao, quando = concessao_publica(slug), consulta(request, Quando)
        campos = cobranca_de(concessao).pedido.model_fields
        pedido = {n: v for n, v in request.GET.items() if n not in Quando.model_fields and (v or n not in campos)}
        return Response(cobrar(concessao, pedido, vigencias_de(concessao, quando.em, quando.conhecido_em)).em_json())
