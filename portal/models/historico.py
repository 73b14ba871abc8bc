"""A record's history as people read it: who, when, why and which fields."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.db import models
from django.utils import timezone

from portal.calculo.datas import formatar_data
from portal.calculo.numeros import formatar
from portal.models.evento import nome_de

Diferenca = tuple[str, str, str]
"""What changed, its text before and its text after."""


@dataclass(frozen=True)
class Mudanca:
    instante: datetime
    quem: str
    acao: str
    motivo: str
    diferencas: list[Diferenca]


def legivel(campo: models.Field, valor: Any) -> str:
    if valor in (None, "", []):
        return "–"
    if campo.is_relation:
        return str(campo.related_model._base_manager.filter(pk=valor).first() or "registro excluído")  # type: ignore[union-attr]
    match valor:
        case bool():
            return "sim" if valor else "não"
        case datetime():
            return f"{timezone.localtime(valor):%d/%m/%Y %H:%M}"
        case date():
            return formatar_data(valor)
        case Decimal():
            return formatar(valor)
        case list():
            return "\n".join(map(str, valor))
    return str(dict(campo.flatchoices).get(valor, valor))


def diferencas_de_campos(antes: Any, depois: Any, ignorar: Collection[str] = ()) -> list[Diferenca]:
    return [
        (str(campo.verbose_name), legivel(campo, velho), legivel(campo, novo))
        for campo in depois.instance_type._meta.fields
        if campo.name not in ignorar
        and (velho := getattr(antes, campo.attname)) != (novo := getattr(depois, campo.attname))
    ]


def mudancas_de(
    historico: models.QuerySet[Any], comparar: Callable[[Any, Any], Iterable[Diferenca]] = diferencas_de_campos
) -> list[Mudanca]:
    """Oldest first. `historico` may mix several records of one model."""
    mudancas = []
    anteriores: dict[int, Any] = {}
    for linha in historico.select_related("history_user").order_by("history_id"):
        anterior, anteriores[linha.id] = anteriores.get(linha.id), linha
        acao = {"+": "Criação", "~": "Alteração", "-": "Exclusão"}[linha.history_type]
        diferencas = list(comparar(anterior, linha)) if anterior else []
        quem = nome_de(linha.history_user)
        mudancas.append(Mudanca(linha.history_date, quem, acao, linha.history_change_reason or "", diferencas))
    return mudancas
