"""A DOCX, read from its XML: python-docx's own rows take time in the square of a merge's height."""

import io
import re
from collections.abc import Iterator
from typing import Any

import docx
from docx.oxml.ns import qn

from portal.planilhas import limites
from portal.planilhas.paginas.montagem import Bloco, Casa, Paragrafo, Quadro, elevado, riscado

Elemento = Any
_W = qn("w:p")[:-1]
_INVOLUCROS = {
    _W + nome for nome in ("sdt", "sdtContent", "customXml", "hyperlink", "ins", "moveTo", "smartTag", "fldSimple")
}
_SINAIS = {f"{_W}tab": "\t", f"{_W}ptab": "\t", f"{_W}br": "\n", f"{_W}cr": "\n", f"{_W}noBreakHyphen": "-"}


def _filhos(elemento: Elemento, *nomes: str) -> Iterator[Elemento]:
    """Through content controls, links and tracked insertions."""
    for filho in elemento:
        if filho.tag in _INVOLUCROS:
            yield from _filhos(filho, *nomes)
        elif str(filho.tag).removeprefix(_W) in nomes:
            yield filho


def _propriedades(elemento: Elemento, grupo: str) -> dict[str, str]:
    itens = (item for achado in elemento.iterchildren(_W + grupo) for item in achado)
    return {str(item.tag).removeprefix(_W): item.get(f"{_W}val", "") for item in itens}


def _trecho(trecho: Elemento) -> str:
    texto = "".join(parte.text or "" if parte.tag == f"{_W}t" else _SINAIS.get(parte.tag, "") for parte in trecho)
    estilo = _propriedades(trecho, "rPr")
    texto = elevado(texto) if estilo.get("vertAlign") == "superscript" else texto
    return riscado(texto) if estilo.get("strike", "0") not in ("0", "false", "off") else texto


def _texto(paragrafo: Elemento) -> str:
    return "".join(map(_trecho, _filhos(paragrafo, "r"))).replace("~~~~", "")


def _quadro(tabela: Elemento) -> Quadro:
    quadro, acima = Quadro(), dict[int, Casa]()
    for i, linha in enumerate(_filhos(tabela, "tr")):
        j, quadro.altura = max(0, int(_propriedades(linha, "trPr").get("gridBefore", 0))), i + 1
        for celula in _filhos(linha, "tc"):
            estilo = _propriedades(celula, "tcPr")
            largura, casa = max(1, int(estilo.get("gridSpan", 1))), acima.get(j)
            if casa and estilo.get("vMerge", "restart") != "restart" and casa.linha + casa.altura == i:
                casa.altura += 1
            else:
                acima[j] = Casa(i, j, "\n".join(map(_texto, _filhos(celula, "p"))), largura=largura)
                quadro.casas.append(acima[j])
            j += largura
    return quadro


def _blocos(corpo: Elemento, titulos: set[str]) -> Iterator[Bloco]:
    """A table that holds another only lays out the page."""
    for elemento in _filhos(corpo, "p", "tbl"):
        if elemento.tag == f"{_W}p":
            yield Paragrafo(_texto(elemento), _propriedades(elemento, "pPr").get("pStyle") in titulos)
        elif elemento.find(f".//{_W}tbl") is None:
            yield _quadro(elemento)
        else:
            for celula in (celula for linha in _filhos(elemento, "tr") for celula in _filhos(linha, "tc")):
                yield from _blocos(celula, titulos)


def blocos_do_docx(conteudo: bytes) -> Iterator[Bloco]:
    limites.limitar(limites.abrir_zip(conteudo).getinfo("word/document.xml").file_size, limites.TAMANHO, "MB de texto")
    documento = docx.Document(io.BytesIO(conteudo))
    titulos = {estilo.style_id for estilo in documento.styles if re.match("Heading|Title|Título", estilo.name or "")}
    return _blocos(documento.element.body, titulos)
