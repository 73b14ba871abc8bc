"""Paragraphs and tables, laid on a sheet."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from portal.planilhas import limites
from portal.planilhas.folha import Documento, celula_de, limitada

_ELEVADOS = str.maketrans("0123456789oa", "⁰¹²³⁴⁵⁶⁷⁸⁹ºª")


@dataclass
class Casa:
    """A table's cell, at its top left corner."""

    linha: int
    coluna: int
    texto: str
    altura: int = 1
    largura: int = 1


@dataclass
class Quadro:
    casas: list[Casa] = field(default_factory=list)
    altura: int = 0
    linhas_ocultas: set[int] = field(default_factory=set)
    colunas_ocultas: set[int] = field(default_factory=set)


@dataclass(frozen=True)
class Paragrafo:
    texto: str
    titulo: bool = False
    estilo: str = ""
    """The name of its style, in a DOCX."""


Bloco = Paragrafo | Quadro


def elevado(texto: str) -> str:
    """A footnote's mark must not become one more digit of the price before it."""
    return texto.translate(_ELEVADOS)


def riscado(texto: str) -> str:
    """Marked as in Markdown, so that a value that was struck out is no number. Laws strike the º of “1º”."""
    return f"~~{texto}~~" if texto.strip().strip("º°ª") else texto


class _Montagem:
    def __init__(self) -> None:
        self.folha = Documento("", [], [])
        self.mescladas: list[tuple[int, int, int, int]] = []
        self.linhas_ocultas: set[int] = set()
        self.paragrafos = self.quadros = self.celulas = 0

    def paragrafo(self, paragrafo: Paragrafo) -> None:
        self.paragrafos += 1
        for texto in paragrafo.texto.split("\n"):
            self.folha.linhas.append([f"# {texto}"] if paragrafo.titulo else [*texto.split("\t")])
            self.folha.locais.append(f"parágrafo {self.paragrafos}")

    def quadro(self, quadro: Quadro) -> None:
        linhas, topo = self.folha.linhas, len(self.folha.linhas)
        largura = max((casa.coluna + casa.largura for casa in quadro.casas), default=0)
        self.quadros, self.celulas = self.quadros + 1, self.celulas + quadro.altura * largura
        limites.limitar(self.celulas, limites.CELULAS, "células")
        linhas += [[""] * largura for _ in range(quadro.altura)]
        self.folha.locais.extend(f"quadro {self.quadros}, linha {n + 1}" for n in range(quadro.altura))
        self.linhas_ocultas |= {topo + n for n in quadro.linhas_ocultas}
        for casa in quadro.casas:
            i, j = topo + casa.linha, casa.coluna
            linhas[i][j] = celula_de(casa.texto)
            if casa.altura * casa.largura > 1:
                self.mescladas.append((i, j, i + casa.altura - 1, j + casa.largura - 1))

    def tirar(self, colunas_ocultas: Iterable[int] = ()) -> Documento:
        """What was laid since the last call."""
        folha = Documento(
            "",
            self.folha.linhas,
            self.folha.locais,
            mescladas=tuple(self.mescladas),
            linhas_ocultas=frozenset(self.linhas_ocultas),
            colunas_ocultas=frozenset(colunas_ocultas),
        )
        self.folha, self.mescladas, self.linhas_ocultas = Documento("", [], []), [], set()
        return limitada(folha)


def em_uma_folha(blocos: Iterable[Bloco]) -> Documento:
    montagem, ocultas = _Montagem(), set()
    for bloco in blocos:
        if isinstance(bloco, Quadro):
            montagem.quadro(bloco)
            ocultas |= bloco.colunas_ocultas
        else:
            montagem.paragrafo(bloco)
    return montagem.tirar(ocultas)


def folha_por_quadro(blocos: Iterable[Bloco]) -> list[Documento]:
    """Each table under the last title before it, and no other prose."""
    montagem, folhas, titulo = _Montagem(), [], None
    for bloco in blocos:
        if isinstance(bloco, Paragrafo):
            titulo = bloco if bloco.titulo else titulo
            continue
        if titulo:
            montagem.paragrafo(titulo)
        montagem.quadro(bloco)
        folhas.append(montagem.tirar(bloco.colunas_ocultas))
        titulo = None
    return folhas
