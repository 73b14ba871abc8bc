"""The kinds of table. A kind declares its columns; the editor, reader, diff and exporters know nothing else of it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Literal

from portal.calculo.tardio import Tardio
from tarifas.calculo.setores import PACOTES, SETORES

if TYPE_CHECKING:
    from tarifas.calculo.escala import Escala
    from tarifas.calculo.tabela import Tabela


@dataclass(frozen=True)
class Coluna:
    nome: str
    rotulo: str
    papel: Literal["chave", "limite", "valor", "medida"] = "valor"
    """A `chave` names the row, a `limite` closes a band, a `valor` is a price, a `medida` is any other number."""
    unidade: str = ""
    casas: int = 2
    opcional: bool = False
    apelidos: tuple[str, ...] = ()
    """Other names under which people's files give this column."""
    descritiva: bool = False
    """A text that describes the row and is no part of its identity."""

    def cabecalho(self, moeda: str = "R$") -> str:
        return f"{self.rotulo} ({self.unidade.replace('R$', moeda)})" if self.unidade else self.rotulo


@dataclass(frozen=True)
class TipoDeTabela:
    nome: str
    rotulo: str
    setor: str
    """Empty for a kind that several sectors share."""
    colunas: tuple[Coluna, ...]
    regras: tuple[str, ...] = ()
    admite_negativos: bool = False
    em_serie: bool = False
    """Whether neighbouring rows have prices of one order of magnitude."""
    escala: Callable[["Tabela", int, str], "Escala"] | None = None
    """For a kind billed by volume at one row's prices: the scale of the row with this index and name."""
    nome_do_fixo: str = "Termo fixo"
    unidade: str = "m³"
    de_cabine: bool = False
    """Whether its prices may rest on a fare rounded to a coin, one for each value of its first column."""
    cruzada: bool = False
    """Whether documents print it as a grid of its first key column against its second."""

    @property
    def chaves(self) -> tuple[Coluna, ...]:
        return tuple(coluna for coluna in self.colunas if coluna.papel == "chave" and not coluna.descritiva)


def coluna_chave(nome: str, rotulo: str, *apelidos: str, opcional: bool = False) -> Coluna:
    return Coluna(nome, rotulo, "chave", opcional=opcional, apelidos=apelidos)


REGRAS = {"independente": "Independente", "cascata": "Em cascata", "por_classe": "Por classe"}
EXPLICACAO_DAS_REGRAS = {
    "independente": (
        "Cada classe é independente: cobra-se o termo fixo da classe atingida e todo o volume pelo preço dela."
    ),
    "cascata": "O cálculo é em cascata: cada parcela do volume paga o preço de sua classe, mais o termo fixo da classe "
    "atingida, se houver.",
    "por_classe": "Aplica-se a linha da classe do usuário.",
}
MERCADOS = {"cativo": "Cativo", "livre": "Livre"}
INCLUSOES = {"pis_cofins": "PIS/Cofins", "icms": "ICMS", "trcf": "TRCF", "interconexao": "Tarifa de interconexão"}

FAIXAS = TipoDeTabela(
    "faixas",
    "Faixas de consumo",
    "",
    (
        coluna_chave("classe", "Classe"),
        Coluna("ate", "Volume", "limite", "m³/mês"),
        Coluna("fixo", "Termo fixo", unidade="R$/mês", opcional=True),
        Coluna("variavel", "Termo variável", unidade="R$/m³", casas=6),
    ),
    tuple(REGRAS),
    em_serie=True,
)
VALORES = TipoDeTabela(
    "valores",
    "Lista de valores",
    "",
    (
        coluna_chave("item", "Item"),
        coluna_chave("unidade", "Unidade", opcional=True),
        Coluna("valor", "Valor", "medida"),
    ),
    admite_negativos=True,
)


def _do_setor(setor: str) -> dict[str, TipoDeTabela]:
    return {tipo.nome: tipo for tipo in SETORES[setor].tipos}


TIPOS: Tardio[TipoDeTabela] = Tardio(*(partial(_do_setor, setor) for setor in PACOTES), lambda: {VALORES.nome: VALORES})


def tipos_do_setor(setor: str) -> list[TipoDeTabela]:
    return [*(SETORES[setor].tipos if setor in SETORES else ()), VALORES]
