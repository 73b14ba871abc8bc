"""A PDF's pages as one sheet."""

import io
from collections.abc import Iterator
from dataclasses import dataclass, replace

import pdfplumber

from portal.calculo.colunas import Celula
from portal.calculo.erros import Problema, Recusa
from tarifas.leitura.documento import Documento, legivel
from tarifas.leitura.pdf.caixas import Caixa, Quadro
from tarifas.leitura.pdf.colunas import sem_tracos
from tarifas.leitura.pdf.emendas import emendar
from tarifas.leitura.pdf.imagens import nao_lidas
from tarifas.leitura.pdf.letras import linhas_de, rotulos_girados, sem_viuvas
from tarifas.leitura.pdf.margens import limpar_margens
from tarifas.leitura.pdf.paginas import Pagina, ler_pagina
from tarifas.leitura.pdf.quadros import ler_quadro


@dataclass(frozen=True)
class Impresso(Documento):
    margens: list[str]
    """The running lines and signatures, which are in no row."""


def _quadros(pagina: Pagina) -> list[Quadro]:
    """From the top down; a line of prose is a table of one cell. The inner grid of two takes its letters first."""
    quadros, letras = [], pagina.letras
    for malha in sorted(pagina.malhas, key=lambda m: max(t.fim - t.inicio for t in m.deitados)):
        quadro, letras = ler_quadro(malha, letras)
        quadros += [quadro] if quadro.linhas else []
    giradas = [x for x in rotulos_girados(letras) if 0.07 < x.trechos[0].x0 / pagina.largura < 0.92]  # not side stamps
    soltas = sorted([*sem_viuvas(linhas_de(letras)), *giradas], key=lambda linha: linha.topo)
    return sorted([*quadros, *sem_tracos(soltas, [q.topo for q in quadros])], key=lambda quadro: quadro.topo)


def _linhas(paginas: list[Pagina]) -> Iterator[tuple[str, list[Caixa]]]:
    aberto = None
    for pagina in paginas:
        quadros = _quadros(pagina)
        continua = bool(aberto and quadros and emendar(aberto, quadros[0]))
        linhas = [linha for quadro in quadros for linha in quadro.linhas]
        yield from ((f"página {pagina.numero}, linha {n}", linha) for n, linha in enumerate(linhas, 1))
        if aberto and continua and len(quadros) == 1:
            aberto.linhas += linhas
        else:
            aberto = replace(quadros[-1], linhas=list(quadros[-1].linhas)) if quadros else None


def _documento(linhas: list[tuple[str, list[Caixa]]], margens: list[str]) -> Impresso:
    celulas: list[list[Celula]] = []
    areas: dict[Caixa, tuple[int, int, int, int]] = {}
    for i, (_, linha) in enumerate(linhas):
        celulas.append([])
        for j, caixa in enumerate(linha):
            celulas[i].append("" if caixa in areas else caixa.texto)
            areas[caixa] = (*areas.get(caixa, (i, j))[:2], i, j)
    mescladas = tuple(area for caixa, area in areas.items() if caixa.texto and area[:2] != area[2:])
    return Impresso("", celulas, [local for local, _ in linhas], margens, mescladas=mescladas)


def do_pdf(conteudo: bytes) -> tuple[Impresso, list[Problema]]:
    """The sheet, and the pages whose pictures were not read."""
    with legivel("PDF"), pdfplumber.open(io.BytesIO(conteudo)) as pdf:
        paginas = [ler_pagina(pagina) for pagina in pdf.pages]
    if not any(letra["text"].strip() for pagina in paginas for letra in pagina.letras):
        raise Recusa(
            "O PDF é digitalizado: tem só imagens, sem camada de texto. Envie o arquivo original ou uma versão com OCR."
        )
    margens = limpar_margens(paginas)
    return _documento(list(_linhas(paginas)), margens), nao_lidas(paginas)
