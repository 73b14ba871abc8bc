"""The lines of `TR TUSD` and `TR TE`: keys, market, reference tariffs and what sets each apart."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from portal.calculo.erros import Recusa
from portal.calculo.texto import dobrar
from tarifas.leitura.aneel_pcat.pasta import Aba, Pasta

CHAVES = {
    "subgrupo": "SUBGRUPO",
    "modalidade": "MODALIDADE",
    "classe": "CLASSE",
    "subclasse": "SUBCLASSE",
    "detalhe": "DETALHE",
    "acessante": "UC",
    "posto": "POSTO",
    "unidade": "UNIDADE",
}
NOMES, PRIMEIRA = 4, 5
"""The row of the components' names, and that of the first line."""


@dataclass(frozen=True)
class Referencia:
    chaves: dict[str, str]
    mercado: Decimal
    valores: dict[str, Decimal]
    marcas: dict[str, Any]
    """Fields of the process's line."""


def nome_do_componente(tarifa: str, nome: str) -> str:
    return f"{nome} (TE)" if tarifa == "TE" and nome in ("P&D", "SUBSIDIO") else nome


def colunas_dos_componentes(pasta: Pasta, tarifa: str) -> dict[str, int]:
    aba = pasta[f"TR {tarifa}"]
    colunas = range(aba.coluna(1, f"TR {tarifa}"), aba.coluna(NOMES - 1, "SUBTOTAL"))
    nomes = {nome_do_componente(tarifa, aba.texto(NOMES, j)): j for j in colunas}
    return {nome: j for nome, j in nomes.items() if nome not in ("", "SUBTOTAL")}


def _marcas(pasta: Pasta, tarifa: str, linha: int, chaves: dict[str, str], primeira: int) -> dict[str, Any]:
    modalidade = dobrar(chaves["modalidade"])
    if tarifa == "TE":
        return {"distribuidora": True} if modalidade.startswith("energia suprimento") else {}
    marcas = {
        "fixa": modalidade == "geracao" and chaves["subgrupo"] in ("A2", "A3"),
        "transporte_fixo": chaves["subgrupo"] == "A1",
        "sem_financeiros": pasta["TUSD BF"].formula(linha, primeira).endswith("*0"),
        "distribuidora": modalidade == "distribuicao",
    }
    return {nome: True for nome, vale in marcas.items() if vale}


def _vizinhas(aba: Aba, tarifa: str, linhas: list[int]) -> dict[int, Decimal]:
    aplica, controle, vizinha = (
        aba.coluna(1, n) for n in ("Aplica Lei?", f"Var. Controle {tarifa}", "Tarifa Adjacente")
    )
    return {i: aba.numero(i, vizinha) for i in linhas if aba.numero(i, aplica) * aba.numero(i, controle) == 1}


def ler_referencias(pasta: Pasta, tarifa: str) -> dict[int, Referencia]:
    """By row, which is how the formulas name them."""
    aba, componentes = pasta[f"TR {tarifa}"], colunas_dos_componentes(pasta, tarifa)
    colunas, mercado = {campo: aba.coluna(1, nome) for campo, nome in CHAVES.items()}, aba.coluna(1, "MERC.")
    lidas: dict[int, Referencia] = {}
    chaves = dict.fromkeys(CHAVES, "")
    for i in (i for i in aba.linhas(PRIMEIRA) if aba.texto(i, colunas["unidade"])):
        chaves = {campo: aba.texto(i, j) or chaves[campo] for campo, j in colunas.items()}
        valores = {nome: valor for nome, j in componentes.items() if (valor := aba.numero(i, j))}
        marcas = _marcas(pasta, tarifa, i, chaves, min(componentes.values(), default=0))
        lidas[i] = Referencia(chaves, aba.numero(i, mercado), valores, marcas)
    if not lidas:
        raise Recusa("Não há linhas tarifárias.", f"aba {aba.nome}")
    if any(f"{tarifa} BF_350" in formula for formula in pasta["TABELAS REH"].formulas.values()):
        for i, valor in _vizinhas(pasta[f"{tarifa} BF_350"], tarifa, list(lidas)).items():
            lidas[i].marcas[f"{tarifa.lower()}_vizinha"] = valor
    return lidas
