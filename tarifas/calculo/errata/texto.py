"""Provisions changed, added, dropped and renumbered."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import Literal

from portal.calculo.modelo import Modelo
from tarifas.calculo.dispositivos import TITULO, Dispositivo, reler

SEMELHANCA_MINIMA = 0.6
Trecho = tuple[str, bool]
"""A run of words, and whether it changed."""


class DispositivoAlterado(Modelo):
    tipo: Literal["alterado", "incluido", "excluido", "renumerado"]
    dispositivo: str
    dispositivo_anterior: str | None
    antes: str | None
    depois: str | None


def _parear(antes: Sequence[Dispositivo], depois: Sequence[Dispositivo]) -> dict[int, int]:
    """New index to old index: by likeness of wording, best first, and what is left by position in the act."""
    candidatos = []
    for j, novo in enumerate(depois):
        medidor = SequenceMatcher(None, b=novo.texto.split(), autojunk=False)
        for i, velho in enumerate(antes):
            if (velho.nivel == TITULO) != (novo.nivel == TITULO):
                continue
            medidor.set_seq1(velho.texto.split())
            mesmo_lugar = velho.caminho == novo.caminho
            nota = medidor.ratio() if mesmo_lugar or medidor.quick_ratio() >= SEMELHANCA_MINIMA else 0
            if nota >= SEMELHANCA_MINIMA or mesmo_lugar:
                candidatos.append((-nota, not mesmo_lugar, abs(i - j), i, j))
    pares: dict[int, int] = {}
    usados: set[int] = set()
    for *_, i, j in sorted(candidatos):
        if j not in pares and i not in usados:
            pares[j] = i
            usados.add(i)
    return pares


def _mudanca(velho: Dispositivo | None, novo: Dispositivo | None) -> DispositivoAlterado:
    atual = novo or velho
    assert atual
    return DispositivoAlterado(
        tipo="incluido"
        if not velho
        else "excluido"
        if not novo
        else "alterado"
        if velho.texto.split() != novo.texto.split()
        else "renumerado",
        dispositivo=atual.caminho,
        dispositivo_anterior=velho.caminho if velho else None,
        antes=str(velho) if velho else None,
        depois=str(novo) if novo else None,
    )


def _dito(dispositivo: Dispositivo) -> tuple[str, list[str]]:
    """A section is no change for standing in a renumbered chapter."""
    return dispositivo.marca if dispositivo.nivel == TITULO else dispositivo.caminho, dispositivo.texto.split()


def comparar_dispositivos(
    antes: Sequence[Dispositivo], depois: Sequence[Dispositivo]
) -> tuple[DispositivoAlterado, ...]:
    """In the order of the new text, each dropped provision where it used to stand.

    Both are read as today's parser reads them, so that only a change in the words is a change.
    """
    antes, depois = reler(antes), reler(depois)
    pares = _parear(antes, depois)
    excluidos = sorted(set(range(len(antes))) - set(pares.values()))
    mudancas = []
    for j, novo in enumerate(depois):
        velho = antes[pares[j]] if j in pares else None
        while velho and excluidos and excluidos[0] < pares[j]:
            mudancas.append(_mudanca(antes[excluidos.pop(0)], None))
        if not velho or _dito(velho) != _dito(novo):
            mudancas.append(_mudanca(velho, novo))
    return (*mudancas, *(_mudanca(antes[i], None) for i in excluidos))


def realcar(antes: str, depois: str) -> tuple[list[Trecho], list[Trecho]]:
    """Both texts cut into runs. Words end at spaces only, so `1,623985` changes as a whole."""
    velhas, novas = re.findall(r"\S+\s*", antes), re.findall(r"\S+\s*", depois)
    medidor = SequenceMatcher(None, [p.strip() for p in velhas], [p.strip() for p in novas], autojunk=False)
    passos = medidor.get_opcodes()
    return (
        [("".join(velhas[i:fim]), operacao != "equal") for operacao, i, fim, _, _ in passos if fim > i],
        [("".join(novas[j:fim]), operacao != "equal") for operacao, _, _, j, fim in passos if fim > j],
    )
