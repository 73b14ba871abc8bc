"""OpenAPI: the error shape on every operation, and query parameters from a `Modelo`."""

import re
from typing import Any

from django.urls import resolve
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse

from portal.api.erros import Erro
from portal.api.lancadas import LANCADAS
from portal.api.openapi.acabamento import LANCADA
from portal.api.openapi.modelos import OMISSIVEIS
from portal.calculo.modelo import Modelo

_ERROS = {
    "400": "Entrada inválida; `campos` diz onde e por quê.",
    "404": "Não encontrado.",
    "429": "Limite de requisições excedido.",
    "503": "Banco de dados ou armazenamento indisponível.",
}
_ERROS_DE_ACESSO = {"401": "Faltam credenciais válidas.", "403": "A conta não tem permissão."}
_ERROS_DE_ESCRITA = {"409": "O registro mudou ou não está no estado exigido.", "415": "Formato de corpo não aceito."}
_FORA_DO_TIPO = ("default", "title", "description")


class Esquema(AutoSchema):
    def get_operation(self, path: str, *args: Any, **kwargs: Any) -> Any:
        operacao = super().get_operation(path, *args, **kwargs)
        nome = resolve(re.sub(r"\{\w+\}", "1", path)).url_name
        return operacao and operacao | {LANCADA: nome in LANCADAS}

    def _map_basic_serializer(self, serializer: Any, direction: Any) -> Any:
        omissiveis = [n for n, campo in serializer._declared_fields.items() if not (campo.required or campo.read_only)]
        return super()._map_basic_serializer(serializer, direction) | {OMISSIVEIS: omissiveis}

    def _get_response_bodies(self, direction: Any = "response") -> Any:
        respostas = super()._get_response_bodies(direction)
        erros = _ERROS | (_ERROS_DE_ACESSO if self.view.authentication_classes else {})
        for status, descricao in (erros | ({} if self.method == "GET" else _ERROS_DE_ESCRITA)).items():
            respostas[status] = self._get_response_for_code(OpenApiResponse(Erro, descricao), status)
        if self.method == "GET":
            respostas["304"] = {"description": "Nada mudou desde o `ETag` enviado em `If-None-Match`."}
        return respostas


def parametros(modelo: type[Modelo]) -> list[OpenApiParameter]:
    esquema = modelo.model_json_schema()
    return [
        OpenApiParameter(
            nome,
            {chave: valor for chave, valor in campo.get("anyOf", [campo])[0].items() if chave not in _FORA_DO_TIPO},
            required=nome in esquema.get("required", ()),
            description=". ".join(filter(None, (campo.get("title"), campo.get("description")))),
        )
        for nome, campo in esquema["properties"].items()
    ]


class EsquemaDoToken(OpenApiAuthenticationExtension):
    target_class = "portal.api.token.PorToken"
    name = "token"

    def get_security_definition(self, auto_schema: AutoSchema) -> dict[str, Any]:
        return {"type": "http", "scheme": "bearer", "description": "Criado em /conta/."}
