"""The public simulator: one passage of a vehicle at a plaza or, given the trips, a month."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from portal.calculo.erros import Recusa
from portal.calculo.numeros import dinheiro
from tarifas.calculo.curvas import por_viagem
from tarifas.calculo.pedagio.mes import PedidoDePedagio, cobrar_pedagio, mes_de
from tarifas.calculo.pedagio.tarifas import com_nome
from tarifas.calculo.setores.simulador import Pergunta, Resposta, Simulador

_PAGAMENTOS = {"manual": "Na cabine", "avi": "Com tag (AVI)"}
_DO_MES: dict[str, Any] = {"obrigatoria": False, "extra": True, "dobra": "Calcular um mês de viagens"}


class DePedagio(Simulador):
    tipos, rapidas = ("pedagio", "duf"), ("praca", "categoria")

    def perguntas(self) -> list[Pergunta]:
        linhas = [linha for tabela in self.tabelas if tabela.tipo == "pedagio" for linha in tabela.linhas]
        categorias = {x["categoria"] or "": com_nome(x["categoria"] or "", x.get("nome")) for x in linhas}
        return [
            Pergunta("praca", "Praça", "opcao", {x["praca"] or "": x["praca"] or "" for x in linhas}),
            Pergunta("categoria", "Veículo", "opcao", categorias),
            *(Pergunta(sentido, f"Viagens de {sentido} no mês", "inteiro", **_DO_MES) for sentido in ("ida", "volta")),
            Pergunta("pagamento", "Pagamento", "opcao", _PAGAMENTOS, ajuda="Em branco, os dois.", **_DO_MES),
        ]

    def simular(self, dados: dict[str, Any]) -> Resposta:
        """With no payment chosen it gives both, and the items are the booth's."""
        dados = {nome: dados[nome] for nome in PedidoDePedagio.model_fields if dados.get(nome) not in (None, "")}
        do_mes = "ida" in dados or "volta" in dados
        pedido = PedidoDePedagio.ler(dados if do_mes else dados | {"ida": 1})
        resposta = self._do_mes(pedido)
        if do_mes and "pagamento" in dados:
            return resposta
        totais = {pedido.pagamento: resposta.totais[0][1]}
        if "pagamento" not in dados:
            with suppress(Recusa):  # a category may have no electronic fare
                totais["avi"] = self._do_mes(pedido.com(pagamento="avi")).totais[0][1]
        conclusao = "Totais do mês." if do_mes else "Por passagem." + self._desconto(pedido, "avi" in totais)
        ditos = [(_PAGAMENTOS[pagamento], total) for pagamento, total in totais.items()]
        return replace(resposta, totais=ditos, conclusao=conclusao, grafico=None)

    def _desconto(self, pedido: PedidoDePedagio, com_avi: bool) -> str:
        mes, origem = mes_de(pedido.com(pagamento="avi" if com_avi else "manual"), self.vigencias)
        minima = dinheiro(min(mes.tarifas), origem.tabela.moeda)
        return f" Com tag, o preço cai a cada viagem do mês, até {minima}." if len(set(mes.tarifas)) > 1 else ""

    def _do_mes(self, pedido: PedidoDePedagio) -> Resposta:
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
