"""The acts that the articles revoke."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from portal.calculo.texto import dobrar
from tarifas.calculo.dispositivos import Dispositivo, sem_citacoes
from tarifas.calculo.dizeres.citacoes import Citacao, citacoes

_VERBO = re.compile(
    r"(?<!nao )(?<!nao se )(?<!que )\b(?:revoga(?:m|r|ndo)?(?:-se)?\b"
    r"|(?:(?:fica|ficam|ficara|ficarao|ficando|e|sao) (?:\w+ )?|^|, )revogad[ao]s?\b(?! pel[ao]))"
)
_OUTRA_ORACAO = re.compile(
    r"\b(?:que|mante\w+|mantid\w+|permanec\w+|exceto|salvo|excecao|ressalvad\w+|alter\w+|observad\w+|conforme|"
    r"restabelec\w+|aplica\w*-se|prejuizo)\b"
)
_PAUSA = re.compile(r";|, e (?=[ao]s? )|bem como|em especial|especialmente|notadamente")
_OBJETO = re.compile(r"(?:^|[:,;]|\be|\b[ao]s?|especial|especialmente|integralmente)\s*$")
_FIM_DA_FRASE = re.compile(r"(?<!\bart)(?<!\barts)(?<!\bn)\. (?=[a-z])")
_TABELAS = re.compile(r"\b(?:anexos?|tabelas?|tarifas|disposicoes)\b(?!.*\b(?:arts?|artigos?)\b).* d[ao]s? $")


class Revogado(NamedTuple):
    citacao: Citacao
    dispositivo: str
    inteiro: bool
    """Otherwise its tables alone, which may be recorded as a revocation and need not be."""


def _objetos(texto: str, desde: int) -> Iterator[tuple[Citacao, bool]]:
    """The acts cited after the verb, less those of another clause and those that lose only an article."""
    alheia, inteiro, tabelas = False, False, False
    for citacao in (c for c in citacoes(texto) if c.inicio >= desde):
        antes, desde = texto[desde : citacao.inicio], citacao.fim
        if _FIM_DA_FRASE.search(antes):
            return
        if antes:  # empty between the numbers of one list
            *outras, oracao = _PAUSA.split(antes)
            alheia = (alheia and not outras) or bool(_OUTRA_ORACAO.search(oracao))
            inteiro = bool(_OBJETO.search(oracao)) and not re.search("parcialmente|em parte", antes)
            tabelas = bool(_TABELAS.search(oracao))
        if not alheia and (inteiro or tabelas):
            yield citacao, inteiro


def _no_texto(texto: str) -> Iterator[tuple[Citacao, bool]]:
    for verbo in _VERBO.finditer(texto):
        if "parcialmente" in verbo[0]:
            continue
        sujeito = _FIM_DA_FRASE.split(texto[: verbo.start()])[-1]
        if not (objetos := list(_objetos(texto, verbo.end()))) and re.match(r"(?:fica\w*|e|sao) ", verbo[0]):
            e_sujeito = not re.match(r" (?:[ao]s?) ", texto[verbo.end() :])  # “A Portaria nº 1 fica revogada”
            objetos = list(_objetos(f" {sujeito}", 0)) if e_sujeito else []
        yield from objetos


def revogados(dispositivos: Sequence[Dispositivo]) -> list[Revogado]:
    """An inciso is read after the words that open its list."""
    achados: dict[tuple[str, int, str], Revogado] = {}
    aberturas: dict[int, str] = {}
    for dispositivo in sem_citacoes(dispositivos):
        aberturas = {nivel: texto for nivel, texto in aberturas.items() if nivel < dispositivo.nivel}
        texto = dobrar(dispositivo.texto)
        frase = " ".join([*(aberturas.values() if dispositivo.nivel > 1 else ()), texto])
        for citacao, inteiro in _no_texto(frase):
            chave = (citacao.especie, citacao.numero, citacao.ano)
            if chave not in achados or inteiro > achados[chave].inteiro:
                achados[chave] = Revogado(citacao, dispositivo.caminho, inteiro)
        if texto.endswith(":"):
            aberturas[dispositivo.nivel] = texto
    return list(achados.values())
