from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from portal.copia.salvar import salvar
from portal.management.comando import Comando


class Command(Comando):
    help = "Grava em um ZIP o banco de dados, com o histórico, e os arquivos publicados. O portal pode ficar no ar."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("arquivo", help="o ZIP a criar")
        parser.add_argument("--mesmo-com-danos", action="store_true", help="salva o que está íntegro, e lista o resto")

    def handle(self, *args: Any, arquivo: str, **options: Any) -> None:
        manifesto = salvar(Path(arquivo), mesmo_com_danos=options["mesmo_com_danos"])
        for dano in manifesto["danos"]:
            self.stderr.write(dano)
        linhas = sum(tabela["linhas"] for tabela in manifesto["tabelas"].values())
        self.responder(
            {"copia": arquivo, "linhas": linhas, "arquivos": len(manifesto["arquivos"]), "danos": manifesto["danos"]}
        )
