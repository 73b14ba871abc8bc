from argparse import ArgumentParser
from typing import Any

from django.core.management import call_command

from portal.copia.restaurar import restaurar, restaurar_arquivos
from portal.management.comando import Comando, arquivo_existente


class Command(Comando):
    help = "Restaura uma cópia em um banco de dados vazio, SQLite ou PostgreSQL, e verifica as publicações."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("arquivo", help="o ZIP de “salvar_copia”")
        parser.add_argument(
            "--continuar",
            action="store_true",
            help="o portal não rodou depois da cópia: envia os webhooks pendentes, em vez de retê-los",
        )
        parser.add_argument(
            "--so-arquivos", action="store_true", help="repõe os arquivos ausentes ou danificados, sem tocar no banco"
        )

    def handle(self, *args: Any, arquivo: str, continuar: bool, **options: Any) -> None:
        origem = arquivo_existente(arquivo)
        feito = restaurar_arquivos(origem) if options["so_arquivos"] else restaurar(origem, continuar=continuar)
        for aviso in feito["avisos"]:
            self.stderr.write(aviso)
        resumo = f"Arquivos repostos: {len(feito['repostos'])}." if options["so_arquivos"] else "Cópia restaurada."
        self.stderr.write(f"{resumo} Verificando as publicações…", style_func=str)
        call_command("verificar", stdout=self.stdout)
