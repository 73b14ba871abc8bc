from typing import Any

from portal.calculo.numeros import dinheiro
from tarifas.calculo.curvas import por_viagem
from tarifas.calculo.pedagio.mes import PedidoDePedagio, cobrar_pedagio, mes_de
from tarifas.calculo.pedagio.tarifas import com_nome
from tarifas.calculo.setores.simulador import Pergunta, Resposta, Simulador


class DePedagio(Simulador):
    tipos = ("pedagio", "duf")

    def perguntas(self) -> list[Pergunta]:
        linhas = [linha for tabela in self.tabelas if tabela.tipo == "pedagio" for linha in tabela.linhas]
        categorias = {x["categoria"] or "": com_nome(x["categoria"] or "", x.get("nome")) for x in linhas}
        return [
            Pergunta("praca", "Praça", "opcao", {x["praca"] or "": x["praca"] or "" for x in linhas}),
            Pergunta("categoria", "Categoria do veículo", "opcao", categorias),
            Pergunta("pagamento", "Pagamento", "opcao", {"avi": "Eletrônico (AVI)", "manual": "Manual"}),
            *(Pergunta(sentido, f"Viagens de {sentido} no mês", "inteiro", inicial=22) for sentido in ("ida", "volta")),
        ]

    def simular(self, dados: dict[str, Any]) -> Resposta:
        pedido = PedidoDePedagio.ler({nome: dados[nome] for nome in PedidoDePedagio.model_fields})
        conta, (mes, origem) = cobrar_pedagio(pedido, self.vigencias), mes_de(pedido, self.vigencias)
        moeda, na_cabine = conta.moeda, mes.manual / (pedido.ida + pedido.volta)
        economia = f"São {dinheiro(mes.manual - mes.total, moeda)} a menos que na cabine manual."
        return Resposta(
            [("Pedágio do mês", dinheiro(conta.total, moeda))],
            conta.memoria,
            origem.tabela,
            economia if mes.total < mes.manual else "",
            por_viagem(mes.tarifas, na_cabine, moeda) if pedido.pagamento == "avi" else None,
            conta,
        )
