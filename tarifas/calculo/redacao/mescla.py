"""A new composition, put into a text that staff have edited.

A piece still as composed gives way to the new one. In those that staff wrote, only figures and dates change.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from difflib import get_close_matches

from portal.calculo.datas import formatar_data, ler_data, por_extenso
from tarifas.calculo.redacao import Minuta
from tarifas.calculo.redacao.blocos import Bloco, blocos, montar
from tarifas.calculo.redacao.extenso import com_valor, valor_em
from tarifas.calculo.redacao.passageiros import e_fecho, revoga
from tarifas.calculo.redacao.trechos import MES, molde, trechos, trocar
from tarifas.calculo.redacao.valores import de_outra_coisa

_FIGURAS = ("percentual", "quantia", "decimal")
_MOVEIS = (*_FIGURAS, "data", "periodo", "mes", "ano", "lacuna", "documento")


def _sucessores(antigos: Sequence[str], novos: Sequence[str]) -> dict[str, str]:
    """Of each old piece: itself, the new one that differs from it in figures alone, or else the nearest."""
    pares = {antigo: antigo for antigo in antigos if antigo in novos}
    for corte in (1, 0.75):
        for antigo in (antigo for antigo in antigos if antigo not in pares):
            livres = {molde(novo): novo for novo in reversed(novos) if novo not in pares.values()}
            if proximos := get_close_matches(molde(antigo), livres, 1, corte):
                pares[antigo] = livres[proximos[0]]
    return pares


def _pares(antigo: str, novo: str) -> Iterator[tuple[str, str]]:
    for linha, nova in _sucessores(antigo.splitlines(), novo.splitlines()).items():
        for de, para in zip(trechos(linha), trechos(nova), strict=True) if molde(linha) == molde(nova) else ():
            if de.lastgroup in (*_MOVEIS, "norma"):
                yield de[0], para[0]
            if de.lastgroup == para.lastgroup == "periodo":
                yield from zip(re.findall(MES, de[0], re.I), re.findall(MES, para[0], re.I), strict=True)
            if de.lastgroup == para.lastgroup == "data" and de[0] != para[0]:
                yield from ((f(ler_data(de[0])), f(ler_data(para[0]))) for f in (formatar_data, por_extenso))


def trocas_entre(antigos: Sequence[str], novos: Sequence[str]) -> dict[str, str]:
    """What each passage became, if it became one thing only."""
    pares = {par for antigo, novo in _sucessores(antigos, novos).items() for par in _pares(antigo, novo)}
    return {de: para for de, para in pares if sum(outro == de for outro, _ in pares) == 1}


def _atualizar(texto: str, trocas: Mapping[str, str]) -> str:
    """A figure follows whether or not staff spelt it out. A citation follows only in a revocation."""
    figuras = {
        ("%" in de, valor_em(de)): valor_em(para)
        for de, para in trocas.items()
        if de != para and trechos(de, *_FIGURAS) and trechos(para, *_FIGURAS)
    }

    def troca(trecho: re.Match[str]) -> str:
        if trecho.lastgroup in _FIGURAS and de_outra_coisa(trecho):
            return trecho[0]
        if trecho.lastgroup in _FIGURAS and trecho[0] not in trocas and "," in trecho[0]:
            valor = figuras.get(("%" in trecho[0], valor_em(trecho[0])))
            return trecho[0] if valor is None else com_valor(trecho[0], valor)
        return trecho[0] if trecho.lastgroup == "norma" and not revoga(texto) else trocas.get(trecho[0], trecho[0])

    return trocar(texto, troca)


def _mesclar(
    atuais: Sequence[str], antigos: Sequence[str], novos: Sequence[str], mudar: Callable[[str], str]
) -> list[str]:
    pares, posicao = _sucessores(antigos, novos), 0
    editados = _sucessores([a for a in antigos if a not in atuais], [a for a in atuais if a not in antigos])
    lugares = {pares[antigo]: mudar(editado) for antigo, editado in editados.items() if antigo in pares}
    partes = [parte for atual in atuais if (parte := pares.get(atual, "") if atual in antigos else mudar(atual))]
    for novo in novos:
        ja_revoga = revoga(novo) and any(revoga(atual) for atual in atuais if atual not in antigos)
        if novo not in partes and novo not in pares.values() and not ja_revoga:
            partes.insert(posicao, novo)
        posicao = partes.index(lugar) + 1 if (lugar := lugares.get(novo, novo)) in partes else posicao
    return partes


def mesclar_artigos(atual: str, antigo: str, novo: str, trocas: Mapping[str, str] | None = None) -> str:
    atuais, antigos, novos = ([bloco.corpo for bloco in blocos(texto)] for texto in (atual, antigo, novo))
    certas = trocas_entre(antigos, novos) if trocas is None else trocas
    titulos = {_atualizar(b.corpo, t) for b in blocos(atual) + blocos(novo) if not b.artigo for t in ({}, certas)}
    partes = _mesclar(atuais, antigos, novos, lambda texto: _atualizar(texto, certas))
    marcas = [bloco.marca for bloco in blocos(atual)]
    if len(marcas) != len(partes):
        return montar(Bloco(parte, artigo=parte not in titulos) for parte in partes)
    return montar((Bloco(p, marca, bool(marca)) for p, marca in zip(partes, marcas, strict=True)), renumerar=False)


def adiar_fecho(artigos: str, de: date, para: date) -> str:
    """The article that gives the vigência takes the new day, if it gave the old."""
    trocas = {formato(de): formato(para) for formato in (por_extenso, formatar_data)}
    partes = (b._replace(corpo=_atualizar(b.corpo, trocas)) if e_fecho(b) else b for b in blocos(artigos))
    return montar(partes, renumerar=False)


def _pecas(minuta: Minuta) -> list[str]:
    artigos = (bloco.corpo for bloco in blocos(minuta.artigos))
    return [minuta.ementa, minuta.preambulo, *minuta.considerandos, *artigos, *minuta.anexos]


def mesclar(atual: Minuta, antiga: Minuta, nova: Minuta) -> Minuta:
    trocas = trocas_entre(_pecas(antiga), _pecas(nova))

    def seguir(texto: str, antigo: str, novo: str) -> str:
        return novo if texto == antigo else _atualizar(texto, trocas)

    anexos = dict(zip(antiga.anexos, nova.anexos, strict=False))
    considerandos = (atual.considerandos, antiga.considerandos, nova.considerandos)
    return Minuta(
        **{n: seguir(*(getattr(m, n) for m in (atual, antiga, nova))) for n in ("ementa", "preambulo", "signatario")},
        considerandos=tuple(_mesclar(*considerandos, lambda texto: _atualizar(texto, trocas))),
        artigos=mesclar_artigos(atual.artigos, antiga.artigos, nova.artigos, trocas),
        anexos=tuple(anexos.get(titulo, titulo) for titulo in atual.anexos),
    )


def moveis(minuta: Minuta) -> list[str]:
    """Its figures and dates."""
    return [trecho[0] for peca in _pecas(minuta) for trecho in trechos(peca, *_MOVEIS) if trecho.lastgroup != "lacuna"]
