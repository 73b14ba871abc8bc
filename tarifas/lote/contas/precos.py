"""A block of whole bills under one scenario: cut into stretches of days, checked, and priced."""

import threading
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno
from portal.lote.quadro import Quadro, combinar
from tarifas.calculo.conta.pedido import DIAS_SEM_LEITURAS
from tarifas.calculo.conta.tributos import tributar
from tarifas.calculo.conta.vigencias import Vigencias
from tarifas.calculo.vetor import Inteiros
from tarifas.lote.contas.colunas import SEM_DATA, Codificada, Colunas
from tarifas.lote.contas.escalas import Aliquotas, Escalas, Numerada, Tipo
from tarifas.lote.contas.vetor import Contas, Trechos, multiplicar

TRECHOS_POR_VEZ = 2**16
"""Bounds the memory of a block whose bills each cross many changes of table."""


@lru_cache(4096)
def _fator(aliquotas: Aliquotas) -> Fraction:
    return sum((valor for _, valor in tributar(Caderno(""), Fraction(1), (), *aliquotas)), Fraction(1))


@dataclass(frozen=True)
class Periodos:
    """Each bill's days. One without readings lies wholly on its own date, and counts as a month."""

    primeiro: Inteiros
    ultimo: Inteiros
    dias: Inteiros
    certos: NDArray[np.bool_]

    @classmethod
    def de(cls, colunas: Colunas) -> "Periodos":
        anterior, atual, data = colunas.anterior, colunas.atual, colunas.data
        if (lidos := (anterior != SEM_DATA) & (atual > anterior)).all():
            return cls(anterior + 1, atual, atual - anterior, lidos)
        certos = lidos | ((anterior == SEM_DATA) & (atual == SEM_DATA) & (data != SEM_DATA))
        dias = np.where(lidos, atual - anterior, DIAS_SEM_LEITURAS)
        return cls(np.where(lidos, anterior + 1, data), np.where(lidos, atual, data), dias, certos)


def _partes(quantos: Inteiros) -> Iterator[slice]:
    cortes = np.searchsorted(np.cumsum(quantos), np.arange(TRECHOS_POR_VEZ, quantos.sum(), TRECHOS_POR_VEZ))
    return (slice(*pontas) for pontas in pairwise(sorted({0, *cortes.tolist(), len(quantos)})))


def _recusadas(escalas: list[Numerada], trechos: Trechos, ultimas: Inteiros, tributos: Codificada) -> Inteiros:
    """The bills with a stretch that has no tables, includes one of their taxes, or is in another currency."""
    numeros = list(range(len(escalas)))
    codigos, pares = combinar((trechos.escala, numeros), (tributos[0].take(trechos.conta), tributos[1]))
    ruins = np.array([not escalas[n].admite(aliquotas) for n, aliquotas in pares]).take(codigos)
    if len({escala.moeda for escala in escalas[1:]}) > 1:
        moedas = np.unique([escala.moeda for escala in escalas], return_inverse=True)[1]
        ruins |= moedas.take(trechos.escala) != moedas.take(ultimas).take(trechos.conta)
    return np.unique(trechos.conta[ruins])


class PrecosDeContas:
    def __init__(self, vigencias: Vigencias, onde: str = "") -> None:
        self.escalas, self.onde, self._trava = Escalas(vigencias), onde, threading.Lock()
        viradas = [dia.toordinal() for dia in vigencias.viradas]
        self.inicios = np.array([0, *viradas, date.max.toordinal() + 1], np.int64)
        self.periodo_do_dia = np.searchsorted(viradas, np.arange(max(viradas, default=0) + 1), "right")
        self._causa = lru_cache(2**16)(self._explicar)

    def _explicar(self, tipo: Tipo, anterior: int, atual: int, data: int, aliquotas: Aliquotas) -> str:
        dias = {"leitura_anterior": anterior, "leitura_atual": atual}
        leituras = {nome: date.fromordinal(dia) for nome, dia in dias.items() if dia != SEM_DATA}
        if not leituras and data == SEM_DATA:
            return "data: Informe a data, ou as datas das duas leituras."
        try:
            with self._trava:
                self.escalas.conferir(tipo, leituras, date.fromordinal(atual or anterior or data), aliquotas)
        except Recusa as recusa:
            return f"{recusa}{self.onde}"
        raise AssertionError(f"`conta` prices a bill that the bulk path refused: {tipo}, {leituras}")

    def _rejeitar(self, quadro: Quadro, c: Colunas, indices: Inteiros) -> None:
        def causa(i: int) -> str:
            tipo, aliquotas = Tipo(*c.tipos[1][c.tipos[0][i]]), c.tributos[1][c.tributos[0][i]]
            return self._causa(tipo, int(c.anterior[i]), int(c.atual[i]), int(c.data[i]), aliquotas)

        quadro.rejeitar(indices, causa)

    def _numeros(self, tipos: Codificada, periodo: Inteiros, dias: Inteiros, conta: Inteiros) -> Inteiros:
        colunas = [(tipos[0].take(conta), tipos[1]), (periodo, list(range(len(self.inicios))))]
        if self.escalas.por_dias:
            colunas.append((dias.take(conta), list(range(dias.max() + 1))))
        codigos, pedidos = combinar(*colunas)
        with self._trava:
            numeros = [self.escalas.numero(Tipo(*tipo), *quando) for tipo, *quando in pedidos]
        return np.array(numeros, np.int64).take(codigos)

    def _trechos(self, tipos: Codificada, p: Periodos, desde: Inteiros, quantos: Inteiros) -> tuple[Trechos, Inteiros]:
        """The stretches, and the scale of each bill's last."""
        conta, fins = np.repeat(np.arange(len(quantos)), quantos), np.cumsum(quantos)
        periodo = np.arange(len(conta)) + (desde + quantos - fins).take(conta)
        dias = np.minimum((p.ultimo + 1).take(conta), self.inicios[1:].take(periodo))
        dias -= np.maximum(p.primeiro.take(conta), self.inicios.take(periodo))
        dias[fins - 1] += p.dias - (p.ultimo - p.primeiro + 1)
        escalas = self._numeros(tipos, periodo, p.dias, conta)
        return Trechos(conta, escalas, dias), escalas.take(fins - 1)

    def precificar(self, quadro: Quadro, c: Colunas, volumes: Inteiros, casas: int) -> Inteiros:
        p, corrigidos, centavos = Periodos.de(c), multiplicar(volumes, c.fatores), np.empty(len(volumes), np.int64)
        self._rejeitar(quadro, c, np.flatnonzero(~p.certos))
        desde = self.periodo_do_dia.take(p.primeiro, mode="clip")
        quantos = self.periodo_do_dia.take(p.ultimo, mode="clip") - desde + 1
        fatores = list(map(_fator, c.tributos[1]))
        for s in _partes(quantos):
            parte, tributos = Periodos(p.primeiro[s], p.ultimo[s], p.dias[s], p.certos[s]), c.tributos[0][s]
            trechos, ultimas = self._trechos((c.tipos[0][s], c.tipos[1]), parte, desde[s], quantos[s])
            with self._trava:
                tarifador, escalas = self.escalas.tarifador(casas + c.casas_do_fator), list(self.escalas.todas)
            self._rejeitar(quadro, c, s.start + _recusadas(escalas, trechos, ultimas, (tributos, c.tributos[1])))
            modos = np.array([escala.modo for escala in escalas]).take(ultimas)
            contas = Contas(corrigidos[s], c.economias[s], parte.dias, tributos, fatores, modos)
            centavos[s] = tarifador.precificar(contas, trechos)
        return centavos
