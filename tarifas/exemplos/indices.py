from collections import defaultdict

from concessoes.acoes.importar_indice import importar_indice
from concessoes.calculo.indice import MesDoIndice
from tarifas.exemplos.base import Equipe, figuras

FONTES = {"IPCA": "IBGE, SIDRA 1737 (dados de exemplo)", "IGP-M": "FGV (dados de exemplo)"}


def carregar(equipe: Equipe) -> None:
    series: defaultdict[str, dict[str, dict[str, str]]] = defaultdict(dict)
    for linha in figuras("indices.csv"):
        nome, medida, ano = linha.pop("indice"), linha.pop("medida"), linha.pop("ano")
        for mes in filter(linha.get, linha):
            series[nome].setdefault(f"{ano}-{mes}", {})[medida] = linha[mes]
    for nome, meses in series.items():
        serie = [MesDoIndice.ler({"mes": mes, **medidas}) for mes, medidas in meses.items()]
        importar_indice(equipe.analista, nome, serie, FONTES[nome])
