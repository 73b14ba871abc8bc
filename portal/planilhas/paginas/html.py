"""A saved page. Only its own text is read: nothing that it links to is fetched."""

import re
from collections.abc import Iterator
from typing import Any

from lxml import etree

from portal.calculo.erros import Recusa
from portal.planilhas import limites
from portal.planilhas.paginas.montagem import Bloco, Casa, Paragrafo, Quadro, elevado, riscado
from portal.planilhas.paginas.numeracao import escrito

Elemento = Any
_IGNORADOS = {"head", "script", "style", "nav", "noscript", "template", "svg", "select", "iframe", "xml"}
_TITULOS = {"h1", "h2", "h3", "h4", "h5", "h6", "caption", "figcaption", "summary"}
_BLOCOS = {"p", "div", "li", "dt", "dd", "br", "tr", "td", "th", "section", "article", "blockquote", "header", "footer"}
_FORMATOS = {
    "1": "decimal", "a": "lowerLetter", "A": "upperLetter", "i": "lowerRoman", "I": "upperRoman", "decimal": "decimal",
    "lower-alpha": "lowerLetter", "lower-latin": "lowerLetter", "upper-roman": "upperRoman",
}  # fmt: skip
_OCULTO = re.compile(r"display\s*:\s*none|visibility\s*:\s*(hidden|collapse)", re.IGNORECASE)


def e_html(texto: str) -> bool:
    return texto.lstrip()[:1] == "<" and bool(re.search(r"<(html|body|table|!doctype html)\b", texto, re.IGNORECASE))


def _oculto(elemento: Elemento) -> bool:
    return "hidden" in elemento.attrib or bool(_OCULTO.search(elemento.get("style", "")))


def _ignorado(elemento: Elemento) -> bool:
    return elemento.tag in _IGNORADOS or elemento.get("role") == "navigation"


def _texto(elemento: Elemento) -> str:
    """What shows inside the element."""
    filhos = (("" if _ignorado(f) or _oculto(f) else _texto(f)) + (f.tail or "") for f in elemento)
    texto = (elemento.text or "") + "".join(filhos)
    if elemento.tag in ("s", "del", "strike") or "line-through" in elemento.get("style", ""):
        texto = riscado(texto)
    return elevado(texto) if elemento.tag == "sup" else f" {texto} " if elemento.tag in _BLOCOS else texto


def _extensao(celula: Elemento, atributo: str) -> int:
    return int(numero[1]) if (numero := re.match(r"\s*([0-9]{1,7})", celula.get(atributo, ""))) else 1


def _por_grupo(quadro: Quadro, linhas: list[Elemento], oculto: bool) -> None:
    """A `rowspan` ends with its group of rows, and 0 means all that are left."""
    fim, ocupadas = quadro.altura + len(linhas), dict[int, int]()
    for i, linha in enumerate(linhas, quadro.altura):
        if oculto or _oculto(linha):
            quadro.linhas_ocultas.add(i)
        j = 0
        for celula in linha.iter("td", "th"):
            while ocupadas.get(j, 0) > i:
                j += 1
            altura, largura = min(_extensao(celula, "rowspan") or fim, fim - i), _extensao(celula, "colspan") or 1
            limites.limitar(j + largura, limites.COLUNAS, "colunas")
            limites.limitar((i + 1) * (j + largura), limites.CELULAS, "células")
            quadro.casas.append(Casa(i, j, " ".join(_texto(celula).split()), altura, largura))
            if _oculto(celula):
                quadro.colunas_ocultas.add(j)
            ocupadas |= dict.fromkeys(range(j, j + largura), i + altura)
            j += largura
    quadro.altura = fim


def _quadro(tabela: Elemento) -> Quadro:
    quadro, grupos = Quadro(), dict[Elemento, list[Elemento]]()
    for linha in tabela.iter("tr"):
        grupos.setdefault(next(linha.iterancestors("thead", "tbody", "tfoot", "table")), []).append(linha)
    for grupo in sorted(grupos, key=lambda grupo: (grupo.tag == "tfoot") - (grupo.tag == "thead")):
        _por_grupo(quadro, grupos[grupo], any(map(_oculto, (grupo, *grupo.iterancestors()))))
    return quadro


def _pedacos(elemento: Elemento) -> Iterator[Bloco | str]:
    """Blocks, and runs of loose text. A table that holds another only lays out the page."""
    if _ignorado(elemento):
        return
    com_tabela = elemento.find(".//table") is not None
    if elemento.tag == "table" and not com_tabela:
        for legenda in elemento.iter("caption"):
            yield from _pedacos(legenda)
        yield _quadro(elemento)
    elif elemento.tag in _TITULOS and not com_tabela:
        yield Paragrafo(" ".join(_texto(elemento).split()), titulo=True)
    elif not com_tabela and next(elemento.iter(*_BLOCOS, *_TITULOS), None) is None:
        yield _texto(elemento)
    else:
        quebra = [Paragrafo("")] * (elemento.tag in _BLOCOS)
        yield from (*quebra, elemento.text or "")
        for filho in elemento:
            yield from _pedacos(filho)
            yield filho.tail or ""
        yield from quebra


def _numerar(lista: Elemento) -> None:
    """A browser draws the marks of an ordered list, which may be an act's incisos."""
    estilo = re.search(r"list-style(?:-type)?\s*:\s*([\w-]+)", lista.get("style", ""))
    formato = _FORMATOS.get(estilo[1] if estilo else lista.get("type", "1"))
    numero = _extensao(lista, "start")
    for item in lista.iterchildren("li") if formato else ():
        numero = _extensao(item, "value") if "value" in item.attrib else numero
        primeiro = item if (item.text or "").strip() or not len(item) or item[0].tag not in ("p", "div") else item[0]
        if not re.match(r"\s*(?:Art\b|§|\w{1,4} ?[-–.)] )", "".join(item.itertext())):
            primeiro.text = f"{escrito(numero, str(formato))}) {primeiro.text or ''}"
        numero += 1


def blocos_do_html(texto: str) -> list[Bloco]:
    leitor = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, no_network=True, huge_tree=True)
    # Pages go on past a stray closing tag, as browsers let them.
    raiz = etree.fromstring(re.sub(r"(?i)</(html|body)\s*>", "", texto).encode(), leitor)
    try:
        if raiz is None or leitor.error_log.filter_from_fatals():
            raise RecursionError
        for lista in raiz.iter("ol"):
            _numerar(lista)
        pedacos = [*_pedacos(raiz), Paragrafo("")]
    except RecursionError:
        raise Recusa("A página está danificada, ou tem marcas demais sem fechar. Copie a tabela e cole-a.") from None
    blocos: list[Bloco] = []
    soltos: list[str] = []
    for pedaco in pedacos:
        if isinstance(pedaco, str):
            soltos.append(pedaco)
        else:
            blocos += [Paragrafo(" ".join("".join(soltos).split())), pedaco]
            soltos = []
    return [bloco for bloco in blocos if isinstance(bloco, Quadro) or bloco.texto]
