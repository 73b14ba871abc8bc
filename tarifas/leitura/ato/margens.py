"""The page furniture and signature stamps that come along when an act is copied as text."""

import re
from collections import Counter
from collections.abc import Iterator

from portal.calculo.texto import dobrar
from tarifas.leitura.ato import formas
from tarifas.leitura.ato.epigrafe import ler_epigrafe
from tarifas.leitura.ato.linhas import Linha

_PAGINA = re.compile(
    r"(?:.{0,100}\W)?(?:pagina|pag\.|pg\.|folha|fls?\.) ?\d+(?: ?(?:de|/) ?\d+)?\W*"
    r"|[- ]*\d{1,2}(?: ?(?:/|de) ?\d{1,3})?[- ]*"
    r"|https?://\S+ \d+/\d+|\d\d/\d\d/\d{4},? \d\d:\d\d .*|referencia: processo .*"
)
_CARIMBO = re.compile(
    r"(?:logotipo )?(?:este )?(?:documento )?(?:foi )?assinado (?:eletronicamente|digitalmente|de forma digital)"
    r"|(?:qrcode assinatura )?a autenticidade d(?:o|este) documento"
    r"|para (?:verificar|conferir) (?:as assinaturas|a autent)"
)
LINHAS_DO_CARIMBO, LINHAS_DA_MARGEM = 4, 3


def _carimbos(linhas: list[Linha]) -> Iterator[Linha]:
    for n, linha in enumerate(linhas):
        for seguinte in linhas[n : n + LINHAS_DO_CARIMBO] if _CARIMBO.match(dobrar(linha.texto[:100])) else ():
            if seguinte is not linha and (seguinte.apartada or seguinte.de_tabela or formas.e_anexo(seguinte.texto)):
                break
            yield seguinte
            if seguinte.texto.endswith("."):
                break


def _correntes(linhas: list[Linha], numeradas: set[Linha]) -> Iterator[Linha]:
    """Those repeated beside a page's break or number, and the letterhead where it comes again."""
    quebras = [n for n, linha in enumerate(linhas) if linha.na_quebra or linha in numeradas]
    quebras += [0, len(linhas)] * bool(quebras)
    perto = {x for n in quebras for x in linhas[max(0, n - LINHAS_DA_MARGEM) : n + LINHAS_DA_MARGEM + 1]}
    vezes = Counter(linha.texto for linha in perto)
    topo = next((n for n, linha in enumerate(linhas[:12]) if ler_epigrafe(linha.texto)), 0)
    timbre = {linha.texto for linha in linhas[:topo]}
    for linha in linhas[topo + 1 :]:
        corrente = linha.texto in timbre or (linha in perto and vezes[linha.texto] > 1 and linha.texto.count(" ") > 1)
        if corrente and not (
            formas.FECHADA.search(linha.texto)
            or formas.e_dispositivo(linha.texto)
            or formas.e_anexo(linha.texto)
            or ler_epigrafe(linha.texto)
            or re.search(r"(?i)\d,\d|\$|segmento|tabela|tarifa|categoria", linha.texto)
        ):
            yield linha


def de_margem(linhas: list[Linha]) -> set[Linha]:
    prosa = [x for x in linhas if not x.de_tabela or re.search(r"https?:|SEI\b|(?i:p[áa]gina|pg\.) \d", x.texto)]
    numeradas = {
        linha
        for linha in prosa
        if len(linha.texto) < 250
        and _PAGINA.fullmatch(dobrar(linha.texto))
        and not (
            linha.texto.endswith((".", ",", ";"))
            or re.search(r"\d,\d", linha.texto)
            or formas.DIARIO.match(linha.texto)
        )
        and not (formas.e_artigo(linha.texto) or formas.CONSIDERANDO.match(linha.texto))
    }
    return {*numeradas, *_carimbos(linhas), *(x for x in _correntes(linhas, numeradas) if not x.de_tabela)}
