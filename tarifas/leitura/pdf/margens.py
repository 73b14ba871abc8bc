"""Running headers, footers and signatures, which say nothing about the tariffs."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from portal.calculo.texto import dobrar
from tarifas.leitura.pdf.letras import PRECO, Linha, linhas_de
from tarifas.leitura.pdf.paginas import Pagina

MARGEM = 0.13  # of the page's height
_NUMERADA = re.compile(r"\b(pagina|pag|pg|folha|fls?)\b\.? ?\d+|(^| )\d{1,3} ?(/|de) ?\d{1,3}$|^\W*\d{1,3}\W*$")
_ENDERECO = re.compile(r"https?://|www\.|\bcep:? ?\d|\b(telefones?|fone|tel)\b")
_CONTEUDO = re.compile(
    r"\d,\d|\$|%|\bm3|\b(icms|pis|cofins|cascata|independente|faixas?)\b|^(anexo|tabela|segmento|categoria|classe|art)\b"
    r"|^\W*\.{3}\W*$|^§"
)
_CARIMBO = re.compile(
    r"(este )?(documento )?(foi )?assinado (eletronicamente|digitalmente|de forma digital)|a autenticidade d[eo]"
    r"|referencia: processo|este texto nao substitui|para (verificar|conferir) (as assinaturas|a autenticidade)"
)
_CARGO = re.compile(r"(diretora?|presidente|conselheir[oa]|superintendente|secretari[oa]|prefeit[oa])\b[^\d.:;]{0,60}")
_NOME = re.compile(r"[A-ZÀ-Ý][^\W\d]+( (d[aeo]s?|e|[A-ZÀ-Ý][^\W\d]*\.?)){1,7}")
_LOCAL_E_DATA = re.compile(r"[a-z /-]{3,40}, (em )?\d{1,2}o? de [a-z]+ de \d{4}\.?")


def _soltas(pagina: Pagina) -> list[Linha | None]:
    """The page's lines, with None for those of a ruled table of prices. A letterhead may be ruled too."""
    linhas = linhas_de(pagina.letras)
    tabelas = [m for m in pagina.malhas if any(PRECO.search(x.texto) and m.fecha(x.meio) for x in linhas)]
    return [None if any(malha.fecha(linha.meio) for malha in tabelas) else linha for linha in linhas]


def _na_margem(pagina: Pagina, linha: Linha) -> bool:
    no_corpo = MARGEM < linha.meio / pagina.altura < 1 - MARGEM
    return not (no_corpo or _CONTEUDO.search(re.sub(r"https?://\S+", "", dobrar(linha.texto))))


def _na_frase(anterior: Linha | None, linha: Linha) -> bool:
    """Whether it goes on with the sentence of the line above."""
    if not anterior or anterior is linha or linha.topo - anterior.base > linha.base - linha.topo:
        return False
    return not anterior.texto.endswith(".") and (linha.texto[0].islower() or linha.texto.endswith((".", ";", ":")))


def _assinaturas(linhas: list[Linha]) -> Iterator[Linha]:
    """An electronic stamp to the end of its paragraph, a name over an office, and the place and date."""
    no_carimbo = False
    for anterior, linha in pairwise([*linhas[:1], *linhas]):
        texto = dobrar(linha.texto)
        colada = linha.topo - anterior.base < 0.7 * (linha.base - linha.topo) and not _CONTEUDO.search(texto)
        no_carimbo = bool(_CARIMBO.match(texto)) or (no_carimbo and colada)
        if no_carimbo or (_LOCAL_E_DATA.fullmatch(texto) and not _na_frase(anterior, linha)):
            yield linha
        elif _CARGO.fullmatch(texto) and _NOME.fullmatch(anterior.texto):
            yield from (anterior, linha)


def _correntes(pagina: Pagina, linhas: list[Linha | None], repetidas: set[str]) -> Iterator[Linha]:
    """From each edge inwards, as far as the first line that is the page's own."""
    em_frases = [linha for anterior, linha in pairwise(linhas) if linha and _na_frase(anterior, linha)]
    for sentido in (linhas, linhas[::-1]):
        for linha in sentido:
            if not linha or not _na_margem(pagina, linha):
                break
            texto = dobrar(linha.texto)
            do_ato = linha.texto.endswith((".", ";", ":")) and (linha in em_frases or linha.texto[0].islower())
            if texto not in repetidas and (do_ato or not (_NUMERADA.search(texto) or _ENDERECO.search(texto))):
                break
            yield linha


def limpar_margens(paginas: list[Pagina]) -> list[str]:
    """Returns the lines left out. One is a running line when half the pages, and two at least, have it in a margin."""
    retiradas: list[str] = []
    lidas = [(pagina, _soltas(pagina)) for pagina in paginas]
    vezes = Counter(t for p, linhas in lidas for t in {dobrar(x.texto) for x in linhas if x and _na_margem(p, x)})
    repetidas = {texto for texto, n in vezes.items() if n >= max(2, len(paginas) // 2)}
    for pagina, linhas in lidas:
        fora = [*_correntes(pagina, linhas, repetidas), *_assinaturas(list(filter(None, linhas)))]
        ordens = {letra["ordem"] for linha in fora for letra in linha.letras}
        pagina.letras = [letra for letra in pagina.letras if letra["ordem"] not in ordens]
        retiradas += [linha.texto for linha in linhas if linha and linha.letras[0]["ordem"] in ordens]
    return retiradas
