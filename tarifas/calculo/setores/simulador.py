"""A public simulator: questions made from the tables in force, and the bill that their answers give."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal

from portal.calculo.arredondamento import Modo
from portal.calculo.graficos import Grafico
from portal.calculo.memoria import Memoria
from portal.calculo.numeros import dinheiro
from portal.calculo.texto import enumerar
from tarifas.calculo.curvas import por_volume
from tarifas.calculo.escala import classes_de, escala_de
from tarifas.calculo.fatura import EntradaFatura, faturar
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import INCLUSOES


@dataclass(frozen=True)
class Pergunta:
    nome: str
    rotulo: str
    tipo: Literal["opcao", "quantidade", "numero", "inteiro"]
    opcoes: Mapping[str, str] = field(default_factory=dict)
    obrigatoria: bool = True
    inicial: int | None = None


@dataclass(frozen=True)
class Resposta:
    totais: list[tuple[str, str]]
    memoria: Memoria
    tabela: Tabela
    """The one whose act the page names."""
    conclusao: str = ""
    grafico: Grafico | None = None


class Simulador:
    tipos: tuple[str, ...]

    def __init__(self, tabelas: Sequence[Tabela], modos: Mapping[str, Modo]) -> None:
        """`tabelas` are those in force of its kinds, one at least. `modos` has the rounding of each one's act."""
        self.tabelas, self.modos = tabelas, modos

    def perguntas(self) -> list[Pergunta]:
        raise NotImplementedError

    def simular(self, dados: dict[str, Any]) -> Resposta:
        raise NotImplementedError


class PorVolume(Simulador):
    """One choice names the table and, where it bills by class, the row: `chave` or `chave:classe`."""

    rotulo: str

    def perguntas(self) -> list[Pergunta]:
        opcoes: dict[str, str] = {}
        for tabela in self.tabelas:
            nome = tabela.nome + (" (mercado livre)" if tabela.mercado == "livre" else "")
            prefixo = f"{nome}: " if len(self.tabelas) > 1 else ""
            por_classe = {f"{tabela.chave}:{c}": prefixo + tabela.rotulo(c) for c in classes_de(tabela)}
            opcoes |= por_classe or {tabela.chave: nome}
        return [Pergunta("tabela", self.rotulo, "opcao", opcoes), *self.quantidades()]

    def quantidades(self) -> list[Pergunta]:
        return [Pergunta("volume", "Volume no mês (m³)", "quantidade")]

    def cobrar(self, comuns: dict[str, Any], dados: dict[str, Any]) -> tuple[Any, Decimal]:
        entrada = EntradaFatura.ler({**comuns, "volume": dados["volume"], "icms_pct": dados.get("icms_pct")})
        return faturar(entrada), entrada.volume

    def simular(self, dados: dict[str, Any]) -> Resposta:
        chave, _, classe = dados["tabela"].partition(":")
        tabela, modo = next(tabela for tabela in self.tabelas if tabela.chave == chave), self.modos[chave]
        fatura, volume = self.cobrar({"tabela": tabela, "classe": classe or None, "arredondamento": modo}, dados)
        grafico = por_volume(escala_de(tabela, classe), volume, dados.get("icms_pct"), tabela.moeda, modo)
        inclusos = enumerar([INCLUSOES[item] for item in tabela.inclui] + ["ICMS"] * bool(dados.get("icms_pct")))
        totais = [("Fatura do mês", dinheiro(fatura.total, tabela.moeda))]
        return Resposta(totais, fatura.memoria, tabela, f"Inclui {inclusos}." if inclusos else "", grafico)
