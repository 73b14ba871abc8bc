from argparse import ArgumentParser
from typing import Any

from portal.calculo.erros import Recusa, em
from portal.calculo.modelo import ler_json
from portal.calculo.texto import citar, enumerar
from portal.management.comando import Comando, arquivo_existente
from portal.planilhas import limites
from tarifas.acoes.metodos import METODOS


class Command(Comando):
    help = "Calcula um método sobre um arquivo JSON e escreve o resultado, com a memória de cálculo."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("metodo", help=enumerar(METODOS, "ou"))
        parser.add_argument("arquivo", help="JSON com uma entrada ou uma lista de entradas")

    def handle(self, *args: Any, metodo: str, arquivo: str, **options: Any) -> None:
        if metodo not in METODOS:
            raise Recusa(f"O método {citar(metodo)} não existe; use {enumerar(METODOS, 'ou')}.")
        entradas = arquivo_existente(arquivo)
        with em(arquivo):
            limites.limitar(entradas.stat().st_size, limites.DESCOMPACTADO, "MB")
            dados = ler_json(entradas.read_bytes())
        if not isinstance(dados, list):
            return self.responder(METODOS[metodo].calcular(dados).em_json())
        resultados = []
        for numero, entrada in enumerate(dados, 1):
            with em(f"entrada {numero}"):
                resultados.append(METODOS[metodo].calcular(entrada).em_json())
        return self.responder(resultados)
