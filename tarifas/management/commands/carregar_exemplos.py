from argparse import ArgumentParser
from typing import Any

from django.db import transaction

from portal import senhas_iniciais
from portal.calculo.texto import enumerar
from portal.management.comando import Comando, migrar_se_preciso
from tarifas import exemplos
from tarifas.exemplos import dia


class Command(Comando):
    help = "Carrega as concessões de exemplo. Uma segunda execução não muda nada."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--dia-de-trabalho", action="store_true", help="acrescenta tarefas de hoje para cada papel, como “iniciar”"
        )

    def handle(self, *args: Any, dia_de_trabalho: bool = False, **options: Any) -> None:
        migrar_se_preciso()
        with transaction.atomic():
            concessoes, contas = exemplos.carregar()
            concessoes += dia.carregar() if dia_de_trabalho else []
        senhas_iniciais.guardar(contas)
        self.stdout.write(
            f"Exemplos carregados: {enumerar(concessoes)}." if concessoes else "Os exemplos já estão carregados."
        )
        for conta, senha in contas:
            self.stdout.write(f"  usuário: {conta.username:<15} senha: {senha}")
