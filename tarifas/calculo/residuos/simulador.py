from decimal import Decimal
from typing import Any

from tarifas.calculo.residuos.fatura import EntradaFaturaDeResiduos, faturar_residuos
from tarifas.calculo.setores.simulador import Pergunta, PorVolume


class DeResiduos(PorVolume):
    tipos, rotulo = ("rdo",), "Categoria"

    def quantidades(self) -> list[Pergunta]:
        return [
            Pergunta("consumo_1", "Água no último mês (m³)", "quantidade"),
            Pergunta("consumo_2", "Água no penúltimo (m³)", "quantidade"),
        ]

    def cobrar(self, comuns: dict[str, Any], dados: dict[str, Any]) -> tuple[Any, Decimal]:
        entrada = EntradaFaturaDeResiduos.ler({**comuns, **{p.nome: dados[p.nome] for p in self.quantidades()}})
        return faturar_residuos(entrada), (entrada.consumo_1 + entrada.consumo_2) / 2
