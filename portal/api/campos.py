"""Serializer fields and filters in the API's own spelling."""

from typing import Any

from django_filters import Filter
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from portal.calculo.numeros import em_texto
from portal.campos import CampoMes


class DecimalEmTexto(serializers.CharField):
    def to_representation(self, value: Any) -> str:
        return em_texto(value, 2)


class MesEmTexto(serializers.CharField):
    def to_representation(self, value: Any) -> str:
        return f"{value:%Y-%m}"


@extend_schema_field(str)
class FiltroDeMes(Filter):
    field_class = CampoMes
