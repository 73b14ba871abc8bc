"""Which price columns make a table together, and what that table is called."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from portal.calculo.texto import dobrar, palavras
from tarifas.leitura.geral.papeis import Titulada, papel_de

PRECOS = ("fixo", "variavel", "preco", "esgoto_pct")
_GENERICAS = re.compile(
    r"termo|parcela|encargo|tarifas?|precos?|valor(es)?|fix[oa]|variavel|r|m3|m|mes|mensal|por|d[aeo]|em|no"
)


@dataclass(frozen=True)
class Serie:
    colunas: dict[int, str]
    nome: str = ""
    dizeres: str = ""
    """Every title over its prices."""
    sobretitulo: str = ""


def _proprias(texto: str) -> frozenset[str]:
    return frozenset(palavra for palavra in palavras(texto) if not _GENERICAS.fullmatch(palavra))


def _nome(coluna: Titulada, varias: bool) -> str:
    partes = [p for p in coluna.partes if _proprias(p) and (varias or (not papel_de(p) and len(coluna.partes) > 1))]
    return " – ".join(partes) or (coluna.titulo if varias and not coluna.sobretitulo else "")


def _fixo_de(j: int, colunas: Sequence[Titulada], fixos: list[int], variaveis: list[int]) -> int | None:
    """The fixed term with the same words in its title; else the one that all share; else its neighbour."""
    marcas = {k: _proprias(f"{colunas[k].sobretitulo} {colunas[k].titulo}") for k in (*fixos, *variaveis)}
    perto = sorted(fixos, key=lambda k: (abs(k - j), (k > j) == (fixos[0] < variaveis[0])))
    if iguais := [k for k in perto if marcas[k] == marcas[j]]:
        return iguais[0]
    livres = [k for k in perto if not marcas[k] or all(marcas[k] != marcas[v] for v in variaveis)]
    if contidos := [k for k in livres if marcas[k] <= marcas[j]]:
        return contidos[0]
    exclusivas = marcas[j] - frozenset().union(*(marcas[v] for v in variaveis if v != j))
    if afins := [k for k in livres if marcas[k] & exclusivas]:
        return afins[0]
    alheias = frozenset().union(*(marcas[v] for v in variaveis))
    return (
        livres[0] if len(fixos) == 1 and livres and (len(variaveis) == 1 or not marcas[livres[0]] & alheias) else None
    )


def _sem_nome(colunas: Sequence[Titulada], papeis: dict[int, str]) -> list[int]:
    """Columns that only a name announces are prices if nothing else is, or if they are água and esgoto."""
    ditas = [j for j, papel in papeis.items() if papel == "variavel"]
    outras = [j for j, papel in papeis.items() if papel == "preco"]
    if "ate" not in papeis.values():
        return []
    return [j for j in outras if not ditas or re.search("agua|esgot", dobrar(colunas[j].titulo))]


def series_de(colunas: Sequence[Titulada], papeis: dict[int, str]) -> tuple[Serie, ...]:
    variaveis = sorted([j for j, papel in papeis.items() if papel == "variavel"] + _sem_nome(colunas, papeis))
    variaveis = [j for j in variaveis if any(colunas[j].amostra)] or variaveis
    fixos = [j for j, papel in papeis.items() if papel == "fixo"]
    fixos += [  # a fixed term of zeros whose own title was left out
        j - 1
        for j in variaveis
        if papeis.get(j - 1) == "preco" and j - 1 not in variaveis and set(colunas[j - 1].amostra) == {"0"}
    ]
    series = []
    for j in variaveis:
        suas = {j: "variavel"}
        if (fixo := _fixo_de(j, colunas, fixos, variaveis)) is not None:
            suas[fixo] = "fixo"
        dizeres = " | ".join(colunas[k].titulo for k in sorted(suas))
        ate = min((v for v in variaveis if v > j), default=len(colunas))
        if len(percentuais := [k for k in range(j, ate) if papeis.get(k) == "esgoto_pct"]) == 1:
            suas[percentuais[0]] = "esgoto_pct"
        series.append(Serie(suas, _nome(colunas[j], len(variaveis) > 1), dizeres, colunas[j].sobretitulo))
    return tuple(series)
