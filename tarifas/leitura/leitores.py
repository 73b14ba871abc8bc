"""The readers of one layout each. They come before the general one, which does not see the cells that they take."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from portal.planilhas.leitura import Folha
from tarifas.leitura.aneel_resolucao.leitor import ler_resolucao
from tarifas.leitura.lido import Lida, Lido, Posicao
from tarifas.leitura.pedagios.grade import ler_pedagios

Leitor = Callable[[Sequence[Folha], Lido], Iterable[Lida]]
"""It gives tables with their `usadas`, and may add problems, avisos and sobras to the `Lido`."""

LEITORES: tuple[Leitor, ...] = (ler_resolucao, ler_pedagios)


def sem(folhas: Sequence[Folha], usadas: set[Posicao]) -> Iterator[Folha]:
    """The sheets with those cells blank."""
    tocadas = {(f, i) for f, i, _ in usadas}
    for f, folha in enumerate(folhas):
        linhas = [
            ["" if (f, i, j) in usadas else celula for j, celula in enumerate(linha)] if (f, i) in tocadas else linha
            for i, linha in enumerate(folha.linhas)
        ]
        yield replace(folha, linhas=linhas)


def aplicar(leitores: Iterable[Leitor], folhas: list[Folha], lido: Lido) -> list[Folha]:
    """Add to `lido` what each reader finds, and return what they leave."""
    for leitor in leitores:
        if lidas := list(leitor(folhas, lido)):
            lido.lidas += lidas
            folhas = list(sem(folhas, {posicao for lida in lidas for posicao in lida.usadas}))
    return folhas
