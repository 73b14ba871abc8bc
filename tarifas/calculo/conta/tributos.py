"""Taxes are por dentro, and ICMS is outside the base of PIS/Cofins."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from portal.calculo.arredondamento import taxa
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from tarifas.calculo.tabela import Tabela

_TRIBUTOS = (
    ("pis_cofins", "PIS/Cofins", "Leis 10.637/2002 e 10.833/2003; o ICMS fica fora da base (STF, RE 574.706)"),
    ("icms", "ICMS", "Lei Complementar 87/1996, art. 13, § 1º"),
)


def conferir_tributos(tabelas: Iterable[Tabela], pis_cofins_pct: Decimal | None, icms_pct: Decimal | None) -> None:
    """Refuse a tax that one of the tables already includes."""
    inclusos = {nome for tabela in tabelas for nome in tabela.inclui}
    for (nome, rotulo, _), aliquota in zip(_TRIBUTOS, (pis_cofins_pct, icms_pct), strict=True):
        if aliquota and nome in inclusos:
            raise Recusa(f"Os valores desta tabela já incluem o {rotulo}.", f"{nome}_pct")


def tributar(
    caderno: Caderno,
    liquido: Fraction,
    tabelas: Iterable[Tabela],
    pis_cofins_pct: Decimal | None,
    icms_pct: Decimal | None,
    moeda: str = "R$",
) -> list[tuple[str, Fraction]]:
    """One exact item for each tax given. With `liquido` they add up to net ÷ (1 − PIS/Cofins) ÷ (1 − ICMS)."""
    conferir_tributos(tabelas, pis_cofins_pct, icms_pct)
    itens = []
    for (_, rotulo, lei), aliquota in zip(_TRIBUTOS, (pis_cofins_pct, icms_pct), strict=True):
        if aliquota:
            caderno.dado(rotulo, aliquota, "%")
            feita, valor = conta("{} ÷ (1 − {}%)", liquido, aliquota), liquido / (1 - taxa(aliquota))
            bruto = caderno.passo(f"Com {rotulo} por dentro", "subtotal ÷ (1 − alíquota)", feita, valor, moeda, lei)
            itens.append((conta(rotulo + " ({}%)", aliquota), bruto - liquido))
            liquido = bruto
    return itens
