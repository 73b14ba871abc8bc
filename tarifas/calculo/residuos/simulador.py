from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from tarifas.calculo.conta.base import Conta
from tarifas.calculo.residuos.conta import PedidoDeResiduos, cobrar_residuos
from tarifas.calculo.setores.simulador import Pergunta, PorVolume


class DeResiduos(PorVolume):
    tipos, rotulo = ("rdo",), "Categoria"
    rapidas = ("consumo_1",)

    def quantidades(self) -> list[Pergunta]:
        media = "A conta usa a média dos dois meses. Em branco, igual ao último."
        return [
            Pergunta("consumo_1", "Água no último mês (m³)", "quantidade"),
            Pergunta("consumo_2", "Água no penúltimo (m³)", "quantidade", obrigatoria=False, extra=True, ajuda=media),
        ]

    def respostas(self, pedido: Mapping[str, Any]) -> dict[str, Any]:
        return {"consumo_1" if nome == "volume" else nome: valor for nome, valor in super().respostas(pedido).items()}

    def cobrar(self, comuns: dict[str, Any], dados: dict[str, Any]) -> tuple[Conta, Decimal]:
        um, dois = dados["consumo_1"], dados.get("consumo_2")
        consumo = {"volume": um} if dois is None else {"consumo_1": um, "consumo_2": dois}
        conta = cobrar_residuos(PedidoDeResiduos.ler(comuns | consumo), self.vigencias)
        return conta, um if dois is None else (um + dois) / 2
