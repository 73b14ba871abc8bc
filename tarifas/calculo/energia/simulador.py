from typing import Any

from portal.calculo.numeros import dinheiro
from tarifas.calculo.energia.fatura import POSTOS, comparar_modalidades, consumidores
from tarifas.calculo.setores.simulador import Pergunta, Resposta, Simulador
from tarifas.calculo.tabela import Tabela


class DeEnergia(Simulador):
    tipos = ("energia",)

    @property
    def tabela(self) -> Tabela:
        return next((tabela for tabela in self.tabelas if "economica" not in tabela.chave), self.tabelas[0])

    def perguntas(self) -> list[Pergunta]:
        opcoes = {chave: consumidor.nome for chave, consumidor in consumidores(self.tabela).items()}
        postos = (Pergunta(posto, f"{nome} (kWh no mês)", "quantidade") for posto, nome in POSTOS.items())
        return [Pergunta("consumidor", "Consumidor", "opcao", opcoes), *postos]

    def simular(self, dados: dict[str, Any]) -> Resposta:
        moeda, modo = self.tabela.moeda, self.modos[self.tabela.chave]
        conta = comparar_modalidades(consumidores(self.tabela)[dados["consumidor"]], dados, moeda, modo)
        totais, conclusao = [("Convencional", dinheiro(conta.convencional, moeda))], "Este consumidor não tem a Branca."
        if conta.branca is not None:
            diferenca = conta.branca - conta.convencional
            totais.append(("Branca", dinheiro(conta.branca, moeda)))
            lado = "mais cara" if diferenca > 0 else "mais barata"
            conclusao = f"A Branca sai {dinheiro(abs(diferenca), moeda)} {lado}." if diferenca else "As duas empatam."
        return Resposta(totais, conta.memoria, self.tabela, f"{conclusao} Valores sem tributos nem bandeiras.")
