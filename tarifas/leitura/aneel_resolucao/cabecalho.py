"""Which column is which, under a header of up to three rows."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from portal.calculo.texto import dobrar
from tarifas.leitura.aneel_resolucao.grade import Grade

_ROTULOS = {nome: nome for nome in ("subgrupo", "modalidade", "classe", "subclasse", "detalhe", "acessante", "posto")}
_ROTULOS |= {"supridora": "acessante", "postotarifario": "posto", "modalidadetarifaria": "modalidade"}
_UNIDADES = {"kw": "kW", "mwh": "MWh", "kwh": "kWh"}
_DE_PRECO = re.compile(r"((tarifas?|de|base|aplicacao|economica|tusd|te|r\$ ?/ ?[km]w ?h?)[ ()-]*)+")


class Preco(NamedTuple):
    base: str
    parcela: str
    unidade: str


@dataclass
class Cabecalho:
    linhas: range
    rotulos: dict[int, str]
    precos: dict[int, Preco]
    de_supridora: bool


def base_de(texto: str) -> str:
    """Empty if it names neither base, or both."""
    ditas = [base for base in ("aplicacao", "economica") if base in dobrar(texto)]
    return ditas[0] if len(ditas) == 1 else ""


def _rotulo(texto: str) -> str | None:
    return _ROTULOS.get(re.sub("[^a-z]", "", dobrar(texto)))


def e_de_cabecalho(grade: Grade, i: int) -> bool:
    textos = [dobrar(texto) for texto in grade.textos(i) if texto] if 0 <= i < len(grade) else []
    return bool(textos) and not grade.com_numero(i) and any(map(_DE_PRECO.fullmatch, textos))


def _precos(colunas: list[str]) -> dict[int, Preco]:
    """A base or a component that is written once stands over the columns to its right."""
    precos, base, parcela = {}, "", ""
    for j, titulo in enumerate(colunas):
        dita = re.search(r"\b(tusd|te)\b", titulo)
        if base_de(titulo) not in ("", base):
            base, parcela = base_de(titulo), ""
        parcela = dita[0] if dita else parcela
        if parcela and (unidade := re.search(r"r\$/(kwh|mwh|kw)", titulo.replace(" ", ""))):
            precos[j] = Preco(base, parcela, _UNIDADES[unidade[1]])
    return precos


def cabecalho_em(grade: Grade, i: int) -> Cabecalho | None:
    """The header whose labels are on that row."""
    if not {"subgrupo", "modalidade"} <= set(map(_rotulo, grade.textos(i))):
        return None
    inicio, fim = i, i + 1
    while inicio > i - 2 and e_de_cabecalho(grade, inicio - 1):
        inicio -= 1
    while fim < i + 3 and e_de_cabecalho(grade, fim):
        fim += 1
    largura = max(len(grade.textos(n)) for n in range(inicio, fim))
    precos = _precos([dobrar(" ".join(grade.texto(n, j) for n in range(inicio, fim))) for j in range(largura)])
    rotulos = {j: nome for j, texto in enumerate(grade.textos(i)) if (nome := _rotulo(texto))}
    if not precos or len(set(precos.values())) < len(precos):
        return None
    return Cabecalho(range(inicio, fim), rotulos, precos, "supridora" in dobrar(grade.frase(i)))
