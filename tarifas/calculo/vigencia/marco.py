"""What the rule reads of a published version."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta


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

    def emendado(self, chave: str) -> str:
        """The act whose table this one amends, if it is an amendment."""
        return next((e.alvo for e in self.efeitos if e.tipo == "altera" and chave in e.chaves), "")


def trechos(versoes: Iterable[Marco]) -> Iterator[tuple[Marco, date]]:
    """The versions of one act that govern some day, latest first, each with the day on which another takes over."""
    fim = date.max
    for marco in sorted(versoes, key=lambda marco: -marco.versao):
        if marco.vale_desde < fim:
            yield marco, fim
        fim = min(fim, marco.efeitos_desde or date.min)


def _dias(marco: Marco) -> Iterator[date | None]:
    for efeito in marco.efeitos:
        yield efeito.desde
        if efeito.tipo == "suspende" and efeito.ate and efeito.ate < date.max:
            yield efeito.ate + timedelta(1)


def viradas(marcos: Iterable[Marco]) -> list[date]:
    """Every date on which the tables in force may change."""
    return sorted({dia for m in marcos for dia in (m.vigencia_inicio, m.efeitos_desde, *_dias(m)) if dia})
