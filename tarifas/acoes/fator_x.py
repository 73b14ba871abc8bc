"""The fator X that the published revisões set, kept among the contract's parameters."""

from collections.abc import Mapping
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from concessoes.models import Concessao, Parametro
from portal.acoes.agendar import retomar
from tarifas.calculo.revisao import FATOR_X
from tarifas.calculo.vigencia import Marco, Quadro, aplicaveis, viradas
from tarifas.models import Estado, Publicacao, Versao
from tarifas.models.acervo import acervo, edicao_do_marco

NOME = "fator_x_pct"
RETOMADO = "Valor anterior, retomado durante a suspensão de uma revisão tarifária"


class Fixado(NamedTuple):
    valor: Decimal
    fonte: str


NENHUM = Fixado(Decimal(0), RETOMADO)


def _fonte(marco: Marco) -> str:
    return f"Revisão tarifária: {marco.titulo} (versão {marco.versao})"[:200]


def _no_dia(fixados: Mapping[date, Fixado], dia: date) -> Fixado | None:
    return fixados[max(dias)] if (dias := [desde for desde in fixados if desde <= dia]) else None


def _fixados(marcos: list[Marco], com_fator: set[int], da_equipe: Mapping[date, Fixado]) -> dict[date, Fixado]:
    """By first day. That is the one after the act's own, so that a reajuste in the same act keeps the old factor.

    While a revisão is suspended the factor before it returns, which takes a row at each edge.
    """
    ditos: list[tuple[date, Marco, Fixado]] = []
    for marco in (marco for marco in marcos if marco.sequencia in com_fator):
        calculo, desde = edicao_do_marco(marco).calculo, max(marco.vigencia_inicio + timedelta(1), marco.vale_desde)
        if calculo and FATOR_X in calculo.estado and Quadro(marcos, desde, date.max).versoes.get(marco.ato) is marco:
            ditos.append((desde, marco, Fixado(Decimal(calculo.estado[FATOR_X]), _fonte(marco))))
    fixados = {desde: fixado for desde, marco, fixado in ditos if marco in aplicaveis(marcos, desde, date.max)}
    for dia in viradas(marcos) if any(marco.efeitos for marco in marcos) else ():
        conta = Quadro(marcos, dia, date.max).conta
        certo = _no_dia({**da_equipe, **{desde: fixado for desde, m, fixado in ditos if conta(m.ato)}}, dia) or NENHUM
        if certo.valor != (_no_dia({**da_equipe, **fixados}, dia) or NENHUM).valor:
            fixados[dia] = certo
    return fixados


def _da_equipe(concessao: Concessao, de_atos: set[str]) -> dict[date, Fixado]:
    """What staff entered, even where an act has since taken its place."""
    valores = {}
    for parametro in Parametro.objects.filter(concessao=concessao, nome=NOME, qualificador=""):
        linhas = (parametro, *parametro.historico.order_by("-history_id"))
        if linha := next((linha for linha in linhas if linha.fonte not in de_atos), None):
            valores[parametro.vigente_desde] = Fixado(linha.valor, RETOMADO)
    return valores


def _retirar(parametro: Parametro, de_atos: set[str], motivo: str) -> None:
    """What staff had entered for that day, before an act took its place, comes back."""
    historia = parametro.historico.order_by("-history_id")
    if antes := next((linha for linha in historia if linha.fonte not in de_atos), None):
        parametro.valor, parametro.fonte = antes.valor, antes.fonte
        parametro.gravar(None, motivo)
    else:
        parametro.assinar(None, motivo)
        parametro.delete()


def _do_dia(concessao: Concessao, dia: date) -> Parametro:
    chave = {"concessao": concessao, "nome": NOME, "qualificador": "", "vigente_desde": dia}
    return Parametro.objects.filter(**chave).first() or Parametro(**chave)


def fixar_fator_x(publicacao: Publicacao, concessao: Concessao | None = None) -> None:
    """Apply what this publication changes, and no more. No account signs it: two people saw the act, so it makes no
    one an editor of the drafts that will read it."""
    concessao = concessao or publicacao.deliberacao.concessao
    dela = Versao.objects.filter(
        deliberacao__concessao=concessao, estado=Estado.PUBLICADA, calculo__estado__has_key=FATOR_X
    )
    if not (com_fator := {sua or do_ato for sua, do_ato in dela.values_list("publicacao", "principal__publicacao")}):
        return
    marcos, motivo = list(acervo().da_concessao(concessao.slug)), f"Publicação: {publicacao.versao}"
    de_atos = {RETOMADO, *map(_fonte, marcos)}
    da_equipe = _da_equipe(concessao, de_atos)
    antes = _fixados([marco for marco in marcos if marco.sequencia != publicacao.sequencia], com_fator, da_equipe)
    depois = _fixados(marcos, com_fator, da_equipe)
    for dia in antes.keys() - depois.keys():
        if (parametro := _do_dia(concessao, dia)).fonte == antes[dia].fonte:
            _retirar(parametro, de_atos, motivo)
    for dia, fixado in depois.items() - antes.items():
        parametro = _do_dia(concessao, dia)
        parametro.valor, parametro.fonte = fixado
        parametro.gravar(None, motivo)
    if antes != depois:
        retomar(concessao.slug)
