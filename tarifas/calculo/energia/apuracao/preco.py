"""One tariff of one line: in full, the share of it that the consumer pays, and its components."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from portal.calculo.arredondamento import arredondar
from portal.calculo.modelo import Modelo, Valor
from tarifas.calculo.energia.apuracao.apurada import Apurada

CASAS = 6


class Parcela(Modelo):
    """Referência × fator = econômica; econômica + financeira = aplicação. A tarifa é a soma de suas parcelas."""

    tarifa: str
    nome: str
    referencia: Valor | None = None
    fator: Valor | None = None
    economica: Valor
    financeira: Valor
    aplicacao: Valor


class TarifaAberta(Modelo):
    """Uma linha das tabelas publicadas, na ordem delas."""

    linha: str
    chaves: dict[str, str]
    tusd: Valor
    te: Valor
    tusd_economica: Valor
    te_economica: Valor
    componentes: tuple[Parcela, ...]


def _parcela(tarifa: str, nome: str, economica: Fraction, financeira: Fraction, referencia: Fraction | None) -> Parcela:
    return Parcela(
        tarifa=tarifa,
        nome=nome,
        referencia=arredondar(referencia, CASAS) if referencia else None,
        fator=arredondar(economica / referencia, CASAS) if referencia else None,
        economica=arredondar(economica, CASAS),
        financeira=arredondar(financeira, CASAS),
        aplicacao=arredondar(economica + financeira, CASAS),
    )


@dataclass(frozen=True)
class Preco:
    apurada: Apurada
    paga: Fraction
    vizinha: Decimal | None = None
    """The neighbouring distributor's tariff, where Lei 14.299 puts it in place of the one worked out."""

    @cached_property
    def calculada(self) -> Fraction:
        return self.apurada.aplicacao

    @property
    def cheia(self) -> Fraction:
        return self.calculada if self.vizinha is None else Fraction(self.vizinha)

    def em(self, base: str) -> Fraction:
        return (self.cheia if base == "aplicacao" else self.apurada.base) * self.paga

    def parcelas(self, tarifa: str) -> Iterator[Parcela]:
        x, zero = self.apurada, Fraction(0)
        for nome in x.economica | x.financeiras:
            economica, financeira = x.economica.get(nome, zero), x.financeiras.get(nome, zero)
            if economica or financeira:
                yield _parcela(tarifa, nome, economica, financeira, x.referencia.get(nome))
        if self.vizinha is not None:
            yield _parcela(tarifa, "Lei 14.299/2022", zero, self.cheia - self.calculada, None)
        if desconto := self.paga - 1:
            yield _parcela(tarifa, "Desconto", x.base * desconto, (self.cheia - x.base) * desconto, None)
