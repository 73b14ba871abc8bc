"""What a reading gives: tables as far as they could be read, and every problem with its place."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from portal.calculo.colunas import Celula, como_texto
from portal.calculo.erros import Problema, Recusa, em
from portal.calculo.numeros import Convencao
from portal.planilhas.leitura import Folha
from tarifas.calculo.dispositivos import Dispositivo
from tarifas.calculo.grade import Falha, ler_grade
from tarifas.calculo.tabela import LINHAS_MAXIMAS, Linha, Tabela
from tarifas.calculo.tipos import TipoDeTabela
from tarifas.leitura.ato.modelo import AtoLido

Posicao = tuple[int, int, int]
"""Sheet, row and column of a source cell, from zero."""


@dataclass(frozen=True)
class Sobra:
    """What the file says and no table took."""

    local: str
    texto: str
    posicao: Posicao | None = None


@dataclass
class Lida:
    tabela: Tabela
    locais: list[str]
    falhas: list[Falha]
    textos: list[dict[str, str]]
    """The cells as they were written, for the preview."""
    cabecalho: str = ""
    """The annex heading printed just above it, if any."""
    presumidos: set[str] = field(default_factory=set)
    """The table's fields that hold a guess or a default, and not what the file says."""
    expressos: set[str] = field(default_factory=set)
    """Those that the file states even if empty, as only JSON can."""
    aviso_da_regra: Problema | None = None
    usadas: set[Posicao] = field(default_factory=set)
    """The source cells that it took: title, header, rows and notes."""


@dataclass
class Lido:
    lidas: list[Lida] = field(default_factory=list)
    soltos: list[tuple[Problema, int | None]] = field(default_factory=list)
    """Problems that belong to no cell, each with the index of its table where it has one."""
    avisos: list[Problema] = field(default_factory=list)
    """What was read on the strength of the context, for a person to confirm."""
    anexos: dict[int, str] = field(default_factory=dict)
    dispositivos: list[Dispositivo] = field(default_factory=list)
    folhas: list[Folha] = field(default_factory=list)
    """The source, where it is a grid."""
    sobras: list[Sobra] = field(default_factory=list)
    ato: AtoLido | None = None
    """The text around the tables, where the file holds an act."""

    @property
    def tabelas(self) -> list[Tabela]:
        return [lida.tabela for lida in self.lidas]

    @property
    def problemas(self) -> list[Problema]:
        das_celulas = [
            Problema(f"{lida.locais[f.linha]}, tabela {lida.tabela.chave}, coluna {f.coluna}", f.mensagem)
            for lida in self.lidas
            for f in lida.falhas
        ]
        return das_celulas + [problema for problema, _ in self.soltos]


def limitar_linhas(quantas: int, local: str = "") -> None:
    if quantas > LINHAS_MAXIMAS:
        raise Recusa("A tabela passa do limite de 5.000 linhas.", local)


def montar(
    tipo: TipoDeTabela,
    linhas: Sequence[tuple[str, Mapping[str, Celula]]],
    ficha: Mapping[str, Any],
    convencao: Convencao | None = None,
    casas: Callable[[Sequence[Mapping[str, Celula]], Sequence[Linha]], dict[str, list[int]]] | None = None,
) -> Lida:
    """A table from its cells, each row with its place. `casas` gives its prices' places, from cells and values."""
    with em(linhas[0][0] if linhas else ""):
        limitar_linhas(len(linhas))
        grade = ler_grade(tipo, [celulas for _, celulas in linhas], convencao)
        impressas = {"casas": casas([celulas for _, celulas in linhas], grade.linhas)} if casas else {}
        tabela = Tabela.ler({**impressas, **ficha, "tipo": tipo.nome, "linhas": grade.linhas})
    textos = [{nome: como_texto(celula) for nome, celula in celulas.items()} for _, celulas in linhas]
    padroes = {"anexo", "moeda"} - ficha.keys()
    return Lida(tabela, [local for local, _ in linhas], grade.falhas, textos, presumidos=padroes)
