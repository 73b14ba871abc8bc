"""What a DOCX holds beside its final text: tracked changes, comments, footnotes and what is not text."""

from collections.abc import Iterator

from portal.calculo.erros import Problema
from portal.calculo.texto import citar, enumerar
from portal.planilhas.paginas.estilos import Elemento, W

_ALTERACOES = {
    "inserções": ("ins", "cellIns"),
    "exclusões": ("del", "cellDel"),
    "trechos movidos": ("moveFrom", "moveTo"),
    "mudanças de numeração ou de células": ("numberingChange", "cellMerge"),
    "mudanças de formatação": ("rPrChange", "pPrChange"),
}
_EXTENSAO = "{http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing}extent"
_FIGURA = "{http://schemas.openxmlformats.org/drawingml/2006/picture}pic"
_FORMULA = "{http://schemas.openxmlformats.org/officeDocument/2006/math}oMath"
CENTIMETRO = 360_000


def texto_de(elemento: Elemento) -> str:
    paragrafos = list(elemento.iter(f"{W}p")) or [elemento]
    return " ".join("".join(t.text or "" for t in p.iter(f"{W}t", f"{W}delText")) for p in paragrafos).strip()


def alteracoes(partes: list[Elemento]) -> Iterator[Problema]:
    achadas = {
        nome: suas
        for nome, marcas in _ALTERACOES.items()
        if (suas := [x for parte in partes for x in parte.iter(*(W + marca for marca in marcas))])
    }
    if achadas:
        trecho = next(filter(None, (texto_de(x) for suas in achadas.values() for x in suas)), "")
        yield Problema(
            "",
            f"O arquivo tem alterações controladas ({enumerar(achadas)}){f', como em {citar(trecho)}' * bool(trecho)}. "
            "Foi lido como se todas estivessem aceitas. Aceite-as ou rejeite-as no Word e envie-o de novo.",
        )


def comentarios(raiz: Elemento) -> Iterator[Problema]:
    for n, comentario in enumerate(raiz.iter(f"{W}comment"), 1):
        yield Problema(f"comentário {n}", f"O arquivo tem um comentário de revisão: {citar(texto_de(comentario))}.")


def notas(raiz: Elemento) -> dict[str, str]:
    """Footnotes or endnotes, by id."""
    return {nota.get(f"{W}id"): texto_de(nota) for nota in raiz}


def _e_grande(desenho: Elemento) -> bool:
    """A logo is narrow, and a letterhead low."""
    extensao = desenho.find(f".//{_EXTENSAO}")
    largura, altura = (0, 0) if extensao is None else (int(extensao.get(eixo, 0)) for eixo in ("cx", "cy"))
    return largura > 8 * CENTIMETRO and altura > 3.5 * CENTIMETRO and desenho.find(f".//{_FIGURA}") is not None


def nao_lidos(corpo: Elemento) -> Iterator[Problema]:
    if any(map(_e_grande, corpo.iter(f"{W}drawing"))):
        yield Problema(
            "", "Há uma imagem que não foi lida. Se a tabela é uma imagem, envie-a em planilha, ou digite-a."
        )
    if next(corpo.iter(f"{W}object", f"{W}altChunk"), None) is not None:
        yield Problema(
            "", "Há um objeto incorporado, como uma planilha, que não foi lido. Cole-o como tabela ou texto."
        )
    if next(corpo.iter(_FORMULA), None) is not None:
        yield Problema("", "Há uma fórmula do editor de equações, que não foi lida. Digite-a como texto.")
