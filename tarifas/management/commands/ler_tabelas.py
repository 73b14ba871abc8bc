from argparse import ArgumentParser
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from pydantic import TypeAdapter

from portal.calculo.erros import Problema, Recusa, em
from portal.management.comando import Comando, arquivo_existente
from portal.planilhas.leitura import conteudo_de
from tarifas.leitura import exigir_tabelas, ler, ler_tabelas
from tarifas.leitura.ato import AtoLido
from tarifas.leitura.lido import Lido


def ler_arquivo(arquivo: str) -> Lido:
    caminho = arquivo_existente(arquivo)
    with em(arquivo):
        return ler_tabelas(conteudo_de(caminho))


def _resposta(lido: Lido, problemas: Sequence[Problema]) -> dict[str, Any]:
    return {
        "tabelas": [tabela.model_dump(mode="json", exclude_none=True) for tabela in lido.tabelas],
        "problemas": list(map(asdict, problemas)),
        "avisos": list(map(asdict, lido.avisos)),
        "sobras": [{"local": sobra.local, "texto": sobra.texto} for sobra in lido.sobras],
    } | ({"ato": TypeAdapter(AtoLido).dump_python(lido.ato, mode="json")} if lido.ato else {})


class Command(Comando):
    help = "Lê as tabelas e o texto do ato de um arquivo e aponta seus problemas, sem gravar nada."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("arquivo", help="CSV, TSV, XLSX, XLS, ODS, DOCX, PDF, JSON ou o texto de um ato")

    def handle(self, *args: Any, arquivo: str, **options: Any) -> None:
        """An act with no tables is printed, and the command still fails."""
        caminho = arquivo_existente(arquivo)
        with em(arquivo):
            lido = ler(conteudo_de(caminho))
            try:
                exigir_tabelas(lido)
            except Recusa as recusa:
                if lido.ato:
                    self.responder(_resposta(lido, recusa.problemas))
                raise
        self.responder(_resposta(lido, lido.problemas))
