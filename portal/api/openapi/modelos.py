"""Pydantic models as components, each under a name that no other has."""

import json
from typing import Any

from drf_spectacular.contrib.pydantic import PydanticExtension
from drf_spectacular.drainage import error
from drf_spectacular.plumbing import ResolvedComponent
from pydantic.json_schema import GenerateJsonSchema

PREFIXO = "#/components/schemas/"
OMISSIVEIS = "x-omissiveis"
"""The fields that a model's JSON may leave out. `acabamento` uses the mark and removes it."""
_DONOS: dict[str, type] = {}


class _Gerador(GenerateJsonSchema):
    def model_schema(self, schema: Any) -> dict[str, Any]:
        modelo = schema["cls"]
        nome = vars(modelo).get("nome_no_esquema", modelo.__name__)
        if (dono := _DONOS.setdefault(nome, modelo)) is not modelo:
            error(f"{modelo} and {dono} would share one component; give the newer a `nome_no_esquema`.")
        omissiveis = [campo.alias or n for n, campo in modelo.model_fields.items() if campo.exclude_if]
        return super().model_schema(schema) | {"title": nome, OMISSIVEIS: omissiveis}


class EsquemaDoModelo(PydanticExtension):
    priority = 1

    def map_serializer(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        opcoes = {"ref_template": PREFIXO + "{model}", "mode": "serialization", "schema_generator": _Gerador}
        gerado = self.target.model_json_schema(**opcoes)
        nomes = {chave: parte.get("title", chave) for chave, parte in gerado.get("$defs", {}).items()}
        texto = json.dumps(gerado)
        for chave, nome in nomes.items():
            texto = texto.replace(f'"{PREFIXO}{chave}"', f'"{PREFIXO}{nome}"')
        esquema: dict[str, Any] = json.loads(texto)
        for chave, parte in esquema.pop("$defs", {}).items():
            componente = ResolvedComponent(nomes[chave], ResolvedComponent.SCHEMA, parte, nomes[chave])
            auto_schema.registry.register_on_missing(componente)
        return esquema
