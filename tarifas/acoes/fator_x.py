"""The fator X that the published revisões set, kept among the contract's parameters."""

from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from concessoes.models import Concessao, Parametro
from portal.acoes.agendar import retomar
from tarifas.calculo.revisao import FATOR_X
from tarifas.calculo.vigencia import Marco, aplicaveis
from tarifas.models import Publicacao
from tarifas.models.acervo import acervo
from tarifas.models.publicacao import edicao_de

NOME = "fator_x_pct"


class Fixado(NamedTuple):
    valor: Decimal
    fonte: str


def _fonte(marco: Marco) -> str:
    return f"Revisão tarifária: {marco.titulo} (versão {marco.versao})"[:200]


def _fixados(marcos: list[Marco], com_fator: set[int]) -> dict[date, Fixado]:
    """By first day. That is the one after the act's own, so that a reajuste in the same act keeps the old factor."""
    fixados = {}
    for marco in (marco for marco in marcos if marco.sequencia in com_fator):
        calculo, desde = edicao_de(marco.sha256).calculo, max(marco.vigencia_inicio + timedelta(1), marco.vale_desde)
        if calculo and marco in aplicaveis(marcos, desde, date.max):
            fixados[desde] = Fixado(Decimal(calculo.estado[FATOR_X]), _fonte(marco))
    return fixados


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


def fixar_fator_x(publicacao: Publicacao) -> None:
    """Apply what this publication changes, and no more. No account signs it: two people saw the act, so it makes no
    one an editor of the drafts that will read it."""
    concessao = publicacao.deliberacao.concessao
    dela = Publicacao.objects.filter(deliberacao__concessao=concessao, versao__calculo__estado__has_key=FATOR_X)
    if not (com_fator := set(dela.values_list("sequencia", flat=True))):
        return
    marcos, motivo = list(acervo().da_concessao(concessao.slug)), f"Publicação: {publicacao.versao}"
    antes = _fixados([marco for marco in marcos if marco.sequencia != publicacao.sequencia], com_fator)
    depois = _fixados(marcos, com_fator)
    for dia in antes.keys() - depois.keys():
        if (parametro := _do_dia(concessao, dia)).fonte == antes[dia].fonte:
            _retirar(parametro, set(map(_fonte, marcos)), motivo)
    for dia, fixado in depois.items() - antes.items():
        parametro = _do_dia(concessao, dia)
        parametro.valor, parametro.fonte = fixado
        parametro.gravar(None, motivo)
    if antes != depois:
        retomar(concessao.slug)
