"""The rows of `TABELAS REH`, each tied by its formulas to a line of `TR TUSD` and one of `TR TE`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from portal.calculo.erros import Recusa
from portal.calculo.texto import citar
from tarifas.leitura.aneel_pcat.formulas import Formulas, Termo
from tarifas.leitura.aneel_pcat.modelo import Campo
from tarifas.leitura.aneel_pcat.pasta import Aba
from tarifas.leitura.aneel_pcat.referencias import CHAVES, PRIMEIRA, Referencia
from tarifas.leitura.aneel_resolucao.vocabulario import traduzir

Origem = tuple[str, int]
"""A tariff, and a row of its reference sheet."""
TITULOS = 2
POSTOS = {"DP": "P", "EP": "P", "DFP": "FP", "EFP": "FP", "EINT": "INT", "D": "", "E": ""}


@dataclass(eq=False)
class Linha:
    chaves: dict[str, str]
    origens: list[Origem]
    campos: dict[str, Any] = field(default_factory=dict)
    celulas: dict[Campo, tuple[int, int]] = field(default_factory=dict)
    """Where the workbook shows its tariffs."""

    @property
    def nome(self) -> str:
        return ", ".join(filter(None, self.chaves.values()))


def _chaves(rotulos: dict[str, str], unidade: str) -> dict[str, str]:
    if luz := re.search(r"\bB4[AB]\b", rotulos.get("subclasse", ""), re.IGNORECASE):
        rotulos = rotulos | {"subclasse": luz[0]}
    return dict.fromkeys(CHAVES, "") | traduzir(rotulos) | {"unidade": unidade}


def _termo(formulas: Formulas, aba: Aba, linha: int, colunas: tuple[int, int]) -> list[Termo]:
    """The tariff of application and the economic one name the same line."""
    termos = [formulas.termos(aba, linha, coluna) for coluna in colunas]
    if (all(termos) and termos[0] != termos[1]) or len(termos[0]) > 1 or any(t.peso != 1 for t in termos[0]):
        formulas.estranhar(aba, linha, colunas[0])
    return (termos[0] or termos[1])[:1]


def _da_fila(formulas: Formulas, aba: Aba, i: int, rotulos: dict[str, str], nova: int, base: int) -> Iterator[Linha]:
    """A row shows R$/kW, then TUSD and TE in R$/MWh: it is up to two lines of the portal's table."""
    for unidade, tarifas in (("kW", {"tusd": 0}), ("MWh", {"tusd": 1, "te": 2})):
        termos = [t for j in tarifas.values() for t in _termo(formulas, aba, i, (nova + j, base + j))]
        linha = Linha(_chaves(rotulos, unidade), [(t.tarifa, t.linha) for t in termos])
        for tarifa, j in tarifas.items():
            aplicacao, economica = _CAMPOS[tarifa]
            linha.celulas |= {aplicacao: (i, nova + j), economica: (i, base + j)}
        if termos and termos[0].desconto:
            linha.campos = {"desconto_pct": termos[0].desconto * 100, "beneficio": "rural"}
        if termos or any(aba.valor(*celula) for celula in linha.celulas.values()):
            yield linha


_CAMPOS: dict[str, tuple[Campo, Campo]] = {"tusd": ("tusd", "tusd_economica"), "te": ("te", "te_economica")}


def _do_quadro(formulas: Formulas, aba: Aba, inicio: int, nova: int, base: int) -> Iterator[Linha]:
    colunas = {aba.texto(TITULOS, j).lower(): j for j in range(inicio, nova)}
    if not {"subgrupo", "modalidade", "posto"} <= colunas.keys() <= CHAVES.keys():
        raise Recusa("As colunas do quadro não são as conhecidas.", aba.local(TITULOS, inicio))
    rotulos = dict.fromkeys(colunas, "")
    for i in (i for i in aba.linhas(PRIMEIRA) if aba.texto(i, colunas["posto"])):
        rotulos = {campo: aba.texto(i, j) or rotulos[campo] for campo, j in colunas.items()}
        yield from _da_fila(formulas, aba, i, rotulos, nova, base)


def ler_publicadas(formulas: Formulas) -> list[Linha]:
    aba = formulas.pasta["TABELAS REH"]
    titulos = ("SUBGRUPO", "TARIFAS DE APLICAÇÃO", "BASE ECONÔMICA")
    quadros = [aba.colunas(TITULOS, titulo) for titulo in titulos]
    for titulo, colunas in zip(titulos, quadros, strict=True):
        if len(colunas) < max(1, *map(len, quadros)):
            raise Recusa(f"Falta a coluna {citar(titulo)}.", f"aba {aba.nome}, linha {TITULOS}")
    linhas = [linha for quadro in zip(*quadros, strict=True) for linha in _do_quadro(formulas, aba, *quadro)]
    if not any(linha.origens for linha in linhas):
        raise Recusa("A aba não tem fórmulas. Envie a PCAT original, e não só os seus valores.", f"aba {aba.nome}")
    return linhas


def oculta(origem: Origem, referencia: Referencia) -> Linha:
    """A line that pays its share of the costs but is not published, such as a low-income band."""
    rotulos = referencia.chaves | {"posto": POSTOS.get(referencia.chaves["posto"], referencia.chaves["posto"])}
    return Linha(_chaves(rotulos, referencia.chaves["unidade"]), [origem], {"oculta": True})


def distinguir(linhas: list[Linha]) -> None:
    """A workbook may give two lines the same keys."""
    vistos = set()
    for linha in linhas:
        acessante, vez = linha.chaves["acessante"], 1
        while linha.nome.casefold() in vistos:
            vez += 1
            linha.chaves["acessante"] = f"{acessante} ({vez})".strip()
        vistos.add(linha.nome.casefold())


def em_dados(linha: Linha, referencias: dict[Origem, Referencia]) -> dict[str, Any]:
    valores: dict[str, Decimal] = {}
    dados = linha.chaves | linha.campos
    for origem in linha.origens:
        valores |= referencias[origem].valores
        dados |= referencias[origem].marcas
    return dados | {"referencia": valores}
