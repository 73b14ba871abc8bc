from argparse import ArgumentParser
from typing import Any

from portal.calculo.erros import em
from portal.management.comando import Comando, arquivo_existente
from portal.planilhas.leitura import conteudo_de
from tarifas.calculo.energia.processo import calcular_processo
from tarifas.leitura.aneel_pcat import divergencias, ler_pcat

RESUMO = {"efeito_medio_pct", "efeitos_por_subgrupo", "subsidios", "subvencao"}


class Command(Comando):
    help = "Recalcula uma planilha PCAT da ANEEL a partir de suas entradas e compara os resultados, sem gravar nada."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("arquivo", help="A PCAT, em XLSX")

    def handle(self, *args: Any, arquivo: str, **options: Any) -> None:
        caminho = arquivo_existente(arquivo)
        with em(arquivo):
            pcat = ler_pcat(conteudo_de(caminho))
            processo = calcular_processo(pcat.entrada)
        self.responder(
            {
                "tarifas": processo.tabelas[0].model_dump(mode="json", exclude_none=True)["linhas"],
                **processo.model_dump(mode="json", include=RESUMO),
                "divergencias": [divergencia.em_json() for divergencia in divergencias(pcat, processo)],
                "avisos": [*pcat.avisos, *processo.avisos],
            }
        )
