"""The method `conta` in Cálculos: its sector's fields only, under the concession's own tables."""

from dataclasses import replace
from datetime import date
from typing import Any

from pydantic import create_model

from concessoes.models import Concessao
from portal.calculo.metodo import Metodo
from tarifas.acoes.cobrar import cobranca_de, vigencias_de
from tarifas.admin.bancada import Bancada
from tarifas.calculo.conta.base import Conta
from tarifas.calculo.escala import FATURAVEIS
from tarifas.calculo.tabela import Tabela


def _na_concessao(metodo: Metodo, concessao: Concessao) -> Metodo:
    cobranca = cobranca_de(concessao)
    por_volume = any(tipo in FATURAVEIS for tipo in cobranca.tipos)
    campos: dict[str, Any] = {"vigencia": (date, ...)} | ({"tabela": (Tabela | None, None)} if por_volume else {})

    def calcular(entrada: Any) -> Conta:
        dados = {nome: v.chave if isinstance(v, Tabela) else v for nome, v in entrada if nome != "vigencia"}
        pedido = cobranca.pedido.ler({nome: dados[nome] for nome in entrada.model_fields_set & dados.keys()})
        return cobranca.cobrar(pedido, vigencias_de(concessao, entrada.vigencia))

    calcular.__annotations__["entrada"] = create_model("ContaDaConcessao", __base__=cobranca.pedido, **campos)
    return replace(metodo, funcao=calcular)


class BancadaDaConta(Bancada):
    def __post_init__(self) -> None:
        self.metodo = _na_concessao(self.metodo, self.concessao)
        super().__post_init__()

    def _do_dia(self, dia: date) -> tuple[dict[str, Any], dict[str, Any]]:
        """No tax comes filled in from the contract: what is not given is not charged."""
        super()._do_dia(dia)
        return {"vigencia": dia}, {}

    def _entrada(self) -> Any:
        self.preenchida_para = self.vigencia
        return super()._entrada()
