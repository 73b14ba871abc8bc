from collections import defaultdict

from concessoes.acoes.importar_indice import importar_indice
from concessoes.calculo.indice import MesDoIndice
from tarifas.exemplos.base import Equipe, figuras

FONTES = {"IPCA": "IBGE, SIDRA 1737 (dados de exemplo)", "IGP-M": "FGV (dados de exemplo)"}


def carregar(equipe: Equipe) -> None:
    series: defaultdict[str, list[MesDoIndice]] = defaultdict(list)
    for linha in figuras("indices.csv"):
        nome, medida, ano = linha.pop("indice"), linha.pop("medida"), linha.pop("ano")
        series[nome] += [
            MesDoIndice.ler({"mes": f"{ano}-{mes}", medida: valor}) for mes, valor in linha.items() if valor
        ]
    for nome, serie in series.items():
        importar_indice(equipe.analista, nome, serie, FONTES[nome])
