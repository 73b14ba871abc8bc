"""Which acts count, and what became of one."""

from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from tarifas.calculo.vigencia.marco import Marco, viradas
from tarifas.calculo.vigencia.quadro import Atuante, Quadro


def aplicaveis(marcos: Iterable[Marco], em: date, conhecido_em: date) -> list[Marco]:
    """Of each act that has come into force by `em`, the version that governs that day. Oldest act first.

    An act that is annulled, suspended on that day, or revoked before its first day is left out: it does nothing.
    """
    return Quadro(marcos, em, conhecido_em).aplicaveis()


def atos_vigentes(marcos: Iterable[Marco], em: date, conhecido_em: date) -> list[Marco]:
    """Those of `aplicaveis` that are not revoked."""
    return Quadro(marcos, em, conhecido_em).vigentes()


def feitos(marcos: Iterable[Marco]) -> list[Marco]:
    """The acts that hold a cycle: those that count in the end, and those that a lifting would bring back."""
    quadro = Quadro(marcos, date.max, date.max)
    suspensos = (slug for slug in quadro.sobre if quadro.suspensoes(slug))
    return quadro.aplicaveis(
        slug for slug in suspensos if not (quadro.anulacoes(slug) or quadro.natimorto(slug) or quadro.revogado(slug))
    )


def incidentes(marcos: Iterable[Marco], slug: str, em: date, conhecido_em: date = date.max) -> list[Atuante]:
    """The amendments, partial revocations and extensions that hold on the act `slug` on a day, oldest first."""
    return Quadro(marcos, em, conhecido_em).incidentes(slug)


def fim_declarado(marcos: Iterable[Marco], slug: str, conhecido_em: date = date.max) -> date | None:
    """The last day that the act states, or that its latest extension does. It ends no table."""
    quadro = Quadro(marcos, date.max, conhecido_em)
    fins = [a.efeito.ate for a in quadro.incidentes(slug) if a.efeito.tipo == "prorroga"]
    return fins[-1] if fins else (marco.vigencia_fim if (marco := quadro.versoes.get(slug)) else None)


class Suspensao(NamedTuple):
    """A run of days on which one act keeps another suspended."""

    por: Atuante
    desde: date
    ate: date | None = None
    levantada_por: Atuante | None = None


def suspensoes(marcos: Sequence[Marco], slug: str, conhecido_em: date = date.max) -> list[Suspensao]:
    """Past, present and to come, in order."""
    periodos: list[Suspensao] = []
    for dia in viradas(marcos):
        quadro = Quadro(marcos, dia, conhecido_em)
        atuais, aberta = quadro.suspensoes(slug), periodos[-1] if periodos and not periodos[-1].ate else None
        if aberta and any(a.marco.ato == aberta.por.marco.ato for a in atuais):
            continue
        if aberta:
            quem = next(iter(quadro.levantamentos(aberta.por)), None)
            periodos[-1] = aberta._replace(ate=dia - timedelta(1), levantada_por=quem)
        if atuais:
            periodos.append(Suspensao(atuais[0], dia))
    return periodos


def revogacao(slug: str, revogadores: Sequence[Marco], hoje: date) -> tuple[Marco, date] | None:
    """Who revokes `slug` and from when. The date may lie ahead.

    `revogadores` has every version of the acts that ever named it, and of those that may have kept them from starting.
    """
    encontrada: tuple[Marco, date] | None = None
    for dia in viradas(revogadores):
        marco = next((m for m in aplicaveis(revogadores, dia, date.max) if slug in m.revoga), None)
        if marco and not encontrada:
            encontrada = marco, dia
        elif not marco and dia <= hoje:
            encontrada = None
    return encontrada
