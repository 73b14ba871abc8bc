from tarifas.calculo.setores.simulador import Pergunta, PorVolume


class DeGas(PorVolume):
    tipos, rotulo = ("faixas",), "Segmento"

    def quantidades(self) -> list[Pergunta]:
        return [*super().quantidades(), Pergunta("icms_pct", "ICMS (%)", "numero", obrigatoria=False)]
