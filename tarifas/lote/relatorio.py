"""A job's sums, for programs and for people. It needs no polars, so the web process can use it."""

from collections import Counter
from decimal import Decimal
from typing import Any

from portal.calculo.numeros import dinheiro, formatar
from portal.calculo.texto import enumerar

REJEITADAS = ""
"""The entry of the sums that counts the rejected rows."""
IGNORADAS = " "
"""The entry that names the file's columns that were only copied, so that a misspelt one does not pass unseen."""
SEM_COBRADO = "  "
"""The entry that counts the bills whose `cobrado` is blank, which were therefore not checked."""
GRUPOS = {"faturas": "Segmento", "passagens": "Praça"}
Somas = dict[str, dict[str, int]]
"""By segment or plaza, then by measure. Money is in centavos."""
CONTAGENS = {
    "linhas": "Linhas calculadas",
    "acima_do_teto": "Faturas acima do teto",
    "com_duf": "Passagens com desconto do DUF",
}
VALORES = {
    "valor_anterior": "Valor anterior",
    "valor": "Valor devido",
    "impacto": "Impacto",
    "a_devolver": "A devolver aos usuários",
    "a_cobrar": "A cobrar dos usuários",
    "cobrado_a_mais": "Cobrado a mais",
    "cobrado_a_menos": "Cobrado a menos",
    "desconto": "Desconto do DUF",
}


def _medidas(somas: dict[str, int]) -> dict[str, Any]:
    return {
        n: somas[n] if n in CONTAGENS else f"{Decimal(f'{somas[n]}E-2'):f}" for n in (CONTAGENS | VALORES) if n in somas
    }


def resumir(somas: Somas) -> dict[str, Any]:
    total = Counter({"linhas": 0})
    grupos = {n: medidas for n, medidas in sorted(somas.items()) if n not in (REJEITADAS, IGNORADAS, SEM_COBRADO)}
    for medidas in grupos.values():
        total.update(medidas)
    return {
        "rejeitadas": somas.get(REJEITADAS, {}).get("linhas", 0),
        **({"colunas_ignoradas": sorted(somas[IGNORADAS])} if IGNORADAS in somas else {}),
        **({"sem_cobrado": somas[SEM_COBRADO]["linhas"]} if SEM_COBRADO in somas else {}),
        "total": _medidas(total),
        "segmentos": {nome: _medidas(medidas) for nome, medidas in grupos.items()},
    }


def relatar(somas: Somas, moeda: str, grupo: str) -> dict[str, Any]:
    """A run's result: totals, a table by `grupo`, and the bars of its most telling measure."""
    resumo, rotulos = resumir(somas), CONTAGENS | VALORES
    total, segmentos = resumo["total"], resumo["segmentos"]
    dados = [(rotulos[n], formatar(v) if n in CONTAGENS else dinheiro(v, moeda)) for n, v in total.items()]
    if sem_cobrado := resumo.get("sem_cobrado"):
        dados.append(("Faturas sem o valor cobrado, não conferidas", formatar(sem_cobrado)))
    if ignoradas := resumo.get("colunas_ignoradas"):
        dados.append(("Colunas fora do cálculo", enumerar(ignoradas)))
    linhas = [[nome, *map(formatar, medidas.values())] for nome, medidas in segmentos.items()]
    quadro = {
        "titulo": f"Por {grupo.lower()}, em {moeda}",
        "colunas": [grupo, *(rotulos[n] for n in total)],
        "linhas": linhas,
    }
    medida = next((nome for nome in ("impacto", "cobrado_a_mais") if nome in total), "valor")
    barras = {
        "titulo": f"{VALORES[medida]} por {grupo.lower()} ({moeda})",
        "itens": [(nome, m[medida]) for nome, m in segmentos.items()],
    }
    return {
        "dados": [*dados, ("Linhas rejeitadas", formatar(resumo["rejeitadas"]))],
        "quadros": [quadro] if linhas else [],
        "barras": barras,
    }
