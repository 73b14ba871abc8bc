"""Tolls: the 18 plazas of Lote Noroeste."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

from portal.calculo.arredondamento import arredondar, taxa
from tarifas.calculo.pedagio.praca import VIAGENS
from tarifas.exemplos.base import Equipe, figuras

MULTIPLICADORES = {"1": "1", "2": "2", "3": "3", "4": "4", "5": "5", "6": "6", "7": "1.5", "8": "2", "9": "0.5"}
NOMES = {
    "1": "Automóvel, caminhonete ou furgão",
    **{str(eixos): f"Caminhão ou ônibus de {eixos} eixos" for eixos in range(2, 7)},
    "7": "Automóvel com semirreboque",
    "8": "Automóvel com reboque",
    "9": "Motocicleta",
}


def _cobertura(praca: dict[str, str]) -> Decimal:
    """Only Monte Alto's length is published. The others come from formula 5 solved for the length."""
    if praca["nome"] == "Monte Alto":
        return Decimal("44.10")
    soma = sum((1 - taxa(Decimal(praca["pdu_pct"]))) ** n for n in range(VIAGENS))
    return arredondar(Fraction(praca["extensao_referencial"]) * VIAGENS / (taxa(95) * soma))


def entrada() -> dict[str, Any]:
    pracas = [
        {"nome": praca["nome"], "km_simples": _cobertura(praca), "extensao_referencial": praca["extensao_referencial"]}
        for praca in figuras("noroeste.csv")
    ]
    return {"tkm_simples": "0.1378", "tkm_dupla": "0.1929", "pracas": pracas}


def categorias() -> list[dict[str, str]]:
    return [{"categoria": c, "multiplicador": vezes, "nome": NOMES[c]} for c, vezes in MULTIPLICADORES.items()]


def carregar(equipe: Equipe) -> None:
    empresa = "Rodovias de Exemplo (ilustrativa)"
    concessao = equipe.concessao_ilustrativa("noroeste", "Lote Noroeste", "pedagio", empresa, date(2023, 5, 1))
    for categoria, multiplicador in MULTIPLICADORES.items():
        equipe.parametro(concessao, "multiplicador", multiplicador, qualificador=categoria)
    aviso = (
        "Os valores de Monte Alto, as extensões referenciais e os PDU são os do Apêndice F do contrato. "
        "O ato, os nomes e os multiplicadores das categorias e os trechos das outras 17 praças, deduzidos do PDU, "
        "são ilustrativos."
    )
    ementa = "Fixa as tarifas de pedágio e o DUF do Lote Noroeste."
    equipe.fixar_tarifas(concessao, "pedagio-lote", entrada() | {"categorias": categorias()}, ementa, aviso)
    equipe.regra(concessao, "IPCA", primeiro_mes=date(2023, 3, 1))
