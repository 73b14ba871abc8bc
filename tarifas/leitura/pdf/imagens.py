"""The pictures that may be tables."""

from collections import Counter

from portal.calculo.erros import Problema
from tarifas.leitura.pdf.letras import Objeto, centro
from tarifas.leitura.pdf.margens import MARGEM
from tarifas.leitura.pdf.paginas import Pagina

DIGITALIZADA = "É uma imagem digitalizada e não foi lida."
COM_IMAGEM = (
    "Há uma imagem que não foi lida. Se a tabela é uma imagem, envie-a em planilha ou em PDF com texto, ou digite-a."
)


def _esconde_algo(pagina: Pagina, imagem: Objeto) -> bool:
    """A logo is narrow or in a margin, and a background has the page's text over it."""
    sobre = sum(
        imagem["x0"] < x < imagem["x1"] and imagem["top"] < y < imagem["bottom"]
        for x, y in (centro(letra) for letra in pagina.letras if letra["text"].strip() and not letra["giro"])
    )
    no_corpo = MARGEM < centro(imagem)[1] / pagina.altura < 1 - MARGEM / 2
    return no_corpo and imagem["width"] > pagina.largura / 5 and sobre < 100


def nao_lidas(paginas: list[Pagina]) -> list[Problema]:
    """A picture that several pages share is their letterhead. A table may come sliced into strips."""
    vezes = Counter(origem for pagina in paginas for origem in {imagem["origem"] for imagem in pagina.imagens})
    problemas = []
    for pagina in paginas:
        escrita = any(letra["text"].strip() for letra in pagina.letras)
        proprias = [imagem for imagem in pagina.imagens if vezes[imagem["origem"]] == 1 or not escrita]
        area = sum(imagem["width"] * imagem["height"] for imagem in proprias if _esconde_algo(pagina, imagem))
        if area > 0.02 * pagina.largura * pagina.altura:
            problemas.append(Problema(f"página {pagina.numero}", COM_IMAGEM if escrita else DIGITALIZADA))
    return problemas
