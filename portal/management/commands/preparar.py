from argparse import ArgumentParser
from typing import Any

from django.contrib.auth.models import User
from django.core.management import call_command

from portal.acoes.contas import criar_conta, desativar_exemplos
from portal.calculo.erros import Recusa
from portal.management.comando import Comando


class Command(Comando):
    help = "Prepara o banco de dados de uma instalação nova ou atualizada."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--administrador", metavar="USUARIO", help="cria um administrador e mostra sua senha")
        parser.add_argument("--desativar-exemplos", action="store_true", help="desativa as contas de exemplo")

    def handle(self, *args: Any, administrador: str | None, **options: Any) -> None:
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        if administrador and User.objects.filter(username=administrador).exists():
            raise Recusa("Já existe uma conta com este nome.", "--administrador")
        if options["desativar_exemplos"]:
            desativar_exemplos()
        if administrador:
            conta, senha = criar_conta(administrador, "", [], administra=True)
            self.stdout.write(f"usuário: {conta.username} senha: {senha}")
        elif not User.objects.filter(is_superuser=True, is_active=True).exists():
            self.stderr.write("Não há administrador ativo. Crie um com --administrador.")
