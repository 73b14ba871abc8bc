from typing import Any

from portal import senhas_iniciais
from portal.calculo.texto import enumerar
from portal.management.comando import Comando, migrar_se_preciso
from tarifas import exemplos


class Command(Comando):
    help = "Carrega as concessões de exemplo. Uma segunda execução não muda nada."

    def handle(self, *args: Any, **options: Any) -> None:
        migrar_se_preciso()
        concessoes, contas = exemplos.carregar()
        senhas_iniciais.guardar(contas)
        self.stdout.write(
            f"Exemplos carregados: {enumerar(concessoes)}." if concessoes else "Os exemplos já estão carregados."
        )
        for conta, senha in contas:
            self.stdout.write(f"  usuário: {conta.username:<15} senha: {senha}")
