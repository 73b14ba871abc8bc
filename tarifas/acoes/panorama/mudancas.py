"""The last change of a concession's tables, and those published for later."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from tarifas.calculo.impacto.contas import ContaComparada
from tarifas.calculo.impacto.motivo import motivo_de
from tarifas.calculo.vigencia import Marco
from tarifas.models.acervo import Acervo, Vigente, edicao_do_marco
from tarifas.models.impacto import Impacto, impacto_em
from tarifas.models.ocorrencias import ocorrencias
from tarifas.models.proxima import diferentes, proxima_mudanca

VIRADAS_PROCURADAS = 24
FUTURAS_MOSTRADAS = 3


@dataclass(frozen=True)
class Causa:
    marco: Marco
    motivo: str

    @property
    def nome(self) -> str:
        return self.marco.titulo.partition(",")[0]


@dataclass(frozen=True)
class Mudanca:
    dia: date
    causas: list[Causa]
    """The acts that suspend or revoke tables on that day and set none, then those whose tables start on it."""
    frase: str
    conta: ContaComparada | None = None
    """The first typical bill that it moves."""
    restam: bool = True
    """Whether any table is in force from that day."""


def _motivo(indice: Acervo, marco: Marco, impacto: Impacto) -> str:
    edicao, vespera = edicao_do_marco(marco), impacto.desde - timedelta(1)
    motivo = motivo_de(edicao, impacto.tabelas.pares)
    proprio = motivo.frase if motivo.calculado and marco.natureza != "fixacao" else edicao.ementa
    if any(o.tipo == "suspende" and o.ate == vespera for o in ocorrencias(indice, marco.ato, impacto.desde)):
        return f"Termina a suspensão do ato. {proprio}"
    if marco.vale_desde < impacto.desde:
        return "Passam a valer as tarifas de um ato anterior."
    if marco.vigencia_inicio < impacto.desde:
        return f"Correção do ato: {edicao.motivo_republicacao.rstrip('.')}."
    return proprio


def _retiram(indice: Acervo, concessao: str, impacto: Impacto) -> Iterator[Marco]:
    """The acts with no table that take others' tables out of force on that day."""
    for slug in dict.fromkeys(base.ato for base in impacto.bases):
        for fato in ocorrencias(indice, slug, impacto.desde):
            if fato.tipo in ("suspende", "revoga_parte") and fato.desde == impacto.desde and not fato.por.chaves:
                yield fato.por
        for marco in {m.ato: m for m in indice.da_concessao(concessao)}.values():
            revoga = slug in marco.revoga and marco.vigencia_inicio == impacto.desde and not marco.chaves
            if revoga and not indice.sem_efeito(marco.ato, concessao):
                yield marco


def _mudanca(indice: Acervo, concessao: str, dia: date, entram: Iterable[Vigente]) -> Mudanca:
    impacto = impacto_em(indice, concessao, dia)
    causas = [Causa(m, edicao_do_marco(m).ementa) for m in dict.fromkeys(_retiram(indice, concessao, impacto))]
    if not impacto.depois:
        return Mudanca(dia, causas, "As tabelas deixam de valer, sem outras em seu lugar.", restam=False)
    causas += [Causa(marco, _motivo(indice, marco, impacto)) for marco in dict.fromkeys(v.marco for v in entram)]
    # Across a gap in the archive, the old bill may not be the one that people were paying.
    movidas = (conta for conta in impacto.contas if conta.diferenca and not impacto.lacuna)
    return Mudanca(dia, causas, impacto.frase, next(movidas, None))


def ultima(indice: Acervo, concessao: str, em: date) -> Mudanca | None:
    """An act that repeats every table is passed over, as it is for the next change."""
    passadas = [dia for dia in indice.viradas(concessao) if dia <= em]
    for dia in reversed(passadas[-VIRADAS_PROCURADAS:]):
        antes, depois = indice.donos(concessao, dia - timedelta(1)), indice.donos(concessao, dia)
        if (entram := diferentes(depois, antes)) or diferentes(antes, depois):
            return _mudanca(indice, concessao, dia, entram)
    return None


def futuras(indice: Acervo, concessao: str, em: date) -> list[Mudanca]:
    """More than the first, which may move a single table while the next moves them all."""
    achadas: list[Mudanca] = []
    while len(achadas) < FUTURAS_MOSTRADAS and (virada := proxima_mudanca(indice, concessao, em)):
        achadas.append(_mudanca(indice, concessao, em := virada.data, virada.entram))
    return achadas
