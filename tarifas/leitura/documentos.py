"""Plain text, Markdown, HTML and DOCX as rows of cells. A paragraph is a row of one cell."""

import re

from portal.calculo.erros import Recusa
from portal.planilhas import limites
from portal.planilhas.leitura import Folha, folha_de_texto
from portal.planilhas.paginas.html import blocos_do_html, e_html
from portal.planilhas.paginas.markdown import do_markdown, e_markdown
from portal.planilhas.paginas.montagem import em_uma_folha
from portal.planilhas.paginas.word import Word, ler_docx
from portal.planilhas.texto import SEPARADORES, separador
from tarifas.leitura.cabecalhos import reconhecer
from tarifas.leitura.documento import Documento, legivel
from tarifas.leitura.geral.celulas import e_linha_de_precos
from tarifas.leitura.pdf import do_pdf as do_pdf
from tarifas.leitura.pdf import tabelas_anexadas as tabelas_anexadas

LINHAS_PROCURADAS = 2000
_CITACAO = re.compile(r'^( *)"(?=(?:Art\.|§|Parágrafo) [^"\n]*$)', re.MULTILINE)
"""It opens a quoted provision, and not a cell of several lines."""


def do_texto(texto: str) -> Folha:
    """Split by the separator under which a header or a row of prices shows, since an act's prose is full of commas."""
    if e_html(texto):
        return em_uma_folha(blocos_do_html(texto))
    if e_markdown(texto):
        return do_markdown(texto)
    limites.limitar(texto.count("\n"), limites.LINHAS, "linhas")
    texto = _CITACAO.sub(r"\1“", texto)
    linhas = texto.split("\n")
    marcas = dict.fromkeys((separador(texto), *SEPARADORES))
    for teste, marca in (*((reconhecer, m) for m in marcas), *((e_linha_de_precos, m) for m in marcas if m != ",")):
        candidatas = [linha[:2000] for linha in linhas[:LINHAS_PROCURADAS] if marca in linha]
        if any(teste([c.strip(' "') for c in linha.split(marca)]) for linha in candidatas):
            prosa = marca in "\t|" and not re.search(
                rf'(^|{re.escape(marca)})"[^"]*"({re.escape(marca)}|$)', texto, re.MULTILINE
            )
            return folha_de_texto(texto.replace('"', "”") if prosa else texto, marca)
    if any(map(_e_da_aneel, linhas[:50])):
        return folha_de_texto(texto)
    return folha_de_texto(re.sub(r"(?<=\S) {2,}(?=\S)", "\t", texto).replace('"', "”"), "\t")


def _e_da_aneel(linha: str) -> bool:
    return "vlrtusd" in linha.lower()


def do_word(conteudo: bytes) -> Word:
    with legivel("DOCX"):
        return ler_docx(conteudo)


def do_docx(conteudo: bytes) -> Documento:
    """A sheet cannot carry a warning, so a file with tracked changes or the like is refused."""
    if (word := do_word(conteudo)).problemas:
        raise Recusa(word.problemas)
    return em_uma_folha(word.blocos)
