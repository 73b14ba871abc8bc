"""Measurements, to read. Their steps are taken on the pages."""

from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filtros
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers

from concessoes.api.obrigacoes import PorMes, Privada
from concessoes.models import Medicao
from concessoes.models.medicao import medicoes_visiveis
from portal.api.campos import DecimalEmTexto, MesEmTexto


class MedicaoSerializer(serializers.ModelSerializer[Medicao]):
    concessao = serializers.CharField(source="municipio.concessao.slug")
    municipio = serializers.CharField(source="municipio.nome")
    competencia = MesEmTexto()
    toneladas, valor = DecimalEmTexto(), DecimalEmTexto()
    ilustrativo = serializers.BooleanField(source="municipio.concessao.ilustrativa")

    class Meta:
        model = Medicao
        fields = (
            "id", "concessao", "municipio", "competencia", "fase", "toneladas", "valor", "enviada_em", "analisada_em",
            "fatura", "vencimento", "paga_em", "memoria", "ilustrativo",
        )  # fmt: skip


class FiltroDeMedicoes(PorMes):
    concessao = filtros.CharFilter("municipio__concessao__slug")


@extend_schema_view(
    list=extend_schema(summary="Lista as medições de RPU", description="Uma por município e mês."),
    retrieve=extend_schema(summary="Uma medição de RPU", description="Com a memória de cálculo."),
)
class Medicoes(Privada):
    queryset = Medicao.objects.all()
    serializer_class = MedicaoSerializer
    filterset_class = FiltroDeMedicoes

    def restringir(self, todos: QuerySet[Any], conta: Any) -> QuerySet[Any]:
        return medicoes_visiveis(conta).defer("pesagens")
