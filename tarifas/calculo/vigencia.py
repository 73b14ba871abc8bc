"""What was in force on a date, as known on a date. The end of vigência is derived here and stored nowhere."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True, slots=True)
class Incidencia:
    """As much of an `Efeito` as decides what applies."""

    tipo: str
    alvo: str
    desde: date | None = None
    ate: date | None = None
    chaves: tuple[str, ...] = ()
    anexos: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Marco:
    """As much of a published version as decides when it applies."""

    sequencia: int
    sha256: str
    concessao: str
    ato: str
    titulo: str
    ordem_do_ato: tuple[date, int]
    versao: int
    natureza: str
    publicada_em: date
    vigencia_inicio: date
    efeitos_desde: date | None
    chaves: tuple[str, ...]
    revoga: tuple[str, ...]
    ilustrativo: bool = False
    data_base: date | None = None
    """Of the cycle, where the yearly run made the act."""
    vigencia_fim: date | None = None
    efeitos: tuple[Incidencia, ...] = ()
    """In the order of the edition's `efeitos`."""
    anexos: tuple[int, ...] = ()
    """The annex of each of `chaves`. The index reads them only for an act that loses an annex."""

    @property
    def vale_desde(self) -> date:
        return max(self.vigencia_inicio, self.efeitos_desde or self.vigencia_inicio)


def _trechos(versoes: Iterable[Marco]) -> Iterator[tuple[Marco, date]]:
    """The versions of one act that govern some day, latest first, each with the day on which another takes over."""
    fim = date.max
    for marco in sorted(versoes, key=lambda marco: -marco.versao):
        if marco.vale_desde < fim:
            yield marco, fim
        fim = min(fim, marco.efeitos_desde or date.min)


def _revoga_desde(versoes: Iterable[Marco], slug: str) -> date:
    """The day since which an act has revoked `slug` without a break, through all its versions."""
    desde = date.max
    for marco, fim in _trechos(versoes):
        if slug not in marco.revoga or fim < desde:
            break
        desde = marco.vale_desde
    return desde


def _sem_efeito(iniciados: Mapping[str, Marco], superadas: Mapping[str, list[Marco]]) -> set[str]:
    """The acts revoked before their first day. Earliest revocation first, so each revoker's own fate is known."""

    def versoes(slug: str) -> list[Marco]:
        return [iniciados[slug], *superadas.get(slug, ())]

    suspeitas = sorted(
        (_revoga_desde(versoes(ato), slug), ato, slug)
        for ato, marco in iniciados.items()
        for slug in marco.revoga
        if slug in iniciados
        and (marco.vigencia_inicio < iniciados[slug].vigencia_inicio or ato in superadas or slug in superadas)
    )
    nulos: set[str] = set()
    for desde, ato, slug in suspeitas:
        if ato not in nulos and all(desde < marco.vale_desde for marco, _ in _trechos(versoes(slug))):
            nulos.add(slug)
    return nulos


def aplicaveis(marcos: Iterable[Marco], em: date, conhecido_em: date) -> list[Marco]:
    """Of each act that has come into force by `em`, the version that governs that day. Oldest act first.

    An act revoked before its first day never comes into force, so it revokes nothing and is no cycle.
    """
    versoes: dict[str, Marco] = {}
    superadas: dict[str, list[Marco]] = {}
    for marco in marcos:
        vale = marco.publicada_em <= conhecido_em and (marco.efeitos_desde or em) <= em
        if vale and (outra := versoes.setdefault(marco.ato, marco)) is not marco:
            velha, versoes[marco.ato] = (outra, marco) if marco.versao > outra.versao else (marco, outra)
            superadas.setdefault(marco.ato, []).append(velha)
    iniciados = {ato: marco for ato, marco in versoes.items() if marco.vigencia_inicio <= em}
    for slug in _sem_efeito(iniciados, superadas):
        del iniciados[slug]
    return sorted(iniciados.values(), key=lambda marco: (marco.vigencia_inicio, marco.ordem_do_ato, marco.ato))


def atos_vigentes(marcos: Iterable[Marco], em: date, conhecido_em: date) -> list[Marco]:
    """Revoking the revoker does not bring an act back (LINDB, art. 2º, § 3º)."""
    candidatos = aplicaveis(marcos, em, conhecido_em)
    revogados = {slug for marco in candidatos for slug in marco.revoga}
    return [marco for marco in candidatos if marco.ato not in revogados]


def tabelas_vigentes(marcos: Iterable[Marco], em: date, conhecido_em: date) -> dict[str, Marco]:
    """For each table key, the latest act in force that has it. The latest act's tables come first."""
    donos: dict[str, Marco] = {}
    for marco in reversed(atos_vigentes(marcos, em, conhecido_em)):
        for chave in marco.chaves:
            donos.setdefault(chave, marco)
    return donos


def viradas(marcos: Iterable[Marco]) -> list[date]:
    """Every date on which the tables in force may change."""
    return sorted({dia for marco in marcos for dia in (marco.vigencia_inicio, marco.efeitos_desde) if dia})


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


def _revogadores(marcos: Iterable[Marco]) -> dict[str, list[Marco]]:
    """By act, the versions that revoke it and govern some day."""
    versoes, revogadores = defaultdict(list), defaultdict(list)
    for marco in marcos:
        versoes[marco.ato].append(marco)
    for do_ato in versoes.values():
        for marco, _ in _trechos(do_ato):
            for slug in marco.revoga:
                revogadores[slug].append(marco)
    return revogadores


def reciprocidade(marcos: Sequence[Marco], slug: str, revoga: Collection[str]) -> str:
    """Why the act `slug` may not revoke these, if it may not: one of them revokes it, directly or through others."""
    if not revoga or not any(slug in marco.revoga for marco in marcos):
        return ""
    revogadores, vistos, fila = _revogadores(marcos), {slug}, [slug]
    for revogado in fila:
        for marco in revogadores.get(revogado, ()):
            if marco.ato in revoga:
                como = "" if revogado == slug else ", por uma cadeia de revogações"
                return f"{marco.titulo}, já revoga este ato{como}. Dois atos não podem revogar um ao outro."
            if marco.ato not in vistos:
                vistos.add(marco.ato)
                fila.append(marco.ato)
    return ""
