"""Which tables one version replaces, whatever became of its act afterwards."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

from tarifas.calculo.vigencia.marco import Marco
from tarifas.calculo.vigencia.quadro import Atuante
from tarifas.calculo.vigencia.tabelas import tabelas_vigentes

Donos = dict[str, Marco]
"""By table key, the version that sets it."""


def dia_do_efeito(marcos: Sequence[Marco], marco: Marco) -> date:
    """An act with no tables bites when its first effect does, which is never before its target starts."""
    if marco.chaves or not (marco.efeitos or marco.revoga):
        return marco.vigencia_inicio
    inicios = {outro.ato: outro.vigencia_inicio for outro in marcos}
    dias = [max(marco.vigencia_inicio, inicios.get(alvo, date.min)) for alvo in marco.revoga]
    for i, efeito in enumerate(marco.efeitos):
        alvo = inicios.get(efeito.alvo, marco.vigencia_inicio)
        dias.append(alvo if efeito.tipo == "anula" else max(Atuante(marco, i, efeito).desde, alvo))
    return min(dias)


def _em_vigor(marcos: Sequence[Marco], slug: str, dia: date, versao: Marco | None = None) -> Donos:
    """Had the act `slug` only this version, or none, and had no other act touched it."""
    originais: dict[int, Marco] = {}
    lista = []
    for marco in marcos:
        copia = marco
        if marco.ato == slug:
            if not versao or marco.sequencia != versao.sequencia:
                continue
            copia = replace(versao, efeitos_desde=None)
        elif slug in marco.revoga or any(efeito.alvo == slug for efeito in marco.efeitos):
            efeitos = tuple(efeito for efeito in marco.efeitos if efeito.alvo != slug)
            copia = replace(marco, revoga=tuple(alvo for alvo in marco.revoga if alvo != slug), efeitos=efeitos)
        originais[marco.sequencia] = marco
        lista.append(copia)
    return {chave: originais[dono.sequencia] for chave, dono in tabelas_vigentes(lista, dia, date.max).items()}


def com_a_versao(marcos: Sequence[Marco], marco: Marco, dia: date) -> Donos:
    """The day's tables under this version. Its own count even where a later act has replaced them."""
    return _em_vigor(marcos, marco.ato, dia, marco) | dict.fromkeys(marco.chaves, marco)


def troca(marcos: Sequence[Marco], marco: Marco, dia: date) -> tuple[Donos, Donos]:
    """Before and after. Other acts that start on the same day are in neither, so that only this one's change shows.

    An act with no tables is held against the same day without it.
    """
    sem, com = _em_vigor(marcos, marco.ato, dia), com_a_versao(marcos, marco, dia)
    if not marco.chaves:
        return sem, com
    antes = _em_vigor(marcos, marco.ato, dia - timedelta(1)) if dia > date.min else {}
    trocadas = {chave: dono for chave, dono in com.items() if sem.get(chave) != dono}
    return antes, trocadas | {c: dono for c, dono in antes.items() if c not in trocadas and (c in com or c not in sem)}
