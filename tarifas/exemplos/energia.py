"""Electricity: CEDRAP's 2022 tariff process, with ANEEL's figures."""

from datetime import date
from typing import Any

from tarifas.exemplos.base import Equipe, figuras


def entrada() -> dict[str, Any]:
    componentes = {custo.pop("nome"): custo for custo in figuras("cedrap-custos.csv")}
    linhas = [
        {nome: valor for nome, valor in linha.items() if valor and nome not in componentes}
        | {"referencia": {nome: linha[nome] for nome in componentes if linha[nome]}}
        for linha in figuras("cedrap-linhas.csv")
    ]
    return {"componentes": componentes, "linhas": linhas}


def carregar(equipe: Equipe) -> None:
    concessao = equipe.concessao_ilustrativa(
        "energia", "Distribuição da CEDRAP", "energia", "CEDRAP", date(2022, 11, 30), completa_ate=date(2022, 11, 30)
    )
    ementa = "Homologa as tarifas de uso do sistema de distribuição e de energia da CEDRAP."
    aviso = (
        "Custos e mercado são os do cálculo da ANEEL para a CEDRAP em 2022. A agência, o ato e as datas são "
        "ilustrativos."
    )
    equipe.fixar_tarifas(concessao, "energia-processo", entrada(), ementa, aviso)
    equipe.regra(concessao, "IGP-M", automatico=False)
