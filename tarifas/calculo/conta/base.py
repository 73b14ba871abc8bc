"""The bill of any sector: a total rounded once, and items that add up to it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import floor
from typing import Any

from portal.calculo.arredondamento import Modo, arredondar
from portal.calculo.memoria import Caderno, Quadro, Resultado
from portal.calculo.modelo import Modelo, Valor
from portal.calculo.numeros import formatar
from tarifas.calculo.conta.tributos import tributar
from tarifas.calculo.conta.vigencias import Tarifa, Vigencias

__all__ = ["Cobranca", "Conta", "Item", "Parcela", "Tarifa", "Vigencias", "fechar", "repartir", "tributar"]

Parcela = tuple[str, Fraction]
"""An item before rounding."""


class Item(Modelo):
    descricao: str
    valor: Valor


class Conta(Resultado):
    total: Valor
    itens: tuple[Item, ...]
    moeda: str = "R$"
    deliberacao: str = ""
    versao: int | None = None
    ilustrativo: str = ""

    @property
    def quadro(self) -> Quadro:
        linhas = (*((item.descricao, formatar(item.valor)) for item in self.itens), ("Total", formatar(self.total)))
        return Quadro(titulo="Itens da conta", colunas=("Item", f"Valor ({self.moeda})"), linhas=linhas)


@dataclass(frozen=True)
class Cobranca:
    """How a sector bills: what it asks, the function that prices it, and the kinds of table that it prices."""

    pedido: type[Modelo]
    cobrar: Callable[[Any, Vigencias], Conta]
    tipos: tuple[str, ...]


def repartir(parcelas: Sequence[Parcela], modo: Modo = "meio_acima") -> tuple[Decimal, tuple[Item, ...]]:
    """The total rounded once, and the items in centavos. The odd centavos go to the largest remainders."""
    total = arredondar(sum((valor for _, valor in parcelas), Fraction(0)), 2, modo)
    exatos = [valor * 100 for _, valor in parcelas]
    centavos = [floor(valor) for valor in exatos]
    por_resto = sorted(range(len(exatos)), key=lambda i: centavos[i] - exatos[i])
    for i in por_resto[: int(Fraction(total) * 100) - sum(centavos)]:
        centavos[i] += 1
    return total, tuple(
        Item(descricao=descricao, valor=Decimal(f"{valor}E-2"))
        for (descricao, _), valor in zip(parcelas, centavos, strict=True)
    )


def fechar(caderno: Caderno, parcelas: Sequence[Parcela], tarifas: Sequence[Tarifa]) -> Conta:
    """Round in the caderno's mode and close it. The bill names the act of the last of `tarifas`."""
    ultima, exato = tarifas[-1], sum((valor for _, valor in parcelas), Fraction(0))
    caderno.arredondar("Total da conta", exato, 2, ultima.tabela.moeda)
    total, itens = repartir(parcelas, caderno.modo)
    if any(item.valor != arredondar(valor, 2, caderno.modo) for item, (_, valor) in zip(itens, parcelas, strict=True)):
        caderno.nota("Só o total é arredondado; os itens são ajustados em até um centavo para que somem o total.")
    return Conta(
        total=total,
        itens=itens,
        moeda=ultima.tabela.moeda,
        deliberacao=ultima.deliberacao,
        versao=ultima.versao,
        ilustrativo=" ".join(dict.fromkeys(tarifa.ilustrativo for tarifa in tarifas if tarifa.ilustrativo)),
        memoria=caderno.fechar(),
    )
