"""Work out repasses. Only the difference from what is already on the books is entered, so a repeat adds nothing."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import groupby
from typing import Any

from django.urls import reverse

from concessoes.acoes.termos import Termos
from concessoes.calculo.indice import citar_meses
from concessoes.calculo.repasses import TIPOS, EntradaTaxa, apurar_taxa, calcular_repasses, vencimento
from concessoes.models import Concessao, Declaracao, Repasse
from concessoes.models.declaracao import declaracoes_validas
from portal.acoes.agendar import agendar
from portal.acoes.rodar import Corrida
from portal.calculo.datas import formatar_mes, meses_entre
from portal.calculo.erros import FaltamDados
from portal.calculo.memoria import Caderno, Memoria
from portal.calculo.numeros import dinheiro
from portal.models import Execucao
from portal.models.base import travar


def _agendar(concessao: Concessao, tarefa: str, periodo: str, titulo: str, de_novo: bool) -> Execucao:
    entrada = {"periodo": periodo, "links": [("Ver as declarações", reverse("area-concessao", args=[concessao.slug]))]}
    chave = f"{tarefa}:{concessao.slug}:{periodo}"
    return agendar(
        None, f"concessoes.{tarefa}", chave, f"{titulo}: {concessao}", entrada, concessao.slug, de_novo=de_novo
    )


def agendar_taxa(concessao: Concessao, ano: int, *, de_novo: bool = False) -> None:
    if ano < concessao.hoje().year and any(
        Termos(concessao, date(ano, m, 1)).valor("taxa_regulacao_pct") for m in (1, 12)
    ):
        _agendar(concessao, "apurar_taxa", str(ano), f"Taxa de regulação de {ano}", de_novo)


def agendar_apuracao(concessao: Concessao, competencia: date) -> None:
    _agendar(concessao, "apurar_repasses", competencia.isoformat(), f"Repasses de {formatar_mes(competencia)}", True)
    agendar_taxa(concessao, competencia.year, de_novo=True)


def agendar_taxas_vencidas() -> None:
    """Every closed year in which a concession declared something."""
    for concessao in Concessao.objects.select_related("agencia"):
        for ano in concessao.declaracoes.dates("competencia", "year"):
            agendar_taxa(concessao, ano.year)


def _lancar(
    concessao: Concessao, tipo: str, competencia: date, vence: date, devido: Decimal, origem: str, memoria: Memoria
) -> tuple[str, str]:
    chave = {"concessao": concessao, "tipo": tipo, "competencia": competencia}
    repasse = Repasse.objects.filter(**chave).first() or Repasse(**chave, vencimento=vence)
    texto = dinheiro(devido, concessao.moeda)
    if diferenca := devido - repasse.valor:
        repasse.save()
        numero = repasse.lancamentos.count() + 1
        repasse.lancamentos.create(numero=numero, valor=diferenca, origem=origem, memoria=memoria.em_json())
        repasse.somar()
        texto += f" (ajuste de {dinheiro(diferenca, concessao.moeda)})" if numero > 1 else ""
    return TIPOS[tipo], texto


def _relatar(resultado: dict[str, Any], concessao: Concessao, dados: list[tuple[str, str]], memoria: Memoria) -> None:
    lista = f"{reverse('admin:concessoes_repasse_changelist')}?concessao__id__exact={concessao.pk}"
    resultado |= {"dados": dados, "memoria": memoria.em_json(), "links": [("Ver os repasses", lista)]}
    resultado["ilustrativo"] = "As declarações são de uma concessão de exemplo." if concessao.ilustrativa else ""


def _origem(declaracao: Declaracao) -> str:
    return f"{declaracao}: {declaracao.motivo}" if declaracao.motivo else str(declaracao)


def apurar_repasses(corrida: Corrida) -> None:
    concessao, mes = Concessao.objects.get(slug=corrida.execucao.escopo), date.fromisoformat(corrida.entrada["periodo"])
    corrida.progredir(30, "Calculando os repasses")
    with corrida.conclusao() as resultado:
        travar(f"repasses:{concessao.pk}")
        declaracao, caderno = (
            declaracoes_validas(concessao, mes, mes)[mes],
            Caderno(f"Repasses de {formatar_mes(mes)}", concessao.modo),
        )
        devidos = calcular_repasses(Termos(concessao, mes).entrada(caderno, declaracao))
        caderno.incluir(devidos.memoria)
        memoria = caderno.fechar()
        dados = [
            _lancar(concessao, tipo, mes, devidos.vencimento, getattr(devidos, tipo), _origem(declaracao), memoria)
            for tipo in ("parcela_social", "fiscalizacao", "estrutura")
        ]
        _relatar(resultado, concessao, dados, memoria)


def apurar_taxa_do_ano(corrida: Corrida) -> None:
    """Months under different rates are added apart, and the year's amount is rounded once."""
    concessao, ano = Concessao.objects.get(slug=corrida.execucao.escopo), int(corrida.entrada["periodo"])
    meses = meses_entre(max(date(ano, 1, 1), concessao.inicio), date(ano, 12, 1))
    with corrida.conclusao() as resultado:
        travar(f"repasses:{concessao.pk}")
        declaracoes = declaracoes_validas(concessao, meses[0], meses[-1])
        if faltam := [mes for mes in meses if mes not in declaracoes]:
            raise FaltamDados(f"Faltam as declarações de {citar_meses(faltam)}.")
        caderno, total = Caderno(f"Taxa de regulação de {ano}", concessao.modo), Fraction(0)
        for pct, grupo in groupby(meses, lambda mes: Termos(concessao, mes).valor("taxa_regulacao_pct")):
            parte = [declaracoes[mes] for mes in grupo]
            somas = {nome: sum(getattr(d, nome) for d in parte) for nome in ("faturamento", "tributos")}
            periodo = f" de {formatar_mes(parte[0].competencia)} a {formatar_mes(parte[-1].competencia)}"
            total += apurar_taxa(
                caderno, EntradaTaxa.ler({**somas, "taxa_regulacao_pct": pct, "moeda": concessao.moeda}), periodo
            )
        devida = caderno.arredondar("Taxa devida", total, 2, concessao.moeda)
        vence, memoria = vencimento(meses[-1], Termos(concessao, meses[-1]).dia_do_vencimento), caderno.fechar()
        origem = f"Declarações de {ano}; a mais recente: {_origem(max(declaracoes.values(), key=lambda d: d.pk))}"
        _relatar(
            resultado,
            concessao,
            [_lancar(concessao, "taxa_regulacao", meses[-1], vence, devida, origem, memoria)],
            memoria,
        )
