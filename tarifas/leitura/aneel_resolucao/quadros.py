"""The printed tables of TUSD and TE."""

from dataclasses import dataclass, field

from portal.calculo.colunas import Celula
from tarifas.leitura.aneel_resolucao.cabecalho import Cabecalho, Preco, cabecalho_em, e_de_cabecalho
from tarifas.leitura.aneel_resolucao.grade import NUMERO, TITULO, Grade
from tarifas.leitura.aneel_resolucao.vocabulario import traduzir
from tarifas.leitura.lido import Posicao


@dataclass
class Impressa:
    local: str
    nomes: dict[str, str]
    precos: dict[Preco, Celula]


@dataclass
class Quadro:
    titulo: str
    cabecalho: Cabecalho
    usadas: set[Posicao]
    linhas: list[Impressa] = field(default_factory=list)
    notas: list[str] = field(default_factory=list)
    rotulos: dict[str, str] = field(default_factory=dict)
    """Those of the last row, as printed."""

    def guardar(self, grade: Grade, i: int) -> None:
        """An empty label goes on from the row above, unless one to its left has changed. A posto never does."""
        mudou = False
        for j, nome in self.cabecalho.rotulos.items():
            acima = self.rotulos.get(nome, "")
            self.rotulos[nome] = grade.texto(i, j) or ("" if mudou or nome == "posto" else acima)
            mudou |= self.rotulos[nome] != acima
        precos = {preco: grade.celula(i, j) for j, preco in self.cabecalho.precos.items()}
        self.linhas.append(Impressa(grade.folha.local(i), traduzir(self.rotulos), precos))
        self.usadas |= grade.posicoes([i], [*self.cabecalho.rotulos, *self.cabecalho.precos])

    def aceita(self, grade: Grade, i: int) -> bool:
        """A row whose prices are all unreadable is still a row, so that they are reported."""
        precos = [grade.texto(i, j) for j in self.cabecalho.precos]
        rotulos = {grade.texto(i, j) for j in self.cabecalho.rotulos} - {""}
        ilegivel = all(precos) and bool(rotulos) and not rotulos & set(precos) and not e_de_cabecalho(grade, i)
        return ilegivel or any(map(NUMERO.fullmatch, precos))


def _abrir(grade: Grade, cabecalho: Cabecalho, ultimo: Quadro | None, depois_de: int) -> Quadro:
    """The same header again, with no title above it, goes on with the same table."""
    usadas = grade.posicoes(cabecalho.linhas, [*cabecalho.rotulos, *cabecalho.precos])
    acima = [i for i in range(max(depois_de, cabecalho.linhas.start - 4), cabecalho.linhas.start) if grade.frase(i)]
    for i in reversed(acima):
        if titulo := TITULO.fullmatch(grade.frase(i)):
            suas = acima[acima.index(i) :]
            return Quadro(" ".join([titulo[1], *map(grade.frase, suas[1:])]), cabecalho, usadas | grade.posicoes(suas))
    if (
        ultimo
        and not acima
        and (ultimo.cabecalho.rotulos, ultimo.cabecalho.precos) == (cabecalho.rotulos, cabecalho.precos)
    ):
        ultimo.usadas |= usadas
        return ultimo
    return Quadro("".join(map(grade.frase, acima[-1:])), cabecalho, usadas)


def quadros_de(grade: Grade) -> list[Quadro]:
    quadros: list[Quadro] = []
    quadro, i, fim = None, 0, 0
    while i < len(grade):
        if not (cabecalho := cabecalho_em(grade, i)):
            i += 1
            continue
        anterior, quadro = quadro, _abrir(grade, cabecalho, quadro, fim)
        i = cabecalho.linhas.stop
        while i < len(grade) and not cabecalho_em(grade, i) and not _e_o_fim(grade, quadro, i):
            if grade.frase(i):
                quadro.guardar(grade, i)
            i += 1
        notas, do_rodape = grade.rodape(fim := i)
        quadro.notas += notas
        quadro.usadas |= do_rodape
        if quadro is not anterior:
            quadros.append(quadro)
    return quadros


def _e_o_fim(grade: Grade, quadro: Quadro, i: int) -> bool:
    """A blank row is not the end."""
    return bool(grade.frase(i)) and not quadro.aceita(grade, i)
