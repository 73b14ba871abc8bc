"""From the unrounded base tariff to the fares that a booth charges."""

from decimal import Decimal
from fractions import Fraction

from pydantic import Field

from portal.calculo.arredondamento import Modo, arredondar, taxa
from portal.calculo.descricao import modo_de_arredondar
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Aliquota, Modelo, Positivo

_CLAUSULA = "Arredondamento do contrato"


class Cabine(Modelo):
    desconto_avi_pct: Aliquota = Field(Decimal(5), title="Desconto do pagamento eletrônico (%)")
    arredondamento: Modo = modo_de_arredondar()
    passo_cabine: Positivo = Field(Decimal("0.01"), title="Tarifa de cabine em múltiplos de (R$)")
    categoria_1_primeiro: bool = Field(
        False,
        title="Arredondar primeiro a categoria 1",
        description="As outras pagam essa tarifa × o multiplicador, e a tarifa eletrônica é truncada no centavo.",
    )

    def conferir_passo(self) -> None:
        if self.passo_cabine * 100 % 1:
            raise Recusa("Deve ser um múltiplo de 0,01.", "passo_cabine")

    def tarifas(self, base: Fraction, vezes: Fraction = Fraction(1)) -> tuple[Decimal, Decimal]:
        """Manual and AVI, for a category with this multiplier."""
        modo, avi = self.arredondamento, 1 - taxa(self.desconto_avi_pct)
        if not self.categoria_1_primeiro:
            return arredondar(base * vezes, 2, modo, self.passo_cabine), arredondar(base * avi * vezes, 2, modo)
        manual = arredondar(Fraction(arredondar(base, 2, modo, self.passo_cabine)) * vezes, 2, modo)
        return manual, arredondar(Fraction(manual) * avi, 2, "truncar")

    def avi_da_categoria_1(self, caderno: Caderno, base: Fraction) -> Fraction:
        manual, avi = self.tarifas(base)
        criterio = f"T arredondada {caderno.criterio(2, self.passo_cabine)}"
        caderno.passo("Tarifa de cabine da categoria 1", criterio, conta("{}", base), manual, "R$", _CLAUSULA)
        formula = "cabine × (1 − desconto AVI), truncada no centavo"
        feita = conta("{} × (1 − {}%)", manual, self.desconto_avi_pct)
        caderno.passo("Primeira viagem cobrada (T1 daqui em diante)", formula, feita, avi, "R$", _CLAUSULA)
        return Fraction(avi)

    def explicar(self, caderno: Caderno) -> None:
        na_cabine, centavo = caderno.criterio(2, self.passo_cabine), caderno.criterio(2)
        if not self.categoria_1_primeiro:
            caderno.nota(f"Tarifa de cabine: T × multiplicador, arredondada {na_cabine}.")
            caderno.nota(f"Tarifa eletrônica, viagens do DUF (fórmula 3) e PDU: arredondados {centavo}.")
            return
        caderno.nota(f"Tarifa de cabine: T, arredondada {na_cabine}, × multiplicador, em centavos.")
        caderno.nota("Tarifa eletrônica: a de cabine da categoria, menos o desconto AVI, truncada no centavo.")
        caderno.nota(f"Viagens do DUF (fórmula 3) e PDU: arredondados {centavo}.")
