"""The tarifa social's bands: the law's on the bill's date, unless the contract has others."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import pairwise

from portal.calculo.erros import Recusa
from portal.calculo.texto import palavras

FAIXAS = (1, 2, 3)
INICIO = date(2010, 1, 21)
GRATUIDADE = date(2025, 7, 5)


@dataclass(frozen=True)
class Faixa:
    ate: Decimal | None
    desconto_pct: Decimal


def _da_lei(dia: date, consumidor: str) -> tuple[tuple[tuple[int, int], ...], str]:
    if dia < INICIO:
        raise Recusa("As faixas da baixa renda dependem da data da conta; informe uma a partir de 21/01/2010.", "em")
    if dia >= GRATUIDADE:
        return ((80, 100),), "Lei 12.212/2010, art. 1º, na redação da MP 1.300/2025"
    if {"indigena", "quilombola"} & set(palavras(consumidor)):
        return ((50, 100), (100, 40), (220, 10)), "Lei 12.212/2010, arts. 1º e 2º, § 4º"
    return ((30, 65), (100, 40), (220, 10)), "Lei 12.212/2010, art. 1º"


def faixas_de(dia: date, consumidor: str, parametros: Mapping[str, Decimal]) -> tuple[list[Faixa], str]:
    """The bands, the last one open and with no discount, and the clause that sets them."""
    legais, clausula = _da_lei(dia, consumidor)
    faixas = []
    for n in FAIXAS:
        limite, desconto = legais[n - 1] if n <= len(legais) else (0, 0)
        nomes = f"baixa_renda_limite_{n}", f"baixa_renda_desconto_{n}_pct"
        clausula = "Parâmetros do contrato" if parametros.keys() & nomes else clausula
        if pct := Decimal(parametros.get(nomes[1], desconto)):
            faixas.append(Faixa(Decimal(parametros.get(nomes[0], limite)), pct))
    if any(b <= a for a, b in pairwise([Decimal(0), *(faixa.ate or Decimal(0) for faixa in faixas)])):
        raise Recusa("Nos parâmetros do contrato, cada faixa da baixa renda precisa de um limite maior que o anterior.")
    return [*faixas, Faixa(None, Decimal(0))], clausula


def fatiar(kwh: Decimal, faixas: Sequence[Faixa]) -> Iterator[tuple[int, Faixa, Decimal]]:
    """Each band reached, with its number and its kWh."""
    inicio = Decimal(0)
    for n, faixa in enumerate(faixas, 1):
        fim = kwh if faixa.ate is None else min(kwh, faixa.ate)
        if fim > inicio or n == 1:
            yield n, faixa, fim - inicio
        inicio = fim
