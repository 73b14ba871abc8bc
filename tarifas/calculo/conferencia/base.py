"""What a rule is, what it looks at and what it finds."""

import hashlib
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Literal

from tarifas.calculo.ato import Ato, Referencia
from tarifas.calculo.dispositivos import Dispositivo
from tarifas.calculo.efeitos.previsao import Trecho
from tarifas.calculo.mudanca.explicar import Mudanca, explicar
from tarifas.calculo.roteiro import Roteiro
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.vigencia import Marco

Gravidade = Literal["erro", "aviso"]


@dataclass(frozen=True)
class Autos:
    """What there is to check, and what is known around it. A file gives less than a draft does."""

    tabelas: Sequence[Tabela]
    dispositivos: Sequence[Dispositivo] = ()
    anexos: Mapping[int, str] = field(default_factory=dict)
    cabecalhos: Mapping[str, str] = field(default_factory=dict)
    """By table key, the annex heading printed above it."""
    ato: Ato | None = None
    anterior: Ato | None = None
    """The version that `ato` republishes."""
    vigentes: Sequence[Tabela] = ()
    substituidas: Sequence[Tabela] = ()
    """The tables in force that stop applying."""
    marcos: Sequence[Marco] = ()
    parametros: Mapping[str, Decimal] = field(default_factory=dict)
    nomes_proprios: Sequence[str] = ()
    nomes_alheios: Sequence[str] = ()
    desatualizado: bool = False
    alteracoes: Sequence[str] = ()
    """Why it is stale."""
    impede: bool = True
    duvidas: Sequence[str] = ()
    roteiro: Roteiro | None = None
    """Of a calculation made for this very version."""
    data_base: date | None = None
    """The contract's."""
    precedentes: Sequence[Tabela] | None = None
    """The tables that the act succeeds, where they are not `vigentes`, as in a republication."""
    conhecidos: Sequence[Referencia] = ()
    """The agency's acts that are published, or known by reference."""
    revogaveis: Collection[str] = ()
    """The slugs of those that are this concession's."""
    hoje: date | None = None
    anexos_das_partes: Collection[int] = ()
    """The annexes of the act's other concessions, which the text may cite."""
    alcancadas: Mapping[str, str] = field(default_factory=dict)
    """By title of an act of several concessions, those that this act reaches though they are not its own."""
    poupadas: Mapping[str, str] = field(default_factory=dict)
    """The same, for those that its revocation leaves alone."""
    alvos: Mapping[str, Ato] = field(default_factory=dict)
    """By slug, the published acts that the effects name."""
    textos: Mapping[str, Sequence[Dispositivo]] = field(default_factory=dict)
    """By slug, their provisions as other acts have amended them."""
    previsao: Sequence[Trecho] = ()
    """What publishing would change in this concession, for a draft that bears on effects."""

    @cached_property
    def mudanca(self) -> Mudanca:
        return explicar(self.tabelas, self.vigentes if self.precedentes is None else self.precedentes)

    def do_tipo(self, *tipos: str) -> list[Tabela]:
        return [tabela for tabela in self.tabelas if tabela.tipo in tipos]

    def vigente(self, tabela: Tabela) -> Tabela | None:
        return next((v for v in self.vigentes if (v.chave, v.tipo) == (tabela.chave, tabela.tipo)), None)


@dataclass(frozen=True)
class Achado:
    mensagem: str
    tabela: str | None = None
    classe: str | None = None
    coluna: str | None = None
    dispositivo: str | None = None
    linha: int | None = None
    gravidade: Gravidade | None = None
    regra: str = ""
    correcoes: tuple[tuple[int, str, str], ...] = ()
    """Row, column and expected value of each cell of `tabela` that would put it right."""
    afins: tuple["Achado", ...] = ()
    """Other findings of the same cause, once `revisao` has gathered them."""
    concessao: str = ""
    parte: int | None = None
    """In an act of several concessions, the name of this finding's, and the id of the draft that holds its part."""

    @property
    def local(self) -> str:
        partes = [self.dispositivo, self.tabela and f"Tabela {self.tabela}", self.linha and f"linha {self.linha}"]
        local = ", ".join(str(parte) for parte in partes if parte) or "Ato"
        return f"{self.concessao}: {local}" if self.concessao else local

    def de(self, concessao: str, parte: int | None) -> "Achado":
        return replace(self, concessao=concessao, parte=parte, afins=tuple(a.de(concessao, parte) for a in self.afins))

    @cached_property
    def id(self) -> str:
        """The same while the finding is the same, so a justification outlives unrelated edits and no other."""
        return hashlib.sha256(f"{self.regra}|{self.local}|{self.mensagem}".encode()).hexdigest()[:16]


def na_linha(
    tabela: Tabela, indice: int, coluna: str | None, mensagem: str, gravidade: Gravidade | None = None
) -> Achado:
    linha = tabela.linhas[indice]
    classe = linha.get("classe") if tabela.especie.chaves[0].nome == "classe" else tabela.nome_da_linha(linha)
    return Achado(mensagem, tabela.chave, classe, coluna, linha=indice + 1, gravidade=gravidade)


Exame = Callable[[Autos], Iterator[Achado]]


@dataclass(frozen=True)
class Regra:
    codigo: str
    gravidade: Gravidade
    descricao: str
    exame: Exame | None = None
    """None for a rule that the readers apply, because a stored table cannot break it."""


REGRAS = [
    Regra("leitura", "erro", "Every cell and row of the file can be read without guessing."),
    Regra(
        "leitura-a-confirmar",
        "aviso",
        "Nothing in the file had to be read from its context, such as an unstated billing rule.",
    ),
    Regra("faixas-com-lacuna", "erro", "A band starts where the one before it ends."),
    Regra("faixas-sobrepostas", "erro", "A band does not start inside the one before it."),
]


def regra(gravidade: Gravidade) -> Callable[[Exame], Exame]:
    """Register a rule. Its code is the function's name and its catalogue entry is the docstring."""

    def registrar(exame: Exame) -> Exame:
        REGRAS.append(
            Regra(exame.__name__.replace("_", "-"), gravidade, " ".join((exame.__doc__ or "").split()), exame)
        )
        return exame

    return registrar


COMPLEMENTOS: list[tuple[str, Exame]] = []


def complemento(codigo: str) -> Callable[[Exame], Exame]:
    """Register a sector's share of a general rule."""

    def registrar(exame: Exame) -> Exame:
        COMPLEMENTOS.append((codigo, exame))
        return exame

    return registrar
