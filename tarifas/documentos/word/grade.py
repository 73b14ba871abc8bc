"""A table's cells, with the widths and the type size at which no figure is broken across lines."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from tarifas.calculo.errata.texto import Trecho

Conteudo = str | Sequence[Trecho]
"""Plain text, or runs that say whether they are in bold."""
LARGURA = 9638
"""Between the margins, in twentieths of a point."""
CORPO, MENOR_CORPO = 18, 14
"""Type sizes, in half points."""
INTEIRA_ATE, PAGINA = 20, 1500
"""The rows and the characters that are sure to fit on a page."""
_LETRA, _FOLGA = 5.8, 140
"""A character's width for each half point of Arial, in a figure or a bold word, and a cell's margins."""


def trechos_de(conteudo: Conteudo) -> Sequence[Trecho]:
    return [(conteudo, False)] if isinstance(conteudo, str) else conteudo


def _texto(conteudo: Conteudo) -> str:
    return "".join(texto for texto, _ in trechos_de(conteudo))


def letras(celulas: Iterable[Conteudo]) -> int:
    return sum(len(_texto(celula)) for celula in celulas)


@dataclass(frozen=True)
class Grade:
    cabecalho: Sequence[str]
    numericas: Sequence[bool]
    linhas: Sequence[Sequence[Conteudo]]
    acima: Sequence[tuple[str, int]] = ()
    """A header row over the other: each cell's text, and how many columns it spans."""
    pesos: Sequence[int] = ()
    """The columns' relative widths, where their contents should not decide."""

    @property
    def curta(self) -> bool:
        return len(self.linhas) <= INTEIRA_ATE and sum(map(letras, self.linhas)) <= PAGINA

    @cached_property
    def _medidas(self) -> list[tuple[int, int]]:
        """Each column's longest word and longest text, in characters."""
        medidas = []
        for j, titulo in enumerate(self.cabecalho):
            textos = [_texto(linha[j]) for linha in self.linhas]
            palavra = min(20, max(map(len, " ".join([titulo, *textos]).split()), default=1))
            medidas.append((palavra, min(60, max([palavra, *map(len, textos)]))))
        return medidas

    @cached_property
    def corpo(self) -> int:
        """The largest at which the words fit, and the texts nearly do."""
        if self.pesos:
            return CORPO
        precisas = sum(palavra + min(6, texto - palavra) for palavra, texto in self._medidas)
        return max(MENOR_CORPO, min(CORPO, int((LARGURA - _FOLGA * len(self._medidas)) / _LETRA / precisas)))

    @cached_property
    def larguras(self) -> list[int]:
        """Each column gets its longest word; what is left goes by the length of its texts."""
        minimas, cheias = ([_FOLGA + int(_LETRA * self.corpo * m[n]) for m in self._medidas] for n in (0, 1))
        sobra, faltas = LARGURA - sum(minimas), [c - m for m, c in zip(minimas, cheias, strict=True)]
        if not self.pesos and 0 < sobra < sum(faltas):
            return [minima + sobra * falta // sum(faltas) for minima, falta in zip(minimas, faltas, strict=True)]
        pesos = self.pesos or (minimas if sobra <= 0 else cheias)
        return [LARGURA * peso // sum(pesos) for peso in pesos]
