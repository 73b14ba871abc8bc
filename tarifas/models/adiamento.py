"""What the portal knows of a reajuste's delay: its dates, its effect on the typical bills, and the declared revenue."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal

from concessoes.models import Concessao
from concessoes.models.declaracao import declaracoes_validas
from portal.calculo.erros import Recusa
from tarifas.calculo.anualidade import base_presumida
from tarifas.calculo.ato import Ato
from tarifas.calculo.cenarios.adiamento import Atraso
from tarifas.calculo.tabela import Tabela
from tarifas.models.cenarios import consumidores_de
from tarifas.models.ciclo import ultimo_ciclo
from tarifas.models.publicacao import edicao_atual
from tarifas.models.roteiro.anual import CAMPO_DO_PERCENTUAL
from tarifas.models.roteiro.percurso import Percurso
from tarifas.models.roteiro.registro import roteiro_de
from tarifas.models.versao import Versao


def data_base_de(ato: Ato, concessao: Concessao) -> date:
    """That of a reajuste's cycle. Any other act has only its start."""
    if not ato.data_base and ato.natureza != "reajuste":
        return ato.vigencia_inicio
    return ato.data_base or base_presumida(ato.vigencia_inicio, concessao.data_base)


def dias_de_atraso(ato: Ato, concessao: Concessao) -> int:
    return (ato.vigencia_inicio - data_base_de(ato, concessao)).days


def _do_reajuste(versao: Versao, notas: list[str]) -> tuple[Sequence[Tabela], Decimal | None]:
    """The tables and the percentage of the reajuste alone, without any other step of the act."""
    ato, roteiro = edicao_atual(versao), roteiro_de(versao)
    if not (roteiro and ato.calculo):
        return ato.tabelas, None
    if len(roteiro.etapas) == 1:
        pct = ato.calculo.entrada.get(CAMPO_DO_PERCENTUAL.get(ato.calculo.metodo, ""))
        return ato.tabelas, None if pct is None else Decimal(pct)
    with suppress(Recusa):
        if etapas := [etapa for etapa in roteiro.etapas if etapa.anual or etapa.metodo in CAMPO_DO_PERCENTUAL]:
            return Percurso.de(versao).calcular(etapas).calculo.tabelas, None
    notas.append("O ato faz outras mudanças além do reajuste, e não foi possível separar o efeito de cada uma.")
    return ato.tabelas, None


def atraso_de(versao: Versao) -> Atraso:
    concessao, slug = versao.deliberacao.concessao, versao.deliberacao.slug_do_ato
    data_base, inicio = data_base_de(edicao_atual(versao), concessao), versao.vigencia_inicio
    if inicio <= data_base:
        return Atraso(data_base, inicio)
    ciclo, notas = ultimo_ciclo(concessao, inicio, slug), list[str]()
    if ciclo.de_partida != ultimo_ciclo(concessao, data_base, slug).de_partida:
        notas.append("Outro ato mudou as tarifas durante o adiamento. O efeito foi medido só sobre as últimas.")
    consumidores, (tabelas, percentual) = consumidores_de(concessao, ciclo, inicio), _do_reajuste(versao, notas)
    antes, depois = consumidores.contas(), consumidores.contas(tabelas)
    declaracoes = declaracoes_validas(concessao, data_base.replace(day=1), inicio - timedelta(1))
    return Atraso(
        data_base,
        inicio,
        concessao.moeda,
        percentual,
        {nome: (conta, depois[nome]) for nome, conta in antes.items() if nome in depois},
        any(tabela.custo_gas for tabela in (*consumidores.vigentes, *tabelas)),
        {mes: d.faturamento for mes, d in declaracoes.items() if "faturamento" not in d.em_branco},
        notas,
    )
