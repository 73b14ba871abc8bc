"""What was in force on a date, as known on a date. The end of vigência is derived here and stored nowhere."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date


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

    @property
    def vale_desde(self) -> date:
        return max(self.vigencia_inicio, self.efeitos_desde or self.vigencia_inicio)


def aplicaveis(marcos: Iterable[Marco], em: date, conhecido_em: date) -> list[Marco]:
    """Of each act that has come into force by `em`, the version that governs that day. Oldest act first."""
    versoes: dict[str, Marco] = {}
    for marco in marcos:
        vale = marco.publicada_em <= conhecido_em and (marco.efeitos_desde or em) <= em
        if vale and (marco.ato not in versoes or marco.versao > versoes[marco.ato].versao):
            versoes[marco.ato] = marco
    iniciados = (marco for marco in versoes.values() if marco.vigencia_inicio <= em)
    return sorted(iniciados, key=lambda marco: (marco.vigencia_inicio, marco.ordem_do_ato, marco.ato))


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
    """Who revokes `slug` and from when, given every version of the acts that ever named it. The date may lie ahead."""
    encontrada: tuple[Marco, date] | None = None
    for dia in viradas(revogadores):
        marco = next((m for m in aplicaveis(revogadores, dia, date.max) if slug in m.revoga), None)
        if marco and not encontrada:
            encontrada = marco, dia
        elif not marco and dia <= hoje:
            encontrada = None
    return encontrada
