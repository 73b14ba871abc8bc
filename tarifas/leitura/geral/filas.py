"""A sheet's visible rows, each cell with the place that it came from."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from portal.calculo.colunas import Celula, como_texto
from portal.planilhas.leitura import Folha
from tarifas.leitura.geral.celulas import e_valor, sem_marcas
from tarifas.leitura.lido import Posicao


class Formatado(Decimal):
    """A number whose cell shows it with a fixed number of places."""

    casas: int


@dataclass(frozen=True)
class Fila:
    local: str
    brutas: list[Celula]
    origens: dict[int, Posicao]
    """Of the cells that are not empty, by column."""

    @cached_property
    def celulas(self) -> list[Celula]:
        return [sem_marcas(celula) if celula and isinstance(celula, str) else celula for celula in self.brutas]

    @cached_property
    def textos(self) -> list[str]:
        return [como_texto(celula) if celula != "" else "" for celula in self.celulas]

    @cached_property
    def cheias(self) -> dict[int, str]:
        return {j: texto for j, texto in enumerate(self.textos) if texto}

    def so(self, colunas: Iterable[int]) -> "Fila":
        """With the other columns blank."""
        ficam = set(colunas)
        brutas = [celula if j in ficam else "" for j, celula in enumerate(self.brutas)]
        return Fila(self.local, brutas, {j: origem for j, origem in self.origens.items() if j in ficam})


def _celula(folha: Folha, i: int, j: int) -> Celula:
    celula = folha.linhas[i][j]
    if isinstance(celula, Decimal) and (i, j) in folha.casas:
        celula = Formatado(celula)
        celula.casas = folha.casas[i, j]
    return celula


def _precos_mesclados(folha: Folha) -> dict[tuple[int, int], tuple[int, int]]:
    """A price merged over several cells holds for each of them."""
    donas: dict[tuple[int, int], tuple[int, int]] = {}
    for i, j, ultima, direita in folha.mescladas:
        if i < len(folha.linhas) and j < len(folha.linhas[i]) and e_valor(como_texto(folha.linhas[i][j])):
            for linha in range(i, min(ultima + 1, len(folha.linhas))):
                donas |= {(linha, coluna): (i, j) for coluna in range(j, min(direita + 1, len(folha.linhas[linha])))}
    return donas


def filas_de(indice: int, folha: Folha) -> Iterator[Fila]:
    donas = _precos_mesclados(folha)
    for i, linha in enumerate(() if folha.oculta else folha.linhas):
        if i not in folha.linhas_ocultas:
            fontes = [donas.get((i, j), (i, j)) for j in range(len(linha)) if j not in folha.colunas_ocultas]
            brutas = [_celula(folha, *fonte) for fonte in fontes]
            yield Fila(folha.local(i), brutas, {j: (indice, *f) for j, f in enumerate(fontes) if brutas[j] != ""})
