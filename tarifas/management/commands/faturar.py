from argparse import ArgumentParser
from typing import Any

from django.db.models import Q

from concessoes.models import Concessao
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar
from tarifas.lote.pedido import Pedido, de_impacto
from tarifas.management.lote import ComandoDeLote
from tarifas.models import Estado
from tarifas.models.versao import versoes


class Command(ComandoDeLote):
    help = (
        "Calcula faturas, cada uma pela tabela em vigor em sua data. Colunas: id, tabela, data, volume, "
        "classe, cobrado. Para a conta completa: leitura_anterior, leitura_atual, economias, fator_correcao, "
        "tarifa_social, sem_esgoto, pis_cofins_pct, icms_pct."
    )
    tipo = "faturas"

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--impacto",
            metavar="ATO",
            help="compara a última versão do ato com a anterior, ou seu rascunho com o que vigora",
        )
        parser.add_argument("--versao", type=int, help="com --impacto, a versão a avaliar")
        parser.add_argument("--desde", type=int, help="com --impacto, a versão com que comparar")

    def pedido(self, concessao: Concessao, opcoes: dict[str, Any]) -> Pedido:
        if not (slug := opcoes["impacto"]):
            return super().pedido(concessao, opcoes)
        do_ato = Q(deliberacao__slug=slug) | Q(deliberacao__conjunto__slug=slug)
        todas = versoes().filter(do_ato, deliberacao__concessao=concessao).exclude(estado=Estado.DESCARTADA)
        if not (
            versao := (todas.filter(numero=opcoes["versao"]) if opcoes["versao"] else todas).order_by("numero").last()
        ):
            raise Recusa(f"O ato {citar(slug)}, ou essa versão dele, não existe nesta concessão.", "--impacto")
        return de_impacto(versao, opcoes["desde"])
