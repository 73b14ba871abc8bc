"""Declarations, repasses and runs: only those that the caller may see."""

from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filtros
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from concessoes.acoes.declarar import declarar
from concessoes.calculo.declaracao import Declarado
from concessoes.models import Declaracao, Lancamento, Pagamento, Repasse
from concessoes.models.acesso import concessoes_visiveis
from concessoes.models.repasse import SITUACOES, repasses, vencidos
from concessoes.models.visiveis import declaracoes_visiveis, execucoes_visiveis, repasses_visiveis
from portal.api.base import Visao
from portal.api.campos import DecimalEmTexto, FiltroDeMes, MesEmTexto
from portal.calculo.erros import SemPermissao
from portal.calculo.modelo import Nome
from portal.models import Execucao
from portal.views.respostas import ator_de


class Privada(Visao, viewsets.ReadOnlyModelViewSet[Any]):
    lookup_value_regex = "[0-9]{1,18}"

    def get_queryset(self) -> QuerySet[Any]:
        todos = super().get_queryset()
        if getattr(self, "swagger_fake_view", False):
            return todos.none()
        return self.restringir(todos, self.request.user)

    def restringir(self, todos: QuerySet[Any], conta: Any) -> QuerySet[Any]:
        raise NotImplementedError


class PorMes(filtros.FilterSet):
    concessao = filtros.CharFilter("concessao__slug")
    de = FiltroDeMes("competencia", "gte", label="Primeiro mês, como 2025-01")
    ate = FiltroDeMes("competencia", "lte", label="Último mês")


class DaConcessao(serializers.ModelSerializer[Any]):
    concessao = serializers.CharField(source="concessao.slug")
    competencia = MesEmTexto()
    ilustrativo = serializers.BooleanField(source="concessao.ilustrativa")


class DeclaracaoSerializer(DaConcessao):
    faturamento, tributos, arrecadado_rdo, arrecadado_rpu, volume_faturado, receitas_acessorias = (
        DecimalEmTexto() for _ in range(6)
    )
    em_branco = serializers.ListField(
        child=serializers.CharField(), help_text="Os valores opcionais que não foram informados. Constam como 0.00."
    )
    substituida = serializers.BooleanField(source="corrigida", help_text="Se uma correção posterior vale em seu lugar.")
    alertas = serializers.ListField(
        child=serializers.CharField(), help_text="Os valores que destoavam do esperado quando foi enviada."
    )

    class Meta:
        model = Declaracao
        fields = (
            "id", "concessao", "competencia", "ilustrativo", "faturamento", "tributos", "arrecadado_rdo",
            "arrecadado_rpu", "volume_faturado", "receitas_acessorias", "em_branco", "numero", "substituida", "motivo",
            "declarada_em", "alertas", "confirmada",
        )  # fmt: skip


class NovaDeclaracao(Declarado):
    concessao: Nome


@extend_schema_view(
    list=extend_schema(summary="Lista as declarações", description="Inclui as versões substituídas por correções."),
    retrieve=extend_schema(summary="Uma declaração", description="Uma versão de um mês."),
)
class Declaracoes(Privada):
    queryset = Declaracao.objects.all()
    serializer_class = DeclaracaoSerializer
    filterset_class = PorMes

    def restringir(self, todos: QuerySet[Any], conta: Any) -> QuerySet[Any]:
        return declaracoes_visiveis(conta).select_related("concessao")

    @extend_schema(
        summary="Declara ou corrige um mês",
        description="Uma correção exige `motivo`. Reenviar os mesmos valores devolve a declaração que já existe.",
        request=NovaDeclaracao,
        responses={201: DeclaracaoSerializer},
    )
    def create(self, request: Request) -> Response:
        nova, conta = NovaDeclaracao.ler(request.data), ator_de(request)
        if not (concessao := concessoes_visiveis(conta).filter(slug=nova.concessao).first()):
            raise SemPermissao("Sua conta não pode declarar por esta concessão.", "concessao")
        dados = Declarado.ler(nova.model_dump(exclude={"concessao"}, exclude_unset=True))
        (declaracao,) = declarar(conta, concessao, [("", dados)])
        return Response(DeclaracaoSerializer(self.get_queryset().get(pk=declaracao.pk)).data, 201)


class LancamentoSerializer(serializers.ModelSerializer[Lancamento]):
    valor = DecimalEmTexto()

    class Meta:
        model = Lancamento
        fields = ("numero", "valor", "origem", "lancado_em", "memoria")


class PagamentoSerializer(serializers.ModelSerializer[Pagamento]):
    valor = DecimalEmTexto()

    class Meta:
        model = Pagamento
        fields = ("valor", "pago_em", "comprovante")


class RepasseSerializer(DaConcessao):
    valor, pago, saldo = DecimalEmTexto(), DecimalEmTexto(), DecimalEmTexto()
    situacao = serializers.ChoiceField(list(SITUACOES))
    credor = serializers.CharField()
    lancamentos = LancamentoSerializer(many=True)
    pagamentos = PagamentoSerializer(many=True)

    class Meta:
        model = Repasse
        fields = (
            "id", "concessao", "competencia", "ilustrativo", "valor", "pago", "saldo", "situacao", "credor",
            "lancamentos", "pagamentos", "tipo", "vencimento",
        )  # fmt: skip


class FiltroDeRepasses(PorMes):
    vencido = filtros.BooleanFilter(method="_vencido")

    class Meta:
        model = Repasse
        fields = ("tipo",)

    def _vencido(self, todos: QuerySet[Repasse], _: str, sim: bool) -> QuerySet[Repasse]:
        return vencidos(todos) if sim else todos.exclude(pk__in=vencidos(todos))


@extend_schema_view(
    list=extend_schema(summary="Lista os repasses", description="Cada um com seus lançamentos e pagamentos."),
    retrieve=extend_schema(summary="Um repasse", description="Com a memória de cálculo de cada lançamento."),
)
class Repasses(Privada):
    queryset = repasses()
    serializer_class = RepasseSerializer
    filterset_class = FiltroDeRepasses

    def restringir(self, todos: QuerySet[Any], conta: Any) -> QuerySet[Any]:
        return repasses_visiveis(conta).prefetch_related("lancamentos", "pagamentos")


class ExecucaoSerializer(serializers.ModelSerializer[Execucao]):
    concessao = serializers.CharField(source="escopo", allow_blank=True)
    resultado = serializers.SerializerMethodField()

    class Meta:
        model = Execucao
        fields = ("id", "tarefa", "titulo", "concessao", "estado", "progresso", "mensagem", "criada_em", "resultado")

    def get_resultado(self, execucao: Execucao) -> dict[str, str]:
        return dict(execucao.resultado.get("dados", ()))


@extend_schema_view(
    list=extend_schema(
        summary="Lista as execuções",
        description="Uma concessionária vê só a apuração de seus repasses e as auditorias que ela mesma pediu.",
    ),
    retrieve=extend_schema(summary="Uma execução", description="Situação, progresso e resultado."),
)
class Execucoes(Privada):
    queryset = Execucao.objects.filter(mae=None)
    serializer_class = ExecucaoSerializer
    filterset_fields = ("estado", "tarefa", "escopo")

    def restringir(self, todos: QuerySet[Any], conta: Any) -> QuerySet[Any]:
        return execucoes_visiveis(conta).filter(mae=None)
