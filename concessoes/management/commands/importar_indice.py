from argparse import ArgumentParser
from typing import Any

from concessoes.acoes.importar_indice import importar_indice
from concessoes.indices.leitura import ler_serie
from portal.acoes.contas import conta_do_sistema
from portal.calculo.erros import em
from portal.management.comando import Comando, arquivo_existente
from portal.planilhas.leitura import conteudo_de


class Command(Comando):
    help = "Lê uma série de índice e a guarda. Um valor diferente do guardado espera decisão na administração."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("nome", help="IPCA, IGP-M ou o nome de outra série")
        parser.add_argument("arquivo")
        parser.add_argument("--simular", action="store_true", help="só lê, sem gravar")
        parser.add_argument("--confirmar", action="store_true", help="aceita os meses que destoam da série")

    def handle(self, *args: Any, nome: str, arquivo: str, simular: bool, **options: Any) -> None:
        caminho = arquivo_existente(arquivo)
        with em(arquivo):
            serie = ler_serie(nome, conteudo_de(caminho))
        resposta: dict[str, Any] = {"serie": [mes.em_json() for mes in serie]}
        if not simular:
            confronto = importar_indice(
                conta_do_sistema(), nome, serie, caminho.name, confirmar=options.get("confirmar", False)
            )
            self.stderr.write(str(confronto), style_func=str)
            resposta["a_confirmar"] = [
                {"mes": f"{mes:%Y-%m}", "mensagem": duvida} for mes, duvida in confronto.a_confirmar.items()
            ]
            resposta["divergencias"] = [
                {
                    "mes": f"{valor.mes:%Y-%m}",
                    "campo": medida,
                    "guardado": str(getattr(valor, medida)),
                    "lido": str(lido),
                }
                for valor, medida, lido in confronto.divergentes
            ]
        self.responder(resposta)
