"""One text from several: a chapter for each concession, then the revocations and the start of vigência, once."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from portal.calculo.texto import dobrar
from tarifas.calculo.dispositivos import Dispositivo, ler_dispositivos
from tarifas.calculo.dispositivos.marcas import de_romano, em_romano

_VIGOR = re.compile(r"est[ae] [\w ]{1,40} entra(?:ra)? em vigor")
_REVOGACAO = re.compile(r"revogam?-se|ficam? revogad")
_DE_OUTRO = r"(?!(?:,? (?:§+ ?\d+º?|inciso \w+|alínea \S+|caput|parágrafo único|[IVX]+\b))*+,? d[ao]s? (?!presente))"
_ARTIGOS = re.compile(rf"\b(?:arts?\.|artigos?) \d+º?+(?:(?:, | e | a )\d+º?+)*+{_DE_OUTRO}")
_ANEXOS = re.compile(rf"\b(?i:anexos?) (?:\d+|[IVX]+)\b(?:(?:, | e | a )(?:\d+|[IVX]+)\b)*+{_DE_OUTRO}")

Bloco = list[Dispositivo]
"""An article with all that hangs from it, or a heading."""


@dataclass(frozen=True)
class Texto:
    concessao: str
    dispositivos: Sequence[Dispositivo]
    anexos_antes: int
    """How many of the act's annexes come before this concession's."""


def _blocos(dispositivos: Sequence[Dispositivo]) -> tuple[list[Bloco], Sequence[Dispositivo]]:
    """Those of the body, and what follows the first annex that has articles of its own."""
    blocos: list[Bloco] = []
    for n, dispositivo in enumerate(dispositivos):
        if dispositivo.nivel < 0 and dobrar(dispositivo.marca).startswith("anexo"):
            return blocos, dispositivos[n:]
        if dispositivo.nivel <= 0:
            blocos.append([])
        blocos[-1].append(dispositivo)
    return blocos, ()


def _diz(molde: re.Pattern[str], bloco: Bloco) -> bool:
    return bloco[0].nivel == 0 and bool(molde.match(dobrar(bloco[0].texto)))


def _so_vigor(bloco: Bloco) -> bool:
    return len(bloco) == 1 and _diz(_VIGOR, bloco)


def sem_o_vigor(dispositivos: Sequence[Dispositivo]) -> tuple[Dispositivo, ...]:
    """A further concession's text as it goes into the act, which states its own start."""
    blocos, anexos = _blocos(dispositivos)
    return (*(d for bloco in blocos if not _so_vigor(bloco) for d in bloco), *anexos)


def _ordinal(numero: int) -> str:
    return f"{numero}º" if numero < 10 else str(numero)


def _citacoes(anexos_antes: int, artigos: dict[str, int]) -> Callable[[str], str]:
    """It renumbers a text's citations of its own articles and annexes. Quoted provisions, on later lines, stay."""

    def artigo(numero: re.Match[str]) -> str:
        return _ordinal(artigos[numero[1]]) if numero[1] in artigos else numero[0]

    def anexo(numero: re.Match[str]) -> str:
        if numero[0].isdigit():
            return str(int(numero[0]) + anexos_antes)
        return em_romano(de_romano(numero[0]) + anexos_antes)

    def trocar(texto: str) -> str:
        linha, quebra, citado = texto.partition("\n")
        linha = _ARTIGOS.sub(lambda citacao: re.sub(r"(\d+)º?", artigo, citacao[0]), linha)
        return _ANEXOS.sub(lambda citacao: re.sub(r"\b(?:\d+|[IVX]+)\b", anexo, citacao[0]), linha) + quebra + citado

    return trocar


def _secoes(textos: Sequence[Texto]) -> list[tuple[str, list[tuple[int, Bloco]]]]:
    """Each heading with its blocks, and the index of the text that each came from."""
    todos = [(n, bloco) for n, texto in enumerate(textos) for bloco in _blocos(texto.dispositivos)[0]]
    vigor = [par for par in todos if _so_vigor(par[1])]
    revogacoes = [par for par in todos if _diz(_REVOGACAO, par[1])]
    distintas = {tuple(d.texto for d in bloco): (n, bloco) for n, bloco in revogacoes}
    proprios = [par for par in todos if par not in vigor and par not in revogacoes]
    secoes = [(texto.concessao, [par for par in proprios if par[0] == n]) for n, texto in enumerate(textos)]
    finais = [*distintas.values(), *vigor[:1]]
    if not any(blocos for _, blocos in secoes[1:]):
        return [("", secoes[0][1] + finais)]
    return [secao for secao in (*secoes, ("Disposições finais", finais)) if secao[1]]


def _linhas(textos: Sequence[Texto]) -> Iterator[str]:
    secoes = _secoes(textos)
    artigos = [(n, bloco) for _, blocos in secoes for n, bloco in blocos if bloco[0].nivel == 0]
    numeros = {id(bloco): numero for numero, (_, bloco) in enumerate(artigos, 1)}
    trocas = [
        _citacoes(
            t.anexos_antes, {re.sub(r"Art\. |[º.]", "", b[0].marca): numeros[id(b)] for m, b in artigos if m == n}
        )
        for n, t in enumerate(textos)
    ]
    for ordem, (titulo, blocos) in enumerate(secoes, 1):
        if titulo:
            tem_capitulos = any(bloco[0].nivel < 0 for _, todos in secoes for _, bloco in todos)
            yield f"{'TÍTULO' if tem_capitulos else 'CAPÍTULO'} {em_romano(ordem)}\n{titulo.upper()}"
        for n, bloco in blocos:
            for d in bloco:
                numero = numeros[id(bloco)] if d.nivel == 0 else 0
                marca = f"Art. {_ordinal(numero)}{'.' * (numero > 9)}" if numero else d.marca
                yield str(d.com(marca=marca, texto=trocas[n](d.texto)))
    for texto in textos:
        trocar = _citacoes(texto.anexos_antes, {})
        yield from (str(d.com(marca=trocar(d.marca), texto=trocar(d.texto))) for d in _blocos(texto.dispositivos)[1])


def reunir(textos: Sequence[Texto]) -> tuple[Dispositivo, ...]:
    """With nothing drafted for the further concessions, the first text is the act's, as it was typed."""
    if not any(sem_o_vigor(texto.dispositivos) for texto in textos[1:]):
        return tuple(textos[0].dispositivos)
    return ler_dispositivos("\n".join(_linhas(textos)))
