from argparse import ArgumentParser
from dataclasses import asdict
from typing import Any

from portal.calculo.erros import em
from portal.management.comando import Comando, arquivo_existente
from portal.planilhas.leitura import conteudo_de
from tarifas.leitura import ler_tabelas
from tarifas.leitura.lido import Lido


def ler_arquivo(arquivo: str) -> Lido:
    caminho = arquivo_existente(arquivo)
    with em(arquivo):
        return ler_tabelas(conteudo_de(caminho))


class Command(Comando):
    help = "Lê as tabelas de um arquivo e aponta seus problemas, sem gravar nada."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("arquivo", help="CSV, TSV, XLSX, XLS, ODS, DOCX, PDF, JSON ou o texto de um ato")

    def handle(self, *args: Any, arquivo: str, **options: Any) -> None:
        lido = ler_arquivo(arquivo)
        tabelas = [tabela.model_dump(mode="json", exclude_none=True) for tabela in lido.tabelas]
        self.responder(
            {
                "tabelas": tabelas,
                "problemas": list(map(asdict, lido.problemas)),
                "avisos": list(map(asdict, lido.avisos)),
                "sobras": [{"local": sobra.local, "texto": sobra.texto} for sobra in lido.sobras],
            }
        )
