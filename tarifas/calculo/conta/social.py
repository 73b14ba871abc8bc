"""The tarifa social (Lei 14.898/2024, art. 6º): the first cubic metres pay the first band's price less a discount.

A conta mínima has no price per m³ in its first band. Its price is the minimum ÷ the volume that the minimum pays for.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from portal.calculo.arredondamento import taxa
from portal.calculo.memoria import Caderno, conta
from tarifas.calculo.conta.precos import Regua

_LEI = "Lei 14.898/2024, art. 6º"


@dataclass(frozen=True)
class Social:
    desconto_pct: Decimal = Decimal(50)
    volume: Decimal = Decimal(15)

    @classmethod
    def do_contrato(cls, parametros: Mapping[str, Decimal]) -> "Social":
        return cls(
            parametros.get("tarifa_social_pct", cls.desconto_pct), parametros.get("tarifa_social_volume", cls.volume)
        )

    def bases(self, regua: Regua, volume: Fraction) -> tuple[Fraction, Fraction, Fraction]:
        """The volume that has the benefit, the first band's price, and what that volume pays without it."""
        primeira, atingida = regua.escala.faixas[0], regua.atingida(volume)
        preco, coberto, do_minimo = Fraction(primeira.preco), min(volume, Fraction(self.volume)), Fraction(0)
        if franquia := regua.franquia:
            preco = Fraction(primeira.fixo) / franquia
            if regua.escala.cascata or atingida is primeira:
                na_franquia = min(franquia, Fraction(self.volume))
                coberto = max(coberto, na_franquia)
                do_minimo = Fraction(min(primeira.fixo, atingida.fixo)) * na_franquia / franquia
        fatias = regua.fatias(coberto) if regua.escala.cascata else [(atingida, Fraction(0), coberto)]
        return coberto, preco, do_minimo + sum((fim - inicio) * Fraction(f.preco) for f, inicio, fim in fatias)

    def descontar(self, caderno: Caderno, regua: Regua, volume: Fraction) -> Fraction:
        """What comes off one economia's bill. The benefit never makes it dearer."""
        coberto, preco, comum = self.bases(regua, volume)
        social, moeda = coberto * preco * (1 - taxa(self.desconto_pct)), regua.tabela.moeda
        feita = conta("{} × {} × (1 − {}%)", coberto, preco, self.desconto_pct)
        formula = "volume com o benefício × preço da primeira faixa × (1 − desconto)"
        caderno.passo(conta("Primeiros {} m³ na tarifa social", self.volume), formula, feita, social, moeda, _LEI)
        formula = "valor desse volume na tarifa comum − valor na tarifa social, se positivo"
        desconto = max(comum - social, Fraction(0))
        feita = conta("{} − {}" if desconto else "máx({} − {}; 0)", comum, social)
        return caderno.passo("Desconto da tarifa social", formula, feita, desconto, moeda, _LEI)
