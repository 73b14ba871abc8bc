import io
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.management import call_command
from django.db import connections

from portal import fila, producao, senhas_iniciais
from portal.acoes.contas import criar_conta
from portal.calculo.erros import Recusa
from portal.management.comando import Comando, migrar_se_preciso
from portal.supervisor import Supervisor, exigir_porta_livre


class Command(Comando):
    help = "Prepara o banco de dados e serve o portal em 127.0.0.1, com o worker e o agendador. Ctrl-C encerra."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--porta", type=int, default=8000, help="porta local (padrão: 8000)")
        parser.add_argument("--sem-exemplos", action="store_true", help="cria apenas o primeiro administrador")

    def handle(self, *args: Any, porta: int, sem_exemplos: bool, **options: Any) -> None:
        if settings.PORTAL_PRODUCAO:
            producao.exigir()
            raise Recusa(
                "“iniciar” é para uso local, sem HTTPS. A produção tem seus serviços; veja docs/operations.md."
            )
        exigir_porta_livre(porta)
        endereco = settings.PORTAL_URL = f"http://127.0.0.1:{porta}"
        self._preparar(sem_exemplos)
        if not fila.responde():
            raise Recusa("A fila de tarefas não responde. Confira CELERY_BROKER_URL.")
        contas = senhas_iniciais.validas()
        connections.close_all()
        with Supervisor(
            {
                "C_FORCE_ROOT": "1",
                "PYTHONWARNINGS": "ignore:You're running the worker with superuser",
                "PORTAL_URL": endereco,
                "PORTAL_DADOS": str(settings.PORTAL_DADOS),
            }
        ) as supervisor:
            supervisor.iniciar(
                "servidor web", "gunicorn", "portal.wsgi", f"--bind=127.0.0.1:{porta}", "--workers=2", "--threads=4",
                "--timeout=120", "--graceful-timeout=3", "--log-level=warning", "--preload", "--no-control-socket",
            )  # fmt: skip
            celery = ("celery", "--quiet", "--app=portal.celery")
            supervisor.iniciar(
                "worker",
                *celery,
                "worker",
                "--concurrency=2",
                "--without-gossip",
                "--without-mingle",
                "--without-heartbeat",
            )
            supervisor.iniciar("agendador", *celery, "beat")
            supervisor.esperar_resposta(porta)
            self._anunciar(endereco, contas)
            supervisor.vigiar()

    def _preparar(self, sem_exemplos: bool) -> None:
        self.stderr.write("Preparando o banco de dados…", style_func=str)
        migrar_se_preciso()
        if User.objects.exists():
            return
        if sem_exemplos:
            senhas_iniciais.guardar([criar_conta("administrador", "Administrador", [], administra=True)])
        else:
            self.stderr.write("Carregando os exemplos…", style_func=str)
            call_command("carregar_exemplos", dia_de_trabalho=True, stdout=io.StringIO())

    def _anunciar(self, endereco: str, contas: list[tuple[str, str]]) -> None:
        self.stdout.write(f"\nPortal no ar: {endereco}/\nAdministração: {endereco}/admin/\n\n")
        for nome, senha in contas:
            self.stdout.write(f"  usuário: {nome:<15} senha: {senha}")
        self.stdout.write("\nCtrl-C encerra.")
        self.stdout.flush()
