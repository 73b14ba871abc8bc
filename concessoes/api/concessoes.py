from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers, viewsets

from concessoes.models import Concessao
from portal.api.base import VisaoPublica


class ConcessaoSerializer(serializers.ModelSerializer[Concessao]):
    agencia = serializers.CharField(source="agencia.sigla")
    concessionaria = serializers.CharField(source="concessionaria.nome")
    cnpj = serializers.CharField(source="concessionaria.cnpj", allow_blank=True)
    completa_ate = serializers.DateField(
        read_only=True,
        allow_null=True,
        help_text="Depois desta data pode haver atos que o portal não tem. Nula se a concessão está em dia.",
    )
    motivos = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="Só em uma busca com `q`: por que foi encontrada."
    )
    pacote = serializers.HyperlinkedIdentityField(
        "pacote", lookup_field="slug", help_text="Todo o histórico, como um Frictionless Data Package."
    )

    class Meta:
        model = Concessao
        fields = (
            "slug", "nome", "setor", "agencia", "concessionaria", "cnpj", "contrato", "inicio", "data_base", "moeda",
            "ilustrativa", "completa_ate", "pacote", "motivos",
        )  # fmt: skip


@extend_schema_view(
    retrieve=extend_schema(summary="Uma concessão", description="Cadastro e dados do contrato."),
)
class Concessoes(VisaoPublica, viewsets.ReadOnlyModelViewSet[Concessao]):
    # `tarifas.api.concessoes` routes it, adding the search.
    queryset = Concessao.objects.select_related("agencia", "concessionaria").order_by("nome", "pk")
    serializer_class = ConcessaoSerializer
    lookup_field = "slug"
    lookup_value_regex = "[-a-z0-9]+"
    filterset_fields = ("setor", "agencia__sigla")
