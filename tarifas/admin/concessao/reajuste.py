"""A concession's formula, its next reajuste, and the indices that it reads."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import Count, Q

from concessoes.admin.mesa import faltas_da_serie
from concessoes.models import Concessao, Indice, RegraDeReajuste, ValorDeIndice
from concessoes.models.livro.atraso import MESES_ATE_SAIR
from concessoes.models.partes_da_formula import ParcelaDaFormula
from concessoes.models.periodos_da_formula import ler_formula
from portal.calculo.datas import somar_meses
from tarifas.acoes.reajuste.iniciar import previstos
from tarifas.calculo.setores import SETORES
from tarifas.models.ensaio_da_formula import proximo_ciclo


@dataclass(frozen=True)
class Serie:
    indice: Indice
    ultimo: ValorDeIndice | None
    """The latest month that calculations may use."""
    faltas: str
    a_confirmar: list[date]
    divergencias: int
    do_reajuste: bool
    """The others hold nothing up until a repasse needs a month, and then the books say so."""


def series_de(concessao: Concessao, corrige_estrutura: bool) -> list[Serie]:
    """Those of its rule, of its formula from today on, of its late payments and of its yearly fixed repasse."""
    parcelas = ParcelaDaFormula.objects.filter(concessao=concessao)
    da_formula = {p.indice_id for p in parcelas if not p.fim or p.fim >= concessao.hoje()}
    da_formula.update(RegraDeReajuste.objects.filter(concessao=concessao).values_list("indice", flat=True))
    usados = Q(pk__in={*da_formula, concessao.indice_de_mora_id})
    indices = list(Indice.objects.filter(usados | Q(nome="IPCA") if corrige_estrutura else usados))
    pendentes = Count("divergencias", filter=Q(divergencias__decisao="pendente"))
    valores: defaultdict[int, list[Any]] = defaultdict(list)
    for valor in ValorDeIndice.objects.filter(indice__in=indices).annotate(pendentes=pendentes).order_by("mes"):
        valores[valor.indice_id].append(valor)
    ate = date.min if concessao.completa_ate else somar_meses(concessao.hoje().replace(day=1), -MESES_ATE_SAIR)
    return [
        Serie(
            indice,
            next((valor for valor in reversed(valores[indice.pk]) if not valor.a_confirmar), None),
            faltas_da_serie({valor.mes for valor in valores[indice.pk]}, ate),
            [valor.mes for valor in valores[indice.pk] if valor.a_confirmar],
            sum(valor.pendentes for valor in valores[indice.pk]),
            indice.pk in da_formula,
        )
        for indice in indices
    ]


def reajuste_de(concessao: Concessao) -> dict[str, Any]:
    regra = RegraDeReajuste.objects.filter(concessao=concessao).select_related("indice", "concessao").first()
    previsto = next((p for p in previstos() if p.regra == regra), None)
    return {
        "regra": regra,
        "formula": ler_formula(regra) if regra and SETORES[concessao.setor].reajuste.usa_indice else [],
        "previsto": previsto,
        "proximo": proximo_ciclo(concessao) if previsto else None,
    }
