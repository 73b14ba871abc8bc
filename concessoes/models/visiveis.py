"""The declarations, repasses and runs that an account may read, on pages and in the API alike."""

from datetime import date

from django.contrib.auth.models import User
from django.db.models import CharField, Q, QuerySet
from django.db.models.fields.json import KT
from django.db.models.functions import Cast

from concessoes.calculo.repasses import DA_AGENCIA
from concessoes.models.acesso import (
    com_trocas,
    concessoes_concedidas,
    concessoes_proprias,
    da_agencia,
    empresa_em,
    empresas_proprias,
    periodo_proprio,
    periodo_visivel,
)
from concessoes.models.cadastro import Concessao, Concessionaria
from concessoes.models.declaracao import Declaracao, com_substituicao
from concessoes.models.repasse import Repasse, repasses
from portal.calculo.datas import meses_entre
from portal.models import Execucao

PEDIDA_POR = "concessionaria"
"""In a run's `entrada`, the id, as text, of the company that asked for it."""


def declaracoes_visiveis(conta: User) -> QuerySet[Declaracao]:
    return com_substituicao().filter(periodo_visivel(conta, "concessao", "competencia"))


def repasses_visiveis(conta: User) -> QuerySet[Repasse]:
    """A poder concedente sees what is owed to it, and not what is owed to the agency."""
    if da_agencia(conta):
        return repasses()
    a_receber = Q(concessao__in=concessoes_concedidas(conta)) & ~Q(tipo__in=DA_AGENCIA)
    return repasses().filter(a_receber | periodo_proprio(conta, "concessao", "competencia"))


def _execucoes_de(concessao: Concessao, empresas: list[Concessionaria]) -> Q:
    """A run names a month or a year, and a year goes with its December."""
    if not concessao.trocas.all():
        return Q(escopo=concessao.slug)
    todos = meses_entre(concessao.inicio.replace(day=1), date(concessao.hoje().year, 12, 1))
    meses = [mes for mes in todos if empresa_em(concessao, mes) in empresas]
    periodos = [mes.isoformat() for mes in meses] + [str(mes.year) for mes in meses if mes.month == 12]
    return Q(escopo=concessao.slug, periodo__in=periodos)


def _da_entrada(nome: str) -> Cast:
    return Cast(KT(f"entrada__{nome}"), CharField())


def execucoes_visiveis(conta: User) -> QuerySet[Execucao]:
    """A company sees the runs that work out its months, and those that it asked for.

    A reajuste's run holds an unpublished draft, and a staff audit may too, so it sees neither.
    """
    if conta.has_perm("portal.view_execucao"):
        return Execucao.objects.all()
    empresas, minhas = list(empresas_proprias(conta)), Q(pk=None)
    concessoes = concessoes_proprias(conta).select_related("agencia").prefetch_related(*com_trocas())
    for concessao in concessoes:
        minhas |= _execucoes_de(concessao, empresas)
    todas = Execucao.objects.alias(periodo=_da_entrada("periodo"), empresa=_da_entrada(PEDIDA_POR))
    pedidas = Q(empresa__in=[str(empresa.pk) for empresa in empresas], escopo__in=[c.slug for c in concessoes])
    return todas.filter(Q(minhas, tarefa__startswith="concessoes.apurar") | pedidas)
