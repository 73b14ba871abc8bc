"""Plain text and DOCX as rows of cells. A paragraph is a row of one cell."""

import io
import re

import docx
import docx.table

from portal.calculo.colunas import Celula
from portal.planilhas import limites
from portal.planilhas.leitura import Folha, folha_de_texto
from portal.planilhas.texto import SEPARADORES, separador
from tarifas.leitura.cabecalhos import reconhecer
from tarifas.leitura.documento import Documento, legivel
from tarifas.leitura.pdf import do_pdf as do_pdf
from tarifas.leitura.pdf import tabelas_anexadas as tabelas_anexadas

LINHAS_PROCURADAS = 2000


def do_texto(texto: str) -> Folha:
    """Split by the separator under which a table header shows, since an act's prose is full of commas."""
    limites.limitar(texto.count("\n"), limites.LINHAS, "linhas")
    linhas = texto.split("\n")
    for marca in dict.fromkeys((separador(texto), *SEPARADORES)):
        candidatas = [linha[:2000] for linha in linhas[:LINHAS_PROCURADAS] if marca in linha]
        if any(reconhecer([c.strip(' "') for c in linha.split(marca)]) for linha in candidatas):
            prosa = marca in "\t|" and not re.search(
                rf'(^|{re.escape(marca)})"[^"]*"({re.escape(marca)}|$)', texto, re.MULTILINE
            )
            return folha_de_texto(texto.replace('"', "”") if prosa else texto, marca)
    if any(map(_e_da_aneel, linhas[:50])):
        return folha_de_texto(texto)
    return folha_de_texto(re.sub(r"(?<=\S) {2,}(?=\S)", "\t", texto).replace('"', "”"), "\t")


def _e_da_aneel(linha: str) -> bool:
    return "vlrtusd" in linha.lower()


def do_docx(conteudo: bytes) -> Documento:
    linhas: list[list[Celula]] = []
    locais: list[str] = []
    tabelas = paragrafos = 0
    limites.limitar(limites.abrir_zip(conteudo).getinfo("word/document.xml").file_size, limites.TAMANHO, "MB de texto")
    with legivel("DOCX"):
        for bloco in docx.Document(io.BytesIO(conteudo)).iter_inner_content():
            if isinstance(bloco, docx.table.Table):
                tabelas += 1
                for n, linha in enumerate(bloco.rows, 1):
                    textos = [celula.text for celula in linha.cells]
                    linhas.append(list(textos[:1] if len(set(textos)) == 1 else textos))
                    locais.append(f"quadro {tabelas}, linha {n}")
            else:
                paragrafos += 1
                titulo = bloco.style is not None and re.match("Heading|Title|Título", bloco.style.name or "")
                for texto in bloco.text.split("\n"):
                    linhas.append([f"# {texto}"] if titulo else list(texto.split("\t")))
                    locais.append(f"parágrafo {paragrafos}")
    return Documento("", linhas, locais)
