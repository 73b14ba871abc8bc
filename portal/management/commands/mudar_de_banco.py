import os
import subprocess
import sys
import tempfile
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings

from portal import ambiente
from portal.calculo.erros import Recusa
from portal.copia.salvar import salvar
from portal.management.comando import Comando


class Command(Comando):
    help = "Copia a instalação para outro banco de dados, vazio, como do SQLite para o PostgreSQL. Pare o portal antes."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("url", help="o novo DATABASE_URL")

    def handle(self, *args: Any, url: str, **options: Any) -> None:
        """The old database is only read, and the files stay in their store."""
        ambiente.banco_de_dados(url, settings.PORTAL_DADOS)
        variaveis = {**os.environ, "DATABASE_URL": url, "PORTAL_DADOS": str(settings.PORTAL_DADOS)}
        with tempfile.TemporaryDirectory(dir=settings.PORTAL_DADOS) as pasta:
            salvar(copia := Path(pasta) / "copia.zip", com_arquivos=False)
            comando = [sys.executable, "-m", "portal", "restaurar_copia", "--continuar", str(copia)]
            if subprocess.run(comando, env=variaveis, cwd=ambiente.PACOTE.parent).returncode:
                raise Recusa("A mudança não foi concluída; veja a causa acima. O banco atual ficou como estava.")
        self.stderr.write("Pronto. Aponte DATABASE_URL para o novo banco e inicie o portal.", style_func=str)
