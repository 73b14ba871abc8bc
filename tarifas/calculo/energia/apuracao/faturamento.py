"""The billed market at the old and the new tariffs, from which come the efeito and the subsidies."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from portal.calculo.arredondamento import taxa
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar
from tarifas.calculo.energia.apuracao.preco import Preco
from tarifas.calculo.energia.processo_entrada import EntradaProcesso

Precos = dict[str, list[Preco]]
"""Under `tusd` and `te`, one for each line."""


@dataclass(frozen=True)
class Faturado:
    nome: str
    subgrupo: str
    modalidade: str
    beneficio: str | None
    preco: Preco
    mercado: Fraction
    pago: Fraction
    """The market that pays the full tariff: adjusted, and net of the discount."""
    receita_vigente: Fraction | None
    """None for a line with no tariff in force, which stays out of the efeito."""


def _das_linhas(entrada: EntradaProcesso, precos: Precos) -> Iterator[Faturado]:
    for tarifa, lista in precos.items():
        for x, preco in zip(entrada.linhas, lista, strict=True):
            mercado, vigente = preco.apurada.mercado, getattr(x, f"{tarifa}_vigente")
            antes = None if vigente is None else mercado * Fraction(vigente)
            nome = f"{tarifa.upper()}: {x.nome}"
            yield Faturado(nome, x.subgrupo, x.modalidade, x.beneficio, preco, mercado, mercado * preco.paga, antes)


def por_linha(precos: Precos) -> dict[tuple[str, str], Preco]:
    return {(tarifa.upper(), p.apurada.linha.id): p for tarifa, lista in precos.items() for p in lista}


def _do_detalhe(entrada: EntradaProcesso, precos: Precos) -> Iterator[Faturado]:
    """The rows share out their line's market, so a change in the line reaches them in proportion."""
    indice, somas = por_linha(precos), defaultdict[tuple[str, str], Fraction](Fraction)
    for i, x in enumerate(entrada.faturamento):
        if (x.tarifa, x.linha) not in indice:
            raise Recusa(f"A linha {citar(x.linha)} não existe.", f"faturamento[{i}].linha")
        somas[x.tarifa, x.linha] += Fraction(x.mercado)
    for x in entrada.faturamento:
        preco, soma = indice[x.tarifa, x.linha], somas[x.tarifa, x.linha]
        escala = preco.apurada.mercado / soma if soma else 1
        mercado = Fraction(x.mercado) * escala
        ajustado = mercado if x.ajustado is None else Fraction(x.ajustado) * escala
        pago, antes = ajustado * (1 - taxa(x.desconto_pct)), ajustado * Fraction(x.tarifa_vigente)
        yield Faturado(f"{x.tarifa}: {x.linha}", x.subgrupo, x.modalidade, x.beneficio, preco, mercado, pago, antes)


def faturar(entrada: EntradaProcesso, precos: Precos) -> list[Faturado]:
    return list((_do_detalhe if entrada.faturamento else _das_linhas)(entrada, precos))
