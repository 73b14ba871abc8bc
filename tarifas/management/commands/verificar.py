from argparse import ArgumentParser
from dataclasses import asdict
from typing import Any

from tqdm import tqdm

from portal.calculo.erros import Recusa
from portal.management.comando import BARRA, Comando
from tarifas.acoes.verificar import verificar


class Command(Comando):
    help = (
        "Confere cada versão publicada, cada arquivo e a cadeia de publicações, e diz o que foi alterado ou removido."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--elo", action="append", default=[], help="um elo anotado antes, que a cadeia deve conter")

    def handle(self, *args: Any, elo: list[str], **options: Any) -> None:
        with tqdm(total=1, disable=None, bar_format=BARRA, leave=False) as barra:
            laudo = verificar([e.strip().lower() for e in elo], lambda fracao: barra.update(fracao - barra.n))
        self.responder({"integro": not laudo.danos, **asdict(laudo)})
        for aviso in laudo.avisos:
            self.stderr.write(aviso)
        if laudo.danos:
            raise Recusa(laudo.danos)
