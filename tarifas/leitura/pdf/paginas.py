"""A page's letters, rules and pictures, the right way up."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from math import atan2, degrees
from typing import Any

from pdfminer.layout import LTPage
from pdfminer.pdfinterp import PDFPageInterpreter
from pdfminer.utils import decode_text
from pdfplumber.page import Page, PDFPageAggregatorWithMarkedContent

from tarifas.leitura.pdf.letras import Objeto
from tarifas.leitura.pdf.tracos import Malha, malhas_de

MARCA_DAGUA = 24  # points; a slanted letter this large is a watermark


@dataclass
class Pagina:
    numero: int
    largura: float
    altura: float
    letras: list[Objeto]
    malhas: list[Malha]
    imagens: list[Objeto]


class _Coletor(PDFPageAggregatorWithMarkedContent):
    """Browsers print a ligature such as “ti” as a glyph with no text, and give the text in a tag around it."""

    dito = ""

    def begin_tag(self, tag: Any, props: Any = None) -> None:
        dito = props.get("ActualText") if isinstance(props, dict) else None
        self.dito = decode_text(dito) if isinstance(dito, bytes) else ""

    def end_tag(self) -> None:
        self.dito = ""

    def render_char(self, *args: Any, **kwargs: Any) -> float:
        avanco = super().render_char(*args, **kwargs)
        letra: Any = self.cur_item._objs[-1]
        if letra._text == "\0":
            letra._text = self.dito or "\ufffd"
        return avanco


class _ComLigaturas(Page):
    @cached_property
    def layout(self) -> LTPage:
        coletor = _Coletor(self.pdf.rsrcmgr, pageno=self.page_number)
        PDFPageInterpreter(self.pdf.rsrcmgr, coletor).process_page(self.page_obj)
        return coletor.get_result()


def _giro(letra: Objeto) -> int:
    """A skew of a degree or two is no turn."""
    graus = degrees(atan2(letra["matrix"][1], letra["matrix"][0]))
    reto = round(graus / 90) * 90
    return (reto if abs(graus - reto) < 3 else round(graus)) % 360


def _de_pe(original: Page) -> Page:
    """A wide table is often printed lying on an upright page."""
    pagina = _ComLigaturas(original.pdf, original.page_obj, original.page_number)
    giros = Counter(map(_giro, pagina.chars))
    if not (giro := next((g for g in (90, 180, 270) if giros[g] > 0.7 * giros.total()), 0)):
        return pagina
    original.page_obj.attrs["Rotate"] = original.page_obj.rotate = (original.page_obj.rotate + giro) % 360
    return _ComLigaturas(original.pdf, original.page_obj, original.page_number)


def _letras(pagina: Page) -> list[Objeto]:
    """Less watermarks, and the second strike of a false bold."""
    unicas: dict[tuple[str, int, int], Objeto] = {}
    for letra in pagina.chars:
        giro, chave = _giro(letra), (letra["text"], round(letra["x0"]), round(letra["top"]))
        if chave not in unicas and not (giro % 90 and letra["height"] > MARCA_DAGUA):
            medidas = {nome: letra[nome] for nome in ("text", "x0", "x1", "top", "bottom", "doctop", "width", "height")}
            unicas[chave] = medidas | {"upright": True, "giro": giro, "ordem": len(unicas)}
    return list(unicas.values())


def ler_pagina(original: Page) -> Pagina:
    pagina = _de_pe(original)
    imagens = [
        {nome: imagem[nome] for nome in ("x0", "x1", "top", "bottom", "width", "height")}
        | {"origem": imagem["stream"].objid or (pagina.page_number, n)}
        for n, imagem in enumerate(pagina.images)
    ]
    return Pagina(pagina.page_number, pagina.width, pagina.height, _letras(pagina), malhas_de(pagina), imagens)
