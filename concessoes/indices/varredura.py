"""A sheet being searched: the columns found so far, and the cells that they account for."""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from concessoes.indices.colunas import Coluna, e_numero
from portal.calculo.colunas import Celula, como_texto
from portal.calculo.erros import Problema
from portal.calculo.texto import citar
from portal.planilhas.leitura import Folha


def juntar(textos: Iterable[str], separador: str = " ") -> str:
    return separador.join(dict.fromkeys(filter(None, textos)))


class Varredura:
    """`girada` swaps rows and columns; places are still given as the sheet has them."""

    def __init__(self, folha: Folha, *, girada: bool = False) -> None:
        self.folha, self.girada = folha, girada
        largura = max(map(len, folha.linhas), default=0)
        linhas: list[list[Celula]] = [[*linha, *[""] * (largura - len(linha))] for linha in folha.linhas]
        self.linhas = [list(coluna) for coluna in zip(*linhas, strict=True)] if girada else linhas
        self.achadas: dict[Hashable, Coluna] = {}
        self.vistas: set[tuple[int, int]] = set()

    def _real(self, i: int, j: int) -> tuple[int, int]:
        return (j, i) if self.girada else (i, j)

    def local_da_coluna(self, j: int) -> str:
        return juntar((self.folha.nome, f"coluna {j + 1}"), ", ")

    def local_da_linha(self, i: int) -> str:
        return self.local_da_coluna(i) if self.girada else self.folha.local(i)

    def ver(self, i: int, colunas: Iterable[int]) -> None:
        self.vistas.update(self._real(i, j) for j in colunas)

    def guardar(self, chave: Hashable, modelo: Coluna, i: int, j: int, mes: str) -> None:
        """A hidden row is left for `sobras` to name."""
        linha, coluna = self._real(i, j)
        if linha not in self.folha.linhas_ocultas:
            modelo.oculta = self.folha.oculta or coluna in self.folha.colunas_ocultas
            achada = self.achadas.setdefault((chave, modelo.titulo, modelo.contexto, modelo.oculta), modelo)
            achada.guardar(f"{self.folha.local(linha)}, coluna {coluna + 1}", mes, self.linhas[i][j])
            self.ver(i, [j])

    def colunas(self) -> list[Coluna]:
        return [c for c in self.achadas.values() if any(e_numero(x.valor) or "#" in str(x.valor) for x in c.celulas)]

    def sobras(self) -> list[Problema]:
        """The numbers that belong to no month, by column."""
        soltos: defaultdict[int, list[int]] = defaultdict(list)
        for i, linha in enumerate(self.folha.linhas):
            for j, celula in enumerate(linha):
                if celula != "" and (i, j) not in self.vistas and e_numero(celula):
                    soltos[j].append(i)
        return [Problema(self.local_da_coluna(j), self._soltos(j, linhas)) for j, linhas in sorted(soltos.items())]

    def _soltos(self, j: int, linhas: list[int]) -> str:
        exemplos = ", ".join(
            f"{citar(como_texto(self.folha.linhas[i][j]))} na linha {i + 1}"
            + " (oculta)" * (i in self.folha.linhas_ocultas)
            for i in linhas[:3]
        )
        return f"Números não usados: {exemplos}" + (f" e mais {len(linhas) - 3}." if len(linhas) > 3 else ".")
