from argparse import ArgumentParser
from dataclasses import asdict
from typing import Any

from portal.calculo.erros import Problema, Recusa
from portal.management.comando import Comando
from tarifas.acoes.cadeia.recuperar import recuperar
from tarifas.acoes.verificar import verificar

SAIDA = "Reponha o que falta e repita, ou desista de cada uma com --dispensar ELO --motivo TEXTO."


class Command(Comando):
    help = "Traz do armazenamento as publicações feitas depois da cópia restaurada, confere-as e verifica a cadeia."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--dispensar", action="append", default=[], metavar="ELO", help="dá por perdida uma que não pode voltar"
        )
        parser.add_argument("--motivo", default="", help="por que ela é dada por perdida")

    def handle(self, *args: Any, dispensar: list[str], motivo: str, **options: Any) -> None:
        feito = recuperar(None, [elo.strip().lower() for elo in dispensar], motivo)
        danos = [*feito.perdidas, Problema("", SAIDA)] if feito.perdidas else verificar().danos
        self.responder({"integro": not danos, **asdict(feito)})
        if danos:
            raise Recusa(danos)
