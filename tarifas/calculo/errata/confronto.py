"""A changed table beside what it was, row against row, with the changed cells marked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from tarifas.calculo.apresentacao import apresentar
from tarifas.calculo.apresentacao.paineis import COLUNAS, VAZIA, cruzavel, grades
from tarifas.calculo.errata.texto import Trecho
from tarifas.calculo.tabela import Tabela

INTEIRA_ATE = 15
"""Rows. Of a longer table, only those that changed are shown."""
COLUNAS_POR_LADO = COLUNAS // 2


@dataclass(frozen=True)
class Par:
    """One row: its names, then its cells as they were and as they are, each with whether it changed."""

    nomes: list[str]
    antes: list[Trecho]
    depois: list[Trecho]

    @property
    def mudou(self) -> bool:
        return any(mudou for _, mudou in self.depois)


@dataclass(frozen=True)
class Confronto:
    titulo: str
    """Empty, unless it is one of a table's grids."""
    nomes: list[str]
    antes: list[str]
    depois: list[str]
    """These three are the headers of each part of a `Par`."""
    linhas: list[Par]
    omitidas: int = 0
    """Unchanged rows that are not shown."""


def _par(nomes: list[str], antes: Sequence[str], depois: Sequence[str]) -> Par:
    marcas = [a != d for a, d in zip(antes, depois, strict=True)]
    return Par(nomes, list(zip(antes, marcas, strict=True)), list(zip(depois, marcas, strict=True)))


def _celulas(tabela: Tabela) -> dict[tuple[object, ...], dict[str, str]]:
    nomes = [coluna.nome for coluna in tabela.colunas]
    linhas = zip(tabela.por_identidade(), apresentar(tabela).linhas, strict=True)
    return {chave: dict(zip(nomes, linha, strict=True)) for chave, linha in linhas}


def _intercalar(velhas: list[tuple[object, ...]], novas: list[tuple[object, ...]]) -> list[tuple[object, ...]]:
    """In the new order, each dropped row after the one that it used to follow."""
    posicoes: dict[tuple[object, ...], tuple[int, int]] = {chave: (i, 0) for i, chave in enumerate(novas)}
    ultima = -1
    for i, chave in enumerate(velhas, 1):
        ultima = posicoes.setdefault(chave, (ultima, i))[0]
    return sorted(posicoes, key=posicoes.__getitem__)


def _em_lista(antes: Tabela, depois: Tabela) -> Confronto:
    velhas, novas = _celulas(antes), _celulas(depois)
    usadas = {coluna.nome for coluna in (*antes.colunas, *depois.colunas)}
    chaves = [coluna for coluna in depois.especie.chaves if coluna.nome in usadas]
    outras = [c for c in depois.especie.colunas if c.nome in usadas and c not in chaves and not c.descritiva]

    def cabecalho(tabela: Tabela) -> list[str]:
        proprias = {coluna.nome: coluna for coluna in tabela.colunas}
        return [proprias.get(coluna.nome, coluna).cabecalho(tabela.moeda) for coluna in outras]

    linhas = [
        _par(
            [(novas.get(chave) or velhas[chave]).get(coluna.nome, "") for coluna in chaves],
            *([lado.get(chave, {}).get(coluna.nome) or VAZIA for coluna in outras] for lado in (velhas, novas)),
        )
        for chave in _intercalar(list(velhas), list(novas))
    ]
    return Confronto("", [coluna.rotulo for coluna in chaves], cabecalho(antes), cabecalho(depois), linhas)


def _em_grades(antes: Tabela, depois: Tabela) -> Iterator[Confronto]:
    lados = (grades(tabela, (depois, antes), COLUNAS_POR_LADO) for tabela in (antes, depois))
    for velha, nova in zip(*lados, strict=True):
        linhas = [_par(d[:1], a[1:], d[1:]) for a, d in zip(velha.linhas, nova.linhas, strict=True)]
        titulo = f"{nova.titulo}, por {nova.eixo.lower()}"
        yield Confronto(titulo, nova.cabecalho[:1], velha.cabecalho[1:], nova.cabecalho[1:], linhas)


def confrontar(antes: Tabela, depois: Tabela) -> list[Confronto]:
    """Of two tables of one kind. A part in which no cell changed is left out."""
    partes = _em_grades(antes, depois) if cruzavel(antes) and cruzavel(depois) else [_em_lista(antes, depois)]
    confrontos = []
    for parte in partes:
        if mudadas := [par for par in parte.linhas if par.mudou]:
            mostradas = parte.linhas if len(parte.linhas) <= INTEIRA_ATE else mudadas
            confrontos.append(replace(parte, linhas=mostradas, omitidas=len(parte.linhas) - len(mostradas)))
    return confrontos
