"""Many whole bills at once. It gives the centavo that `conta` gives.

A bill is `Σ days ÷ D × (a × economias + b × volume) × taxes` over its stretches, where `a` and `b` are those of the
band reached. Bands are found in integers. The sum is estimated in floats with a bound on its error, and any bill whose
centavo that bound leaves in doubt is summed again in integers.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm

import numpy as np
from numpy.typing import NDArray

from tarifas.calculo.vetor import SEM_PRECO, TETO, Inteiros, Retas

MODOS = ("meio_acima", "meio_par", "truncar")
_ERRO = 2.0**-40
"""Of a float sum, relative to the size of its terms. It allows 8,000 roundings; a bill has 12 and 1 a stretch."""


@dataclass(frozen=True)
class Trechos:
    """Each run of a bill's days under one scale, in the order of the bills. Every bill has at least one."""

    conta: Inteiros
    escala: Inteiros
    dias: Inteiros


@dataclass(frozen=True)
class Contas:
    volumes: NDArray
    """Corrected, in the pricer's units: 64-bit integers, or Python's where those would overflow."""
    economias: Inteiros
    dias: Inteiros
    tributos: Inteiros
    """Index into `fatores`."""
    fatores: Sequence[Fraction]
    """What the taxes multiply a bill by."""
    modos: Inteiros
    """Index into `MODOS`."""


def multiplicar(um: NDArray, outro: NDArray | int) -> NDArray:
    cabe = max(1, int(um.max(initial=0))) * int(np.max(outro, initial=0)) < TETO
    return um * outro if cabe else um.astype(object) * outro


def _em_inteiros(valores: NDArray) -> tuple[NDArray, int]:
    """Fractions as numerators over one denominator."""
    divisor = lcm(*(valor.denominator for valor in valores.flat))
    return np.frompyfunc(lambda v: v.numerator * (divisor // v.denominator), 1, 1)(valores), divisor


class TarifadorDeContas:
    def __init__(self, escalas: Sequence[Retas], casas: int) -> None:
        """Volumes will be given in units of 10 to the power of minus `casas`."""
        retas = [escala.retas() for escala in escalas]
        self.largura = max(map(len, retas)) + 1
        termos = np.zeros((2, len(escalas), self.largura), object)
        limites = np.full((self.largura - 1, len(escalas)), -1, object)
        for i, (escala, linha) in enumerate(zip(escalas, retas, strict=True)):
            termos[:, i, : len(linha)] = [100 * a for a, _ in linha], [100 * b / 10**casas for _, b in linha]
            limites[: len(escala.limites), i] = [Fraction(limite) * 10**casas for limite in escala.limites]
        self.sem_preco = (np.arange(self.largura) >= np.array([[len(linha)] for linha in retas])).ravel()
        self.aproximados = termos.reshape(2, -1).astype(np.float64)
        self.exatos, self.divisor = _em_inteiros(termos.reshape(2, -1))
        limites, self.partes = _em_inteiros(limites[(limites >= 0).any(axis=1)])
        self.limites = np.where(limites < 0, np.array(TETO**3, object), limites)
        self.limites_curtos = np.minimum(self.limites, TETO).astype(np.int64)

    def _faixas(self, contas: Contas, trechos: Trechos) -> Inteiros:
        # Limits are whole numbers of `partes`, so a quotient passes one exactly when its ceiling does.
        de_uma = -(-multiplicar(contas.volumes, self.partes) // contas.economias)
        if de_uma.dtype == object and de_uma.max() < TETO:
            de_uma = de_uma.astype(np.int64)
        de_uma = de_uma.take(trechos.conta)
        faixas: NDArray = np.zeros(len(de_uma), np.uint8 if self.largura < 256 else np.uint32)
        for limites in self.limites if de_uma.dtype == object else self.limites_curtos:
            faixas += de_uma > limites.take(trechos.escala)
        return np.add(faixas, trechos.escala * self.largura, dtype=np.int64)

    def _estimar(self, contas: Contas, trechos: Trechos, faixas: Inteiros) -> tuple[NDArray, NDArray]:
        """Unrounded centavos, and a number that none of their terms exceeds."""
        a, b = (np.bincount(trechos.conta, termos.take(faixas) * trechos.dias) for termos in self.aproximados)
        fatores, volumes = np.array(contas.fatores, np.float64), contas.volumes.astype(np.float64)
        maior_a, maior_b = np.abs(self.aproximados).max(axis=1)
        fator = fatores.take(contas.tributos)
        return (
            (a * contas.economias + b * volumes) * fator / contas.dias,
            (maior_a * contas.economias + maior_b * volumes) * fator + 1,
        )

    def _exatos(self, contas: Contas, trechos: Trechos, faixas: Inteiros, quais: NDArray, maior: float) -> NDArray:
        """The centavos of the bills marked in `quais`, none of whose terms exceeds `maior`."""
        deles = np.flatnonzero(quais.take(trechos.conta))
        inicios = np.flatnonzero(np.diff(trechos.conta[deles], prepend=-1))
        razoes = np.array([fator.as_integer_ratio() for fator in contas.fatores], object).T
        dias, tributos = contas.dias[quais], contas.tributos[quais]
        escala = self.divisor * int(dias.max()) * razoes.max()
        tipo = np.int64 if 4 * max(int(maior) + 1, int(np.abs(self.aproximados).max()) + 1) * escala < TETO else object
        termos, razoes = self.exatos.astype(tipo), razoes.astype(tipo)
        a, b = (np.add.reduceat(termo.take(faixas[deles]) * trechos.dias[deles], inicios) for termo in termos)
        total = (a * contas.economias[quais] + b * contas.volumes[quais]) * razoes[0].take(tributos)
        return _arredondar(total, razoes[1].take(tributos) * dias * self.divisor, contas.modos[quais])

    def precificar(self, contas: Contas, trechos: Trechos) -> Inteiros:
        faixas = self._faixas(contas, trechos)
        estimados, tamanhos = self._estimar(contas, trechos, faixas)
        estimados += np.array([0.5, 0.5, 0]).take(contas.modos)
        duvidas = np.abs(estimados - np.rint(estimados)) <= tamanhos * _ERRO
        centavos = np.where(duvidas, 0, estimados).astype(np.int64)
        if duvidas.any():
            exatos = self._exatos(contas, trechos, faixas, duvidas, tamanhos[duvidas].max())
            centavos[duvidas] = np.where(exatos < TETO, exatos, SEM_PRECO)
        centavos[trechos.conta[self.sem_preco.take(faixas)]] = SEM_PRECO
        return centavos


def _arredondar(dividendos: NDArray, divisores: NDArray, modos: Inteiros) -> NDArray:
    quocientes = dividendos // divisores
    excesso = 2 * (dividendos - quocientes * divisores) - divisores
    empate_sobe = (modos == MODOS.index("meio_acima")) | (quocientes % 2 == 1)
    return quocientes + ((modos != MODOS.index("truncar")) & ((excesso > 0) | ((excesso == 0) & empate_sobe)))
