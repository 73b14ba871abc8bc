"""Lines back into paragraphs, whatever wrapped or hyphenated them."""

import re
from dataclasses import dataclass

from tarifas.calculo.dispositivos.marcas import ARTIGO, PARAGRAFO
from tarifas.leitura.ato import formas
from tarifas.leitura.ato.epigrafe import ler_epigrafe
from tarifas.leitura.ato.fecho import e_nome
from tarifas.leitura.ato.linhas import Linha

_ABREVIATURA = re.compile(r"(?i)(?:\b(?:arts?|n[º°]?|inc|sra?|dra?|av|fls?)\.)$")
_LIGACAO = re.compile(r"(?:[,–-]|\b(?:d[aeo]s?|n[ao]s?|[ao]s?|em|pel[ao]s?|para|com|por|que|n[º°]\.?|R\$))$")
_ROTULO = re.compile(r"[A-ZÀ-Ý][a-zà-ÿ]{2,}(?: [A-ZÀ-Ý][a-zà-ÿ]+)?")
_COMPOSTA = re.compile(
    r"(?:\w+-(?:se|l[oa]s?|lhes?|feira|geral|presidente|base|teto|financeir[oa]s?|hora)|(?:pós|pré|pró|ex|vice)-\w+)"
)


@dataclass
class Paragrafo:
    texto: str
    linhas: list[Linha]

    @property
    def local(self) -> str:
        return self.linhas[0].local

    @property
    def de_tabela(self) -> bool:
        return self.linhas[0].de_tabela


def _emendar(antes: str, depois: str, compostas: set[str]) -> str:
    """A hyphen that ends a line stays where the word is a compound, or is so written elsewhere in the act."""
    if not (cortada := re.search(r"(\w+)-$", antes[-60:])) or not (resto := re.match(r"\w+", depois)):
        return f"{antes} {depois}"
    palavra, letras = f"{cortada[1]}-{resto[0]}".lower(), cortada[1] + resto[0]
    silabas = letras.isalpha() and (resto[0].islower() or (letras.isupper() and len(resto[0]) > 2))
    return (antes[:-1] if silabas and palavra not in compostas and not _COMPOSTA.fullmatch(palavra) else antes) + depois


def _abre(linha: Linha, anterior: str) -> bool:
    """Whether it opens a part of the act, though the line before has no full stop."""
    texto, pendente = linha.texto, bool(_LIGACAO.search(anterior[-10:]))
    if formas.CONSIDERANDO.match(texto):
        return texto[0].isupper() or linha.apartada
    if formas.nivel(texto) in (ARTIGO, PARAGRAFO):
        return not formas.REMISSAO.match(texto) or (linha.apartada and not pendente)
    if formas.e_dispositivo(texto):
        return not pendente or anterior.endswith(",") or linha.apartada
    if pendente and not (linha.apartada and anterior.endswith(",")):
        return bool(formas.VERBO.match(texto))
    de_abertura = (formas.AUTORIDADE, formas.DIARIO, formas.REPUBLICACAO, formas.ERRATA, formas.VERBO)
    return not (texto[0].islower() or texto[0].isdigit()) and (
        linha.apartada
        or formas.e_anexo(texto)
        or any(forma.match(texto) for forma in de_abertura)
        or bool(ler_epigrafe(texto) and (texto[:5].isupper() or anterior.isupper()))
    )


def _continua(paragrafo: Paragrafo, linha: Linha) -> bool:
    anterior, texto = paragrafo.texto, linha.texto
    anterior = anterior if len(anterior) < 400 else f"_ {anterior[-200:]}"  # no heading is so long
    if paragrafo.de_tabela or linha.de_tabela:
        return False
    if _ABREVIATURA.search(anterior[-10:]) and texto[0].isdigit():
        return True
    if anterior.endswith(("S.A.", "S/A.", "Ltda.")) and texto[0] in "-–—(":
        return True
    if epigrafe := ler_epigrafe(anterior):
        return not epigrafe.data and bool(ler_epigrafe(f"{anterior} {texto}"))
    if len(anterior) < 60 and ler_epigrafe(f"{anterior} {texto}") and not ler_epigrafe(texto):
        return True
    if formas.FECHADA.search(anterior[-20:]):
        remissao = formas.REMISSAO.match(texto) and not linha.apartada and " " in texto.partition(" ")[2]
        no_meio = anterior.endswith(".") or (anterior.endswith((", e", ", ou")) and not linha.apartada)
        corrida = no_meio and texto[0].islower() and not formas.CONSIDERANDO.match(texto)
        return bool(remissao) or (corrida and not _abre(linha, anterior))
    if formas.e_anexo(anterior) or formas.e_divisao(anterior) or formas.VERBO.fullmatch(anterior):
        return texto[0].islower() and not _abre(linha, anterior)
    if formas.LOCAL_E_DATA.fullmatch(anterior) and not formas.e_dispositivo(anterior) and len(anterior) < 60:
        return False
    if (
        (e_nome(anterior) or _ROTULO.fullmatch(anterior))
        and not texto[0].islower()
        and not _LIGACAO.search(anterior.lower())
    ):
        return False
    if formas.CARGO.fullmatch(anterior) or re.search(r"(?:^|\. )\(.*\)$", anterior):
        return texto[0].islower()
    return not _abre(linha, anterior)


def paragrafos_de(linhas: list[Linha]) -> list[Paragrafo]:
    compostas = {x.lower() for linha in linhas for x in re.findall(r"\b\w+-\w+", linha.texto)}
    paragrafos: list[Paragrafo] = []
    for linha in linhas:
        if paragrafos and _continua(paragrafos[-1], linha):
            paragrafos[-1].texto = _emendar(paragrafos[-1].texto, linha.texto, compostas)
            paragrafos[-1].linhas.append(linha)
        else:
            paragrafos.append(Paragrafo(linha.texto, [linha]))
    return paragrafos
