"""The record of the RPU prices that a measurement read, and how they have changed since."""

from collections.abc import Callable, Collection, Sequence
from datetime import date
from decimal import Decimal
from itertools import groupby

from concessoes.calculo.insumos import Alteracao, Insumo, comparar_insumos
from portal.calculo.datas import formatar_data
from portal.calculo.numeros import dinheiro

PREFIXO = "rpu:"
PrecoEm = Callable[[date], tuple[Decimal, str]]
"""A day's price, and the act that set it."""


def precos_lidos(dias: Collection[date], preco_em: PrecoEm, moeda: str) -> list[Insumo]:
    precos = {dia: preco_em(dia) for dia in sorted(dias)}
    return [
        Insumo(chave=f"{PREFIXO}{dia}", rotulo="Preço do RPU", valor=dinheiro(preco, moeda), motivo=ato)
        for dia, (preco, ato) in precos.items()
    ]


def _dia(insumo: Insumo) -> date:
    return date.fromisoformat(insumo.chave.removeprefix(PREFIXO))


def _descrever(alteracoes: Sequence[Alteracao]) -> str:
    """One sentence for each stretch of days with the same change."""
    frases = []
    for (antes, agora, ato), grupo in groupby(alteracoes, lambda a: (a.antes, a.agora.valor, a.agora.motivo)):
        dias = [formatar_data(_dia(alteracao.agora)) for alteracao in grupo]
        quando = f"de {dias[0]} a {dias[-1]}" if dias[1:] else f"em {dias[0]}"
        era = f"era {antes}, e agora" if antes else "hoje"
        frases.append(f"O preço do RPU {quando} {era} é {agora} ({ato}).")
    return " ".join(frases)


def mudancas_de_preco(lidos: Sequence[Insumo], preco_em: PrecoEm, moeda: str) -> str:
    return _descrever(comparar_insumos(lidos, precos_lidos([_dia(lido) for lido in lidos], preco_em, moeda)))


def citar_precos(atuais: Sequence[Insumo]) -> str:
    return _descrever(comparar_insumos([], atuais))
