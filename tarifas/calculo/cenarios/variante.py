"""What one variant changes in a base calculation, and what came of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

from portal.calculo.arredondamento import arredondar, guardar, taxa
from portal.calculo.descricao import Campo
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Memoria, Resultado
from portal.calculo.numeros import em_texto
from tarifas.calculo.tabela import Tabela

Figura = str | Decimal | int | date | None


@dataclass(frozen=True)
class Variante:
    nome: str
    inicio: date
    valores: Mapping[str, Any] = field(default_factory=dict)
    """Scalar inputs of the method, as JSON."""
    fator_x_pct: Decimal | None = None
    escala: tuple[str, Decimal] | None = None
    """One of `colunas_escalaveis`, and the percentage by which it moves in every row."""


@dataclass(frozen=True)
class Cenario:
    """A variant calculated, or refused for its `causas`."""

    nome: str
    figuras: Mapping[str, Figura] = field(default_factory=dict)
    tabelas: Sequence[Tabela] = ()
    memoria: Memoria | None = None
    avisos: Sequence[str] = ()
    causas: Sequence[str] = ()
    visto: str = ""
    """The hash of what it shows, so that nothing else is drafted."""


def colunas_escalaveis(campos: Sequence[Campo]) -> dict[str, str]:
    """The amounts in the method's lists, such as each year's volume, by `lista.coluna`."""
    return {
        f"{lista.nome}.{coluna.nome}": f"{lista.rotulo}: {coluna.rotulo}"
        for lista in campos
        for coluna in lista.campos
        if coluna.tipo == "numero"
    }


def escalar(campos: Sequence[Campo], dados: Mapping[str, Any], caminho: str, pct: Decimal) -> dict[str, Any]:
    """The list of the input `dados` that holds the column, with that column moved by `pct`."""
    lista, coluna = next((x, c) for x in campos for c in x.campos if f"{x.nome}.{c.nome}" == caminho)
    itens = dados.get(lista.nome) or {}
    linhas = list(itens.values() if isinstance(itens, Mapping) else itens)
    if all(linha.get(coluna.nome) is None for linha in linhas):
        raise Recusa("Não há valores nesta coluna para variar.", f"{lista.rotulo}, {coluna.rotulo}")

    def mover(linha: Mapping[str, Any]) -> Mapping[str, Any]:
        if linha.get(coluna.nome) is None:
            return linha
        exato = Fraction(linha[coluna.nome]) * (1 + taxa(pct))
        return {**linha, coluna.nome: em_texto(arredondar(exato) if coluna.milhar else guardar(exato))}

    movidas = list(map(mover, linhas))
    return {lista.nome: dict(zip(itens, movidas, strict=True)) if lista.por_nome else movidas}


def figuras_de(resultado: Resultado) -> dict[str, Figura]:
    """The figures that the method itself puts first, if it does, as numbers."""
    resumo = {(dado.rotulo, dado.texto) for dado in getattr(resultado, "resumo_em_dados", ())}
    passos = (passo for passo in resultado.memoria.passos if (passo.descricao, passo.texto) in resumo)
    return {passo.descricao + " (%)" * passo.texto.endswith("%"): passo.valor for passo in passos}
