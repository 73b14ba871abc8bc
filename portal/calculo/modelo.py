"""Frozen, validated records. One declaration gives the JSON reader, the OpenAPI schema and the form."""

import json
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    PlainSerializer,
    ValidationError,
    WithJsonSchema,
)
from pydantic_core import ErrorDetails

from portal.calculo.datas import ler_data, ler_mes
from portal.calculo.erros import Problema, Recusa
from portal.calculo.numeros import casas_de, em_texto, formatar, ler_decimal
from portal.calculo.texto import limpar

_MENSAGENS = {
    "missing": "Campo obrigatório.",
    "extra_forbidden": "Campo desconhecido.",
    "literal_error": "Valor inválido; use {expected}.",
    "too_short": "Informe pelo menos {min_length} itens.",
    "too_long": "Informe no máximo {max_length} itens.",
    "string_too_short": "Campo obrigatório.",
    "string_too_long": "Use no máximo {max_length} caracteres.",
    "string_pattern_mismatch": "Use apenas letras minúsculas sem acento, algarismos e hífens.",
    "greater_than_equal": "Deve ser maior ou igual a {ge}.",
    "less_than_equal": "Deve ser menor ou igual a {le}.",
    "string": "Deve ser um texto.",
    "int": "Deve ser um número inteiro.",
    "bool": "Deve ser verdadeiro ou falso.",
    "tuple": "Deve ser uma lista.",
    "list": "Deve ser uma lista.",
    "dict": "Deve ser um objeto com campos.",
    "model": "Deve ser um objeto com campos.",
}


def _problemas(erro: ErrorDetails) -> list[Problema]:
    local = "".join(f"[{p}]" if isinstance(p, int) else f".{limpar(p)}" for p in erro["loc"]).lstrip(".")
    contexto = erro.get("ctx", {})
    if isinstance(recusa := contexto.get("error"), Recusa):
        return [Problema(".".join(filter(None, (local, p.local))), p.mensagem) for p in recusa.problemas]
    molde = _MENSAGENS.get(erro["type"]) or _MENSAGENS.get(erro["type"].split("_")[0], "Valor inválido.")
    escritos = {nome: formatar(v) if isinstance(v, int | Decimal) else v for nome, v in contexto.items()}
    return [Problema(local, molde.format(**escritos).replace("' or '", "' ou '").replace(" 1 itens", " 1 item"))]


class Modelo(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @classmethod
    def ler(cls, dados: object) -> Self:
        """Validate outside data, refusing in Portuguese with the path of each bad field."""
        try:
            return cls.model_validate(dados)
        except ValidationError as falha:
            problemas = [problema for erro in falha.errors() for problema in _problemas(erro)]
        # A list whose only item is bad is also reported as too short; the item's own problem says it all.
        locais = [problema.local for problema in problemas[:200]]
        raise Recusa(p for p in problemas[:200] if not any(outro.startswith(p.local + "[") for outro in locais))

    def em_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json")

    def com(self, **mudancas: Any) -> Self:
        """A validated copy with some fields changed."""
        return self.ler({**dict(self), **mudancas})


def ler_json(texto: str | bytes) -> Any:
    """JSON in which no number passes through a float."""
    try:
        return json.loads(texto, parse_float=Decimal, parse_constant=str)
    except json.JSONDecodeError as erro:
        raise Recusa("O JSON está malformado.", f"linha {erro.lineno}, coluna {erro.colno}") from None
    except (ValueError, ArithmeticError, RecursionError):
        raise Recusa("O conteúdo não é um JSON legível.") from None


def json_canonico(dados: object) -> str:
    return json.dumps(dados, ensure_ascii=False, sort_keys=True, separators=(",", ":"))


def entre(minimo: int, maximo: int | None = None, *, sem_minimo: bool = False, sem_maximo: bool = False) -> Any:
    def conferir(valor: Decimal) -> Decimal:
        if valor < minimo or (sem_minimo and valor == minimo):
            raise Recusa(f"Deve ser maior {'que' if sem_minimo else 'ou igual a'} {formatar(minimo)}.")
        if maximo is not None and (valor > maximo or (sem_maximo and valor == maximo)):
            raise Recusa(f"Deve ser menor {'que' if sem_maximo else 'ou igual a'} {formatar(maximo)}.")
        return valor

    return AfterValidator(conferir)


def _mes(valor: object) -> date:
    return valor.replace(day=1) if isinstance(valor, date) else ler_mes(str(valor))


def _data(valor: object) -> date:
    return valor if isinstance(valor, date) else ler_data(str(valor))


_ESCRITA = PlainSerializer(lambda valor: em_texto(valor), return_type=str, when_used="json")
_ESQUEMA = WithJsonSchema({"type": "string", "pattern": r"^[+-]?[0-9]+(\.[0-9]+)?$"})

Valor = Annotated[Decimal, _ESCRITA, _ESQUEMA]
"""A computed number, which the input limits do not bind."""
Numero = Annotated[Decimal, BeforeValidator(ler_decimal), _ESCRITA, _ESQUEMA]
NaoNegativo = Annotated[Numero, entre(0)]
Positivo = Annotated[Numero, entre(0, sem_minimo=True)]
Percentual = Annotated[Numero, entre(0, 100)]
Aliquota = Annotated[Numero, entre(0, 100, sem_maximo=True)]
Variacao = Annotated[Numero, entre(-100, sem_minimo=True)]
Texto = Annotated[str, AfterValidator(limpar)]
Data = Annotated[date, BeforeValidator(_data)]
LEITURA_DE_MES = BeforeValidator(_mes)
Mes = Annotated[
    date,
    LEITURA_DE_MES,
    PlainSerializer(lambda mes: f"{mes:%Y-%m}", return_type=str, when_used="json"),
    WithJsonSchema({"type": "string", "pattern": r"^[0-9]{4}-[0-9]{2}$", "examples": ["2025-01"]}),
]


def _preenchido(texto: str) -> str:
    if not texto:
        raise Recusa("Campo obrigatório.")
    if len(texto) > 300:
        raise Recusa("Use no máximo 300 caracteres.")
    return texto


def _centavos(valor: Decimal) -> Decimal:
    if casas_de(redondo := Decimal(em_texto(valor, 2))) > 2:
        raise Recusa("Use no máximo 2 casas decimais.")
    return redondo


EM_CENTAVOS = AfterValidator(_centavos)
Dinheiro = Annotated[NaoNegativo, EM_CENTAVOS]
"""Having two places at most, it has no doubt about `50.000`."""
Nome = Annotated[Texto, AfterValidator(_preenchido)]
