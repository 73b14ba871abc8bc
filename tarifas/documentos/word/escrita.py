"""Paragraphs and tables, written as XML: the library's own cells take time in the square of a table's size."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from xml.sax.saxutils import escape

from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from tarifas.calculo.errata.texto import Trecho
from tarifas.documentos.word import estilos

Conteudo = str | Sequence[Trecho]
"""Plain text, or runs that say whether they are in bold."""
LARGURA = 9638
"""Between the margins, in twentieths of a point."""
INTEIRA_ATE = 15
"""Rows. A table up to this size is not broken across pages."""
_LETRA, _FOLGA = 100, 150
_FORA_DO_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SOMBRA = '<w:shd w:val="clear" w:color="auto" w:fill="E7E6E6"/>'


def gravavel(texto: str) -> str:
    return _FORA_DO_XML.sub("", texto)


def _trechos(conteudo: Conteudo) -> Sequence[Trecho]:
    return [(conteudo, False)] if isinstance(conteudo, str) else conteudo


@dataclass(frozen=True)
class Grade:
    cabecalho: Sequence[str]
    numericas: Sequence[bool]
    linhas: Sequence[Sequence[Conteudo]]
    acima: Sequence[tuple[str, int]] = ()
    """A header row over the other: each cell's text, and how many columns it spans."""
    pesos: Sequence[int] = ()
    """The columns' relative widths, where their contents should not decide."""

    def larguras(self) -> list[int]:
        """Each column gets its longest word, or its whole figure; what is left goes by the length of its text."""
        if self.pesos:
            return [LARGURA * peso // sum(self.pesos) for peso in self.pesos]
        minimas, cheias = [], []
        for j, titulo in enumerate(self.cabecalho):
            textos = ["".join(texto for texto, _ in _trechos(linha[j])) for linha in self.linhas]
            palavras = " ".join([titulo, *textos]).split()
            minimas.append(_FOLGA + _LETRA * max(map(len, palavras), default=1))
            cheias.append(_FOLGA + _LETRA * min(60, max(map(len, [titulo[:24], *textos]))))
        sobra = LARGURA - sum(minimas)
        faltas = [max(0, cheia - minima) for minima, cheia in zip(minimas, cheias, strict=True)]
        if 0 < sobra < sum(faltas):
            return [minima + sobra * falta // sum(faltas) for minima, falta in zip(minimas, faltas, strict=True)]
        pesos = minimas if sobra <= 0 else list(map(max, minimas, cheias))
        return [LARGURA * peso // sum(pesos) for peso in pesos]


class Escrita:
    def __init__(self, documento: Document) -> None:
        self._fim = documento.element.body.sectPr
        self._ids = {estilo.name: estilo.style_id for estilo in documento.styles}

    def _acrescentar(self, marca: str, miolo: str) -> None:
        self._fim.addprevious(parse_xml(f"<w:{marca} {nsdecls('w')}>{miolo}</w:{marca}>"))

    def _miolo(self, estilo: str, conteudo: Conteudo, ajustes: str = "") -> str:
        forte, texto = f'<w:rPr><w:rStyle w:val="{self._ids[estilos.DESTAQUE]}"/></w:rPr>', '<w:t xml:space="preserve">'
        trechos = (
            f"<w:r>{forte * negrito}{texto}"
            + escape(gravavel(parte)).replace("\n", f"</w:t><w:br/>{texto}")
            + "</w:t></w:r>"
            for parte, negrito in _trechos(conteudo)
        )
        return f'<w:pPr><w:pStyle w:val="{self._ids[estilo]}"/>{ajustes}</w:pPr>{"".join(trechos)}'

    def paragrafo(self, estilo: str, conteudo: Conteudo, *, preso: bool = False, nova_pagina: bool = False) -> None:
        """Empty, it is left out. One that is `preso` stays on the page of the next."""
        if conteudo:
            ajustes = "<w:keepNext/>" * preso + "<w:pageBreakBefore/>" * nova_pagina
            self._acrescentar("p", self._miolo(estilo, conteudo, ajustes))

    def _cabecalho(self, celulas: Sequence[tuple[str, int]], larguras: Sequence[int]) -> str:
        partes, j = [], 0
        for texto, colunas in celulas:
            juntas = f'<w:gridSpan w:val="{colunas}"/>' * (colunas > 1)
            partes.append(
                f'<w:tc><w:tcPr><w:tcW w:w="{sum(larguras[j : j + colunas])}" w:type="dxa"/>{juntas}{_SOMBRA}'
                f'<w:vAlign w:val="center"/></w:tcPr><w:p>{self._miolo(estilos.CABECALHO, texto)}</w:p></w:tc>'
            )
            j += colunas
        return f"<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>{''.join(partes)}</w:tr>"

    def _linha(self, grade: Grade, linha: Sequence[Conteudo], larguras: Sequence[int], presa: bool) -> str:
        celulas = (
            f'<w:tc><w:tcPr><w:tcW w:w="{largura}" w:type="dxa"/></w:tcPr><w:p>'
            + self._miolo(
                estilos.NUMERO if numerica else estilos.CELULA,
                conteudo,
                "<w:keepNext/>" * presa + '<w:jc w:val="right"/>' * numerica,  # SEI's editor drops styles on pasting
            )
            + "</w:p></w:tc>"
            for conteudo, numerica, largura in zip(linha, grade.numericas, larguras, strict=True)
        )
        return f"<w:tr>{'<w:trPr><w:cantSplit/></w:trPr>' * any(grade.numericas)}{''.join(celulas)}</w:tr>"

    def tabela(self, grade: Grade, *, com_notas: bool = False) -> None:
        larguras, quantas = grade.larguras(), len(grade.linhas)
        presas = quantas - (not com_notas) if quantas <= INTEIRA_ATE and any(grade.numericas) else 0
        partes = [
            f'<w:tblPr><w:tblStyle w:val="{self._ids[estilos.GRADE]}"/><w:tblW w:w="{sum(larguras)}" w:type="dxa"/>'
            '<w:jc w:val="center"/><w:tblLayout w:type="fixed"/><w:tblCellMar><w:left w:w="60" w:type="dxa"/>'
            '<w:right w:w="60" w:type="dxa"/></w:tblCellMar></w:tblPr><w:tblGrid>',
            *(f'<w:gridCol w:w="{largura}"/>' for largura in larguras),
            "</w:tblGrid>",
            self._cabecalho(grade.acima, larguras) if grade.acima else "",
            self._cabecalho([(titulo, 1) for titulo in grade.cabecalho], larguras),
            *(self._linha(grade, linha, larguras, i < presas) for i, linha in enumerate(grade.linhas)),
        ]
        self._acrescentar("tbl", "".join(partes))
