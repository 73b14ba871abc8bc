"""Which of a method's inputs a person gave."""

from collections.abc import Mapping
from functools import cache
from typing import Annotated, Any

from pydantic import TypeAdapter, ValidationError

from portal.calculo.modelo import Modelo

DO_CONTEXTO = ("vigencia", "setor", "estado_do_setor")
"""Inputs that always come from the draft itself."""


@cache
def _leitor(modelo: type[Modelo], nome: str) -> TypeAdapter[Any]:
    campo = modelo.model_fields[nome]
    tipo: Any = Annotated[campo.annotation, *campo.metadata] if campo.metadata else campo.annotation
    return TypeAdapter(tipo)


def _como_veio(entrada: Modelo, nome: str, partida: Mapping[str, Any]) -> bool:
    if nome not in partida:
        return bool(getattr(entrada, nome) == type(entrada).model_fields[nome].default)
    try:
        return bool(getattr(entrada, nome) == _leitor(type(entrada), nome).validate_python(partida[nome]))
    except ValidationError:
        return False


def digitado_em(entrada: Modelo, partida: Mapping[str, Any]) -> dict[str, Any]:
    """The fields of `entrada` that are neither as `partida` offered them nor left at their default, as JSON."""
    nomes = {n for n in type(entrada).model_fields if n not in DO_CONTEXTO and not _como_veio(entrada, n, partida)}
    return entrada.model_dump(mode="json", include=nomes)
