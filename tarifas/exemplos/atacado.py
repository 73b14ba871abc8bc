"""Wholesale water, in cruzeiros. The contract gives the method and no figures."""

from datetime import date

from tarifas.exemplos.base import Equipe

CUSTOS = {"r_pct": "10", "afr": "900000000", "dep": "31000000", "dom": "140000000", "vts": "1200000000"}
MUNICIPIOS = [
    {"nome": "Município A", "vae": "18000000", "vl": "17.5"},
    {"nome": "Município B", "vae": "24000000", "vl": "20"},
    {"nome": "Município C", "vae": "52000000", "vl": "31.2"},
    {"nome": "Município D", "vae": "9000000", "vl": "40"},
    {"nome": "Município E", "vae": "75000000", "vl": "46.8"},
]


def carregar(equipe: Equipe) -> None:
    empresa, inicio = "Águas de Exemplo (ilustrativa)", date(2025, 1, 1)
    concessao = equipe.concessao_ilustrativa(
        "atacado", "Água por Atacado Metropolitana", "atacado", empresa, inicio, moeda="Cr$"
    )
    ementa = "Fixa a tarifa base e as tarifas efetivas do fornecimento de água por atacado."
    aviso = "O método é o de um contrato da Sabesp, em cruzeiros. O ato e todos os valores são ilustrativos."
    equipe.fixar_tarifas(concessao, "atacado", {**CUSTOS, "municipios": MUNICIPIOS}, ementa, aviso)
    equipe.regra(concessao)
