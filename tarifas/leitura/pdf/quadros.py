"""A ruled table, with its merged cells."""

from bisect import bisect
from itertools import pairwise

from tarifas.leitura.pdf.caixas import Caixa, Quadro, sem_linhas_vazias
from tarifas.leitura.pdf.letras import Objeto, centro, texto_de
from tarifas.leitura.pdf.omitidos import omitidos
from tarifas.leitura.pdf.tracos import Malha, divisas, paredes


def _caixas(malha: Malha, xs: list[float], ys: list[float]) -> list[list[Caixa]]:
    tetos, lados = paredes(malha.deitados, ys, xs), paredes(malha.em_pe, xs, ys)
    linhas: list[list[Caixa]] = []
    for i in range(len(ys) - 1):
        linha: list[Caixa] = []
        for a, b in pairwise([0, *(j for j in range(1, len(xs) - 1) if (j, i) in lados), len(xs) - 1]):
            aberta = not any((i, j) in tetos for j in range(a, b))
            desce = i and aberta and (linhas[-1][a].x0, linhas[-1][a].x1) == (xs[a], xs[b])
            caixa = linhas[-1][a] if desce else Caixa(sem_teto=aberta, x0=xs[a], x1=xs[b])
            caixa.sem_chao = (i + 1, a) not in tetos
            linha += [caixa] * (b - a)
        linhas.append(linha)
    return linhas


def _distribuir(letras: list[Objeto], linhas: list[list[Caixa]], xs: list[float], ys: list[float]) -> list[Objeto]:
    """Give each cell its letters, and return those outside. A turned label may spill out of its cell."""

    def caixa_de(letra: Objeto) -> Caixa | None:
        x, y = centro(letra)
        return linhas[bisect(ys, y) - 1][bisect(xs, x) - 1] if xs[0] <= x < xs[-1] and ys[0] <= y < ys[-1] else None

    lugares = [(letra, caixa_de(letra)) for letra in letras]
    escritas = {caixa for letra, caixa in lugares if not letra["giro"] and letra["text"].strip()}
    fora: list[Objeto] = []
    anterior = None
    for letra, caixa in lugares:
        destino = anterior if letra["giro"] and anterior and (not caixa or caixa in escritas) else caixa
        (destino.letras if destino else fora).append(letra)
        anterior = destino if letra["giro"] else None
    return fora


def ler_quadro(malha: Malha, letras: list[Objeto], *, repartir: bool = True) -> tuple[Quadro, list[Objeto]]:
    """The table, and the letters that are not in it."""
    xs, ys = divisas(malha.em_pe, malha.deitados), divisas(malha.deitados, malha.em_pe)
    linhas = _caixas(malha, xs, ys)
    fora = _distribuir(letras, linhas, xs, ys)
    for caixa in {caixa for linha in linhas for caixa in linha}:
        caixa.texto = texto_de(caixa.letras)
    if repartir and ((novos := omitidos(linhas, xs, ys)).deitados or novos.em_pe):
        return ler_quadro(Malha(malha.deitados + novos.deitados, malha.em_pe + novos.em_pe), letras, repartir=False)
    return Quadro(sem_linhas_vazias(linhas), ys[0], [b - a for a, b in pairwise(xs)]), fora
