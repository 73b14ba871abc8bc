"""A public simulator: questions made from the tables in force, and the bill that their answers give."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal

from portal.calculo.arredondamento import Modo
from portal.calculo.descricao import descrever
from portal.calculo.graficos import Grafico
from portal.calculo.memoria import Memoria
from portal.calculo.modelo import Modelo
from portal.calculo.numeros import dinheiro
from portal.calculo.texto import enumerar
from tarifas.calculo.conta.base import Conta, Tarifa, Vigencias
from tarifas.calculo.conta.composicao import e_principal, trechos_de
from tarifas.calculo.conta.pedido import Condicoes, PedidoPorVolume
from tarifas.calculo.conta.volume import cobrar_medido, cobrar_volume, quebras
from tarifas.calculo.curvas import da_conta
from tarifas.calculo.escala import classes_de
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import INCLUSOES

MAIS_OPCOES = "Mais opções"


@dataclass(frozen=True)
class Pergunta:
    nome: str
    rotulo: str
    tipo: Literal["opcao", "quantidade", "numero", "inteiro", "data", "logico"]
    opcoes: Mapping[str, str] = field(default_factory=dict)
    obrigatoria: bool = True
    inicial: int | None = None
    extra: bool = False
    """Folded under `dobra`."""
    ajuda: str = ""
    dobra: str = MAIS_OPCOES

    @classmethod
    def do_pedido(cls, pedido: type[Modelo], nome: str) -> "Pergunta":
        """An optional field of a bill's request, as an extra question."""
        campo: Any = next(campo for campo in descrever(pedido) if campo.nome == nome)
        return cls(nome, campo.rotulo, campo.tipo, campo.opcoes, obrigatoria=False, extra=True, ajuda=campo.ajuda)


@dataclass(frozen=True)
class Resposta:
    totais: list[tuple[str, str]]
    memoria: Memoria
    tabela: Tabela
    """The one whose act the page names."""
    conclusao: str = ""
    grafico: Grafico | None = None
    conta: Conta | None = None
    """The bill whose items the page shows."""
    dia: date | None = None
    """The last day billed, where the answers name one."""


class Simulador:
    tipos: tuple[str, ...]
    rapidas: tuple[str, ...] = ()
    """The questions that the concession's page asks. Its typical consumer answers the other unfolded ones."""

    def __init__(
        self, tabelas: Sequence[Tabela], modos: Mapping[str, Modo], vigencias: Vigencias | None = None
    ) -> None:
        """`tabelas` are those in force of its kinds, one at least. `modos` has the rounding of each one's act."""
        self.tabelas, self.modos = tabelas, modos
        self.vigencias = vigencias or Vigencias(date.max, lambda _: [Tarifa(t, modos[t.chave]) for t in tabelas])

    @staticmethod
    def ressalva(tabela: Tabela | None) -> str:
        """What a real bill has that a typical one leaves out. `tabela` is the one that the consumer names."""
        return ""

    def respostas(self, pedido: Mapping[str, Any]) -> dict[str, Any]:
        """The answers that simulate a request of the sector's `conta`, for a typical consumer's link."""
        return dict(pedido)

    def perguntas(self) -> list[Pergunta]:
        raise NotImplementedError

    def simular(self, dados: dict[str, Any]) -> Resposta:
        raise NotImplementedError


class PorVolume(Simulador):
    """One choice names the table and, where it bills by class, the row: `chave` or `chave:classe`."""

    rotulo: str
    rapidas: tuple[str, ...] = ("volume",)
    extras: tuple[str, ...] = ("leitura_anterior", "leitura_atual", "economias")
    """The fields of `Condicoes` under “Mais opções”. Tarifa social and sewage join them where a table has those."""

    def perguntas(self) -> list[Pergunta]:
        opcoes: dict[str, str] = {}
        tabelas = [tabela for tabela in self.tabelas if e_principal(tabela)] or self.tabelas
        for tabela in tabelas:
            nome = tabela.nome + (" (mercado livre)" if tabela.mercado == "livre" else "")
            prefixo = f"{nome}: " if len(tabelas) > 1 else ""
            por_classe = {f"{tabela.chave}:{c}": prefixo + tabela.rotulo(c) for c in classes_de(tabela)}
            opcoes |= por_classe or {tabela.chave: nome}
        extras = (Pergunta.do_pedido(Condicoes, nome) for nome in self._extras())
        perguntas = [Pergunta("tabela", self.rotulo, "opcao", opcoes), *self.quantidades(), *extras]
        return sorted(perguntas, key=lambda pergunta: pergunta.nome not in self.rapidas)

    def _extras(self) -> list[str]:
        social = ["tarifa_social"] * any(tabela.tarifa_social for tabela in self.tabelas)
        esgoto = ["sem_esgoto"] * any(tabela.esgoto_pct or tabela.esgoto_de for tabela in self.tabelas)
        return list(dict.fromkeys([*self.extras, *social, *esgoto]))

    def quantidades(self) -> list[Pergunta]:
        return [Pergunta("volume", "Volume no mês (m³)", "quantidade")]

    def respostas(self, pedido: Mapping[str, Any]) -> dict[str, Any]:
        escolha = ":".join(filter(None, (pedido.get("tabela") or self.tabelas[0].chave, pedido.get("classe"))))
        return {nome: valor for nome, valor in pedido.items() if nome != "classe"} | {"tabela": escolha}

    def cobrar(self, comuns: dict[str, Any], dados: dict[str, Any]) -> tuple[Conta, Decimal]:
        """The bill and its metered volume."""
        pedido = PedidoPorVolume.ler({**comuns, "volume": dados["volume"]})
        return cobrar_volume(pedido, self.vigencias), pedido.volume

    def simular(self, dados: dict[str, Any]) -> Resposta:
        chave, _, classe = dados["tabela"].partition(":")
        comuns = {nome: dados[nome] for nome in self._extras() if dados.get(nome) is not None}
        comuns |= {"tabela": chave, "classe": classe or None}
        (conta, volume), pedido = self.cobrar(comuns, dados), Condicoes.ler(comuns)
        tabela = trechos_de(pedido, self.vigencias)[-1].composicao.principal.tabela
        grafico = da_conta(
            lambda quanto: cobrar_medido(pedido, Fraction(quanto), self.vigencias).total,
            quebras(pedido, self.vigencias),
            volume,
            tabela.especie.unidade,
            conta.moeda,
        )
        inclusos = enumerar(r for nome, r in INCLUSOES.items() if nome in tabela.inclui or dados.get(f"{nome}_pct"))
        totais, conclusao = [("Fatura do mês", dinheiro(conta.total, conta.moeda))], inclusos and f"Inclui {inclusos}."
        conclusao = f"{conclusao} {'' if dados.get('icms_pct') else self.ressalva(tabela)}".strip()
        return Resposta(totais, conta.memoria, tabela, conclusao, grafico, conta, pedido.leitura_atual)
