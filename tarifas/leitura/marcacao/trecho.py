"""A sheet seen through a mark's columns: which rows hold data, and which headings stand above them."""

import re
from decimal import Decimal

from portal.calculo.colunas import TRACOS, Celula, como_texto
from portal.calculo.texto import dobrar
from portal.planilhas.leitura import Folha
from tarifas.calculo.faixas import e_faixa
from tarifas.leitura.marcacao.marca import LIMITES, Marca

ALCANCE = 300
"""How far above its rows a table's header may be, where several tables share it."""
LINHAS_DE_CABECALHO = 4
_VALOR = re.compile(r"#\S+|(\w{0,3}\$)?[ (-]*\d[\d., ]*(e[+-]?\d+)?[ )*%]*(/.{1,8})?")
_ANO = re.compile(r"(\d\d?/){0,2}(19|20)\d\d")


class Trecho:
    def __init__(self, folha: Folha, marca: Marca) -> None:
        self.folha, self.marca = folha, marca
        self.colunas = range(min(marca.colunas), max(marca.colunas) + 1)
        self.valores, self.limites = marca.de_valores, marca.com_papel(*LIMITES)
        self.mescladas = {
            (i, j): (i0, j0)
            for i0, j0, i1, j1 in folha.mescladas
            for j in self.colunas
            if j0 <= j <= j1
            for i in range(i0, min(i1 + 1, len(folha.linhas)))
        }

    def celula(self, i: int, j: int) -> Celula:
        linha = self.folha.linhas[i]
        return linha[j] if j < len(linha) else ""

    def texto(self, i: int, j: int) -> str:
        return como_texto(self.celula(i, j))

    def valor(self, i: int, j: int) -> Celula:
        """As the sheet shows it: a merge fills its cells, and a number has the places of its format."""
        celula = self.celula(*(origem := self.mescladas.get((i, j), (i, j))))
        if isinstance(celula, Decimal) and j in self.valores and (casas := self.folha.casas.get(origem)):
            return completo if (completo := Decimal(f"{celula:.{casas}f}")) == celula else celula
        return celula

    def textos(self, i: int) -> tuple[str, ...]:
        return tuple(dobrar(self.texto(i, j)) for j in self.colunas)

    def cheias(self, i: int) -> list[int]:
        return [j for j in self.colunas if self.texto(i, j)]

    def de_dados(self, i: int) -> bool:
        """It has a band or a value. A year over a column of prices is a heading."""
        valores = [dobrar(self.texto(i, j)) for j in self.valores]
        faixas = [self.texto(i, j) for j in self.limites]
        if any(re.fullmatch(r":?-{3,}:?", texto) for texto in valores):
            return False
        return any(t in TRACOS or (_VALOR.fullmatch(t) and not _ANO.fullmatch(t)) for t in valores) or any(
            re.search(r"\d", texto) and e_faixa(texto) for texto in faixas
        )

    def de_titulo(self, i: int) -> bool:
        """A lone text, which is not over a column of values."""
        cheias = self.cheias(i)
        return len(cheias) == 1 and (cheias[0] == self.colunas[0] or cheias[0] not in self.valores)

    def _de_cabecalho(self, i: int) -> bool:
        return bool(self.cheias(i)) and not self.de_titulo(i) and not self.de_dados(i)

    def cabecalho(self, primeira: int) -> list[int]:
        """The rows of the nearest header above this row."""
        base = next((i for i in range(primeira - 1, max(-1, primeira - ALCANCE), -1) if self._de_cabecalho(i)), -1)
        linhas: list[int] = []
        while base >= 0 and len(linhas) < LINHAS_DE_CABECALHO and self._de_cabecalho(base):
            linhas.insert(0, base)
            base -= 1
        return linhas

    def titulo_sobre(self, linha: int) -> tuple[int, int] | None:
        """The cell of the lone text just above this row."""
        for i in range(linha - 1, max(-1, linha - 4), -1):
            cheias = self.cheias(i) or [j for j in range(self.colunas[0]) if self.texto(i, j)]
            if cheias:
                return (i, cheias[0]) if len(cheias) == 1 and not self.de_dados(i) else None
        return None

    def titulos(self, primeira: int) -> list[tuple[int, int]]:
        """The title over the header, and the one between the header and this row."""
        linhas = [*self.cabecalho(primeira)[:1], primeira]
        return list(dict.fromkeys(celula for i in linhas if (celula := self.titulo_sobre(i))))

    def marcadas(self) -> list[int]:
        """The mark's rows, less blank ones and the header, which staff may have taken in and pages may repeat."""
        linhas = [i for i in range(self.marca.primeira, self.marca.ultima + 1) if self.cheias(i)]
        if (inicio := next((i for i in linhas if self.de_dados(i)), None)) is None:
            return []
        acima = self.cabecalho(inicio)
        if acima and acima[0] < self.marca.primeira:  # the range leaves the header out, so all of it is rows
            acima = [i for i in acima if i < self.marca.primeira]
        repetidas = {self.textos(i) for i in acima}
        return [i for i in linhas if i > max(acima, default=-1) and self.textos(i) not in repetidas]
