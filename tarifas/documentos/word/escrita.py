"""Paragraphs and tables, written as XML: the library's own cells take time in the square of a table's size."""

import re
from collections.abc import Sequence
from xml.sax.saxutils import escape

from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from tarifas.documentos.word import estilos
from tarifas.documentos.word.grade import CORPO, PAGINA, Conteudo, Grade, letras, trechos_de

_FORA_DO_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MENOS = re.compile(r"(?<!\S)-(?=\d)")
"""A line must not end between a figure and its sign."""
_SOMBRA = '<w:shd w:val="clear" w:color="auto" w:fill="E7E6E6"/>'


def gravavel(texto: str) -> str:
    return _FORA_DO_XML.sub("", texto)


class Escrita:
    def __init__(self, documento: Document) -> None:
        self._fim = documento.element.body.sectPr
        self._ids = {estilo.name: estilo.style_id for estilo in documento.styles}

    def _acrescentar(self, marca: str, miolo: str) -> None:
        self._fim.addprevious(parse_xml(f"<w:{marca} {nsdecls('w')}>{miolo}</w:{marca}>"))

    def _miolo(self, estilo: str, conteudo: Conteudo, ajustes: str = "", corpo: int = CORPO) -> str:
        forte, texto = f'<w:rStyle w:val="{self._ids[estilos.DESTAQUE]}"/>', '<w:t xml:space="preserve">'
        menor = f'<w:sz w:val="{corpo}"/>' * (corpo != CORPO)
        trechos = (
            f"<w:r><w:rPr>{forte * negrito}{menor}</w:rPr>{texto}"
            + _MENOS.sub(f"</w:t><w:noBreakHyphen/>{texto}", escape(gravavel(parte))).replace(
                "\n", f"</w:t><w:br/>{texto}"
            )
            + "</w:t></w:r>"
            for parte, negrito in trechos_de(conteudo)
        )
        return (
            f'<w:pPr><w:pStyle w:val="{self._ids[estilo]}"/>{ajustes}<w:rPr>{menor}</w:rPr></w:pPr>{"".join(trechos)}'
        )

    def paragrafo(self, estilo: str, conteudo: Conteudo, *, preso: bool = False, nova_pagina: bool = False) -> None:
        """Empty, it is left out. One that is `preso` stays on the page of the next."""
        if conteudo:
            ajustes = "<w:keepNext/>" * preso + "<w:pageBreakBefore/>" * nova_pagina
            self._acrescentar("p", self._miolo(estilo, conteudo, ajustes))

    def _cabecalho(self, grade: Grade, celulas: Sequence[tuple[str, int]]) -> str:
        partes, j, larguras = [], 0, grade.larguras
        for texto, colunas in celulas:
            juntas = f'<w:gridSpan w:val="{colunas}"/>' * (colunas > 1)
            miolo = self._miolo(estilos.CABECALHO, texto, corpo=grade.corpo)
            partes.append(
                f'<w:tc><w:tcPr><w:tcW w:w="{sum(larguras[j : j + colunas])}" w:type="dxa"/>{juntas}{_SOMBRA}'
                f'<w:vAlign w:val="center"/></w:tcPr><w:p>{miolo}</w:p></w:tc>'
            )
            j += colunas
        return f"<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>{''.join(partes)}</w:tr>"

    def _linha(self, grade: Grade, linha: Sequence[Conteudo], presa: bool) -> str:
        celulas = (
            f'<w:tc><w:tcPr><w:tcW w:w="{largura}" w:type="dxa"/></w:tcPr><w:p>'
            + self._miolo(
                estilos.NUMERO if numerica else estilos.CELULA,
                conteudo,
                "<w:keepNext/>" * presa + '<w:jc w:val="right"/>' * numerica,  # SEI's editor drops styles on pasting
                grade.corpo,
            )
            + "</w:p></w:tc>"
            for conteudo, numerica, largura in zip(linha, grade.numericas, grade.larguras, strict=True)
        )
        return f"<w:tr><w:trPr>{'<w:cantSplit/>' * (letras(linha) <= PAGINA)}</w:trPr>{''.join(celulas)}</w:tr>"

    def tabela(self, grade: Grade, *, continua: bool = False) -> None:
        """A short one stays whole on a page, and with what follows if it `continua`."""
        larguras, quantas = grade.larguras, len(grade.linhas)
        presas = quantas - (not continua) if grade.curta else 0
        partes = [
            f'<w:tblPr><w:tblStyle w:val="{self._ids[estilos.GRADE]}"/><w:tblW w:w="{sum(larguras)}" w:type="dxa"/>'
            '<w:jc w:val="center"/><w:tblLayout w:type="fixed"/><w:tblCellMar><w:left w:w="60" w:type="dxa"/>'
            '<w:right w:w="60" w:type="dxa"/></w:tblCellMar></w:tblPr><w:tblGrid>',
            *(f'<w:gridCol w:w="{largura}"/>' for largura in larguras),
            "</w:tblGrid>",
            self._cabecalho(grade, grade.acima) if grade.acima else "",
            self._cabecalho(grade, [(titulo, 1) for titulo in grade.cabecalho]),
            *(self._linha(grade, linha, i < presas) for i, linha in enumerate(grade.linhas)),
        ]
        self._acrescentar("tbl", "".join(partes))
