from argparse import ArgumentParser
from typing import Any

from concessoes.models.cadastro import concessao_chamada
from portal.calculo.erros import Recusa, em
from portal.calculo.numeros import ler_numero
from portal.management.comando import Comando
from tarifas.acoes.conferir import revisar_arquivo
from tarifas.calculo.conferencia import Achado, catalogo
from tarifas.calculo.conferencia.revisao import Item
from tarifas.management.commands.ler_tabelas import ler_arquivo

CAMPOS = ("mensagem", "tabela", "classe", "coluna", "dispositivo", "linha", "gravidade", "regra", "id")


def _em_json(achado: Achado, item: Item) -> dict[str, Any]:
    return {campo: getattr(achado, campo) for campo in CAMPOS} | {
        "correcoes": [{"linha": n, "coluna": coluna, "esperado": valor} for n, coluna, valor in achado.correcoes],
        "causa": item.achado.id,
        "justificativa": item.justificativa,
        "herdada_de": item.herdada_de,
    }


class Command(Comando):
    help = "Aplica as regras da conferência a um arquivo. Termina com o código 1 se houver algum erro."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("arquivo", nargs="?", help="o que ler_tabelas lê")
        parser.add_argument("--concessao", help="compara com as tabelas em vigor e o cadastro desta concessão")
        parser.add_argument("--tolerancia", help="salto tolerado entre faixas, em %% (padrão: o do contrato, ou 1)")
        parser.add_argument("--catalogo", action="store_true", help="lista as regras")

    def handle(
        self, *args: Any, arquivo: str | None, concessao: str | None, tolerancia: str | None, **options: Any
    ) -> None:
        if options["catalogo"]:
            return self.stdout.write(catalogo())
        if not arquivo:
            raise Recusa("Informe o arquivo a conferir.")
        with em("--tolerancia"):
            pct = ler_numero(tolerancia) if tolerancia else None
        lido = ler_arquivo(arquivo)
        achados, itens, mudanca = revisar_arquivo(lido, concessao_chamada(concessao) if concessao else None, pct)
        de_cada = {achado.id: item for item in itens for achado in (item.achado, *item.achado.afins)}
        resposta = {"achados": [_em_json(achado, de_cada[achado.id]) for achado in achados]}
        self.responder({"mudanca": mudanca, **resposta} if concessao else resposta)
        if erros := sum(achado.gravidade == "erro" for achado in achados):
            raise Recusa(f"Erros encontrados na conferência: {erros}.")
        return None
