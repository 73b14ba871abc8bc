"""What `faturar` and `tarifar_passagens` share."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.db.models import Q
from tqdm import tqdm

from concessoes.models import Concessao
from concessoes.models.cadastro import concessao_chamada
from portal.calculo.datas import ler_data
from portal.calculo.erros import Recusa, em
from portal.calculo.numeros import formatar
from portal.calculo.texto import citar, enumerar
from portal.lote.alocador import reaproveitar_memoria
from portal.lote.saida import formato_de
from portal.management.comando import BARRA, Comando, arquivo_existente
from tarifas.lote.local import caminho_das_rejeitadas, processar
from tarifas.lote.pedido import Pedido, de_impacto, exigir_tipo, pelas_vigentes
from tarifas.lote.relatorio import resumir
from tarifas.models import Estado, Versao
from tarifas.models.versao import versoes


def _versao(concessao: Concessao, slug: str, numero: int | None) -> Versao:
    do_ato = Q(deliberacao__slug=slug) | Q(deliberacao__conjunto__slug=slug)
    todas = versoes().filter(do_ato, deliberacao__concessao=concessao).exclude(estado=Estado.DESCARTADA)
    if not (versao := (todas.filter(numero=numero) if numero else todas).order_by("numero").last()):
        raise Recusa(f"O ato {citar(slug)}, ou essa versão dele, não existe nesta concessão.", "--impacto")
    return versao


class ComandoDeLote(Comando):
    tipo: str

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slug", help="a concessão")
        parser.add_argument("entrada", help="CSV, XLSX ou Parquet")
        parser.add_argument("saida", help="CSV ou Parquet, conforme a extensão")
        parser.add_argument("--conhecido-em", help="só conta o que foi publicado até esta data")
        parser.add_argument(
            "--impacto",
            metavar="ATO",
            help="compara a última versão do ato com a anterior, ou seu rascunho com o que vigora",
        )
        parser.add_argument("--versao", type=int, help="com --impacto, a versão a avaliar")
        parser.add_argument("--desde", type=int, help="com --impacto, a versão com que comparar")

    def pedido(self, concessao: Concessao, opcoes: dict[str, Any]) -> Pedido:
        if slug := opcoes["impacto"]:
            exigir_tipo(concessao, self.tipo)
            return de_impacto(_versao(concessao, slug, opcoes["versao"]), opcoes["desde"])
        with em("--conhecido-em"):
            conhecido_em = ler_data(opcoes["conhecido_em"]) if opcoes["conhecido_em"] else None
        return pelas_vigentes(concessao, self.tipo, conhecido_em)

    def handle(self, *args: Any, slug: str, entrada: str, saida: str, **opcoes: Any) -> None:
        origem, destino = arquivo_existente(entrada), Path(saida)
        pedido = self.pedido(concessao_chamada(slug), opcoes).com(formato=formato_de(destino))
        reaproveitar_memoria()
        with tqdm(total=1, disable=None, bar_format=BARRA) as barra:
            resumo = resumir(processar(pedido, origem, destino, lambda fracao: barra.update(min(1, fracao) - barra.n)))
        rejeitadas = str(caminho_das_rejeitadas(destino)) if resumo["rejeitadas"] else None
        self.responder({"saida": saida, "arquivo_de_rejeitadas": rejeitadas, **resumo})
        if ignoradas := resumo.get("colunas_ignoradas"):
            self.stderr.write(f"Colunas copiadas para a saída, fora do cálculo: {enumerar(ignoradas)}.")
        if rejeitadas:
            aviso = (
                f"Linhas rejeitadas: {formatar(resumo['rejeitadas'])}. A linha e a causa de cada uma estão em "
                f"{rejeitadas}."
            )
            if not resumo["total"]["linhas"]:
                raise Recusa(f"Nenhuma linha pôde ser calculada. {aviso}")
            self.stderr.write(aviso)
