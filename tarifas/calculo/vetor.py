"""Many bills at once, in integers. It gives the centavo that `fatura` gives."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from math import floor, lcm
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from portal.calculo.arredondamento import Modo

Inteiros = NDArray[np.int64]
SEM_PRECO = -1
"""For a volume beyond a closed last band, or a bill too large for 64 bits."""
TETO = 2**62
_POR_VEZ = 2**15  # the intermediate arrays stay in the processor's cache


class Retas(Protocol):
    """A bill as a straight line in each band. A band includes its upper limit, and the last may have none."""

    @property
    def limites(self) -> Sequence[Decimal | Fraction]: ...

    def retas(self) -> Sequence[tuple[Fraction, Fraction]]: ...


class Tarifador:
    """Within a band a bill is `a + b × volume`. Both are scaled to integers over one denominator."""

    def __init__(self, escalas: Sequence[tuple[Retas, Modo]], casas: int) -> None:
        """Volumes will be given in units of 10 to the power of minus `casas`."""
        retas = [[(100 * a, 100 * b / 10**casas) for a, b in escala.retas()] for escala, _ in escalas]
        self.divisor = 2 * lcm(*(termo.denominator for linha in retas for reta in linha for termo in reta))
        self.largura = max((len(linha) for linha in retas), default=0) + 1
        forma = (len(escalas), self.largura)
        a, b = np.zeros(forma, object), np.zeros(forma, object)
        self.limites = np.full(forma[::-1], TETO, np.int64)
        for i, ((escala, modo), linha) in enumerate(zip(escalas, retas, strict=True)):
            meio = 0 if modo == "truncar" else self.divisor // 2
            a[i] = SEM_PRECO * self.divisor
            for j, (fixo, preco) in enumerate(linha):
                a[i, j], b[i, j] = int(fixo * self.divisor) + meio, int(preco * self.divisor)
            for j, limite in enumerate(escala.limites):
                self.limites[j, i] = min(TETO, floor(Fraction(limite) * 10**casas))
        self.limites = self.limites[(self.limites < TETO).any(axis=1)]
        self.ao_par = np.array([modo == "meio_par" for _, modo in escalas])
        self.exatos = a.ravel(), b.ravel()
        cabe = max(map(abs, [*a.flat, *b.flat, self.divisor])) < TETO
        self.rapidos = (a.ravel().astype(np.int64), b.ravel().astype(np.int64)) if cabe else None
        self.seguro = TETO // max([1, *b.flat])
        """Up to this volume no product overflows. Above it, Python's integers take over."""

    def _faixas(self, volumes: Inteiros, escalas: Inteiros | int) -> Inteiros:
        faixas: NDArray = np.zeros(len(volumes), np.uint8 if self.largura < 256 else np.uint32)
        for limites in self.limites:
            faixas += volumes > limites.take(escalas)
        return np.add(faixas, escalas * self.largura, dtype=np.int64)

    def _centavos(
        self, volumes: NDArray, faixas: Inteiros, escalas: Inteiros | int, retas: tuple[NDArray, NDArray]
    ) -> NDArray:
        total = retas[1].take(faixas)
        total *= volumes
        total += retas[0].take(faixas)
        centavos: NDArray = total // self.divisor
        if self.ao_par.any():
            centavos -= (
                self.ao_par.take(escalas) & (centavos * self.divisor == total) & (centavos % 2 == 1) & (total > 0)
            )
        return centavos

    def precificar(self, volumes: Inteiros, escalas: Inteiros | int = 0) -> Inteiros:
        """Centavos for volumes that are not negative. `escalas` is each bill's scale, or the one that all share."""
        saida = np.empty(len(volumes), np.int64)
        for inicio in range(0, len(volumes), _POR_VEZ):
            trecho = slice(inicio, inicio + _POR_VEZ)
            parte, quais = volumes[trecho], escalas if isinstance(escalas, int) else escalas[trecho]
            faixas = self._faixas(parte, quais)
            if self.rapidos:
                saida[trecho] = self._centavos(parte, faixas, quais, self.rapidos)
                if parte.max() <= self.seguro:
                    continue
            grandes = np.flatnonzero(parte > (self.seguro if self.rapidos else -1))
            deles = quais if isinstance(quais, int) else quais[grandes]
            exatos = self._centavos(parte[grandes].astype(object), faixas[grandes], deles, self.exatos)
            saida[inicio + grandes] = np.where(exatos < TETO, exatos, SEM_PRECO)
        return saida
