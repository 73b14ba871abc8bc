"""A PDF's pages as one sheet."""

import io
from typing import Any

import pdfplumber

from portal.calculo.colunas import Celula
from portal.calculo.erros import Problema, Recusa
from tarifas.leitura.documento import Documento, legivel


def _celulas(palavras: list[dict[str, Any]]) -> list[Celula]:
    """Without ruling lines, a gap wider than a letter's height starts a cell."""
    celulas, fim = [], None
    for palavra in sorted(palavras, key=lambda p: p["x0"]):
        if fim is None or palavra["x0"] - fim > 1.1 * palavra["height"]:
            celulas.append(palavra["text"])
        else:
            celulas[-1] += f" {palavra['text']}"
        fim = palavra["x1"]
    return celulas


def _linhas_da_pagina(pagina: Any) -> list[list[Celula]]:
    quadros = [quadro for quadro in pagina.find_tables() if len(quadro.columns) > 1]
    achadas: list[tuple[float, list[Celula]]] = [
        (linha.bbox[1], [celula or "" for celula in celulas])
        for quadro in quadros
        for linha, celulas in zip(quadro.rows, quadro.extract(x_tolerance=1.5), strict=True)
    ]
    soltas = [
        p
        for p in pagina.extract_words(x_tolerance=1.5)
        if p["upright"]
        and not any(
            q.bbox[1] <= (p["top"] + p["bottom"]) / 2 <= q.bbox[3] and q.bbox[0] <= p["x0"] <= q.bbox[2]
            for q in quadros
        )
    ]
    achadas += [(grupo[0]["top"], _celulas(grupo)) for grupo in pdfplumber.utils.cluster_objects(soltas, "bottom", 4)]
    return [celulas for _, celulas in sorted(achadas, key=lambda achada: achada[0])]


def do_pdf(conteudo: bytes) -> tuple[Documento, list[Problema]]:
    documento, digitalizadas = Documento("", [], []), []
    with legivel("PDF"), pdfplumber.open(io.BytesIO(conteudo)) as pdf:
        for pagina in pdf.pages:
            if not (linhas := _linhas_da_pagina(pagina)) and pagina.images:
                digitalizadas.append(
                    Problema(f"página {pagina.page_number}", "É uma imagem digitalizada e não foi lida.")
                )
            documento.linhas.extend(linhas)
            documento.locais.extend(f"página {pagina.page_number}, linha {n}" for n in range(1, len(linhas) + 1))
            pagina.close()
    if not documento.linhas:
        raise Recusa(
            "O PDF é digitalizado: tem só imagens, sem camada de texto. Envie o arquivo original ou uma versão com OCR."
        )
    return documento, digitalizadas
